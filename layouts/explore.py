"""The Explore tab: headline numbers and four live plots."""

from dash import html
from dash.development.base_component import Component

from layouts.widgets import button, plot_card, stat, toggle


def _live_plot(name: str, title: str, *tools: Component) -> Component:
    enlarge = button("Enlarge", "quiet enlarge", data_set={"enlarge": name})
    restore = button("Show all four", "quiet restore", data_set={"enlarge": None})
    return plot_card(name, title, html.Span(id=f"{name}-hint"), *tools, enlarge, restore)


def headline() -> Component:
    scale = html.Div(["better", html.I(), "worse location"], className="colour-key")
    return html.Section(
        [
            html.Div(
                [
                    stat("Dual command time", kind="main", id="dual-command"),
                    stat("vs random storage", id="versus-random"),
                    stat("vs square-in-time", id="versus-square"),
                    stat("Single command", kind="minor", id="single-command"),
                    stat("One-way", kind="minor", id="one-way"),
                    stat("Travel-between", kind="minor", id="travel-between"),
                    scale,
                ],
                className="stats",
            ),
            html.P(id="meaning"),
        ],
        id="headline",
        className="card",
    )


def plots() -> Component:
    others = toggle("Paper's curves", "curves", "on", "quiet switch for-curves")
    return html.Div(
        [
            _live_plot("contour-plot", "Contour lines"),
            _live_plot("omega-curve", "Cycle time versus ω", others),
            _live_plot("ordinal-heatmap", "Ordinal index"),
            _live_plot("priority-heatmap", "Priority"),
        ],
        id="plots",
    )
