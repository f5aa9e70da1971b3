"""A scenario's figures and plots, as Explore has them."""

from dash import html
from dash.development.base_component import Component

from contour.design.comparison import compare
from contour.scenario import Scenario
from layouts.explore import headline
from layouts.explore.contours import contour_figure
from layouts.explore.curve import curve_figure
from layouts.explore.panel import TITLES
from layouts.shared.heatmaps import ordinal_figure, priority_figure
from layouts.shared.rack_figure import Canvas
from layouts.shared.widgets import plot_card, stat
from layouts.sidebar.readouts import plot_hints

_TIMES = {
    "dual-command": "Dual command time",
    "versus-random": "vs random storage",
    "versus-square": "vs nearest first",
    "single-command": "Single command",
    "one-way": "One-way",
    "travel-between": "Travel-between",
}


def results(scenario: Scenario, canvas: Canvas) -> tuple[Component, Component]:
    """The numbers, and the plots."""
    against, layout = compare(scenario), scenario.layout
    texts = headline.headline_texts(scenario, against, canvas.length_unit)
    times = [
        stat(label, texts[name], kind="main" * (name == "dual-command"))
        for name, label in _TIMES.items()
    ]
    parts = [
        html.Div(times, className="stats"),
        html.P(texts["meaning"]),
        html.P(texts["approximation"], className="assumption"),
    ]
    if "aisles-label" in (rates := headline.throughput_texts(scenario)):
        numbers = [
            stat("Dual cycles/h, at most", rates["cycles-per-hour"]),
            stat("Loads/h per crane", rates["loads-per-hour"]),
            stat(rates["aisles-label"], rates["aisles-needed"]),
        ]
        parts += [
            html.Div(numbers, className="stats"),
            html.P(rates["turned-away"], className="banner"),
        ]
    levels = {"best layout": scenario.times.dual_command} if scenario.optimized else {}
    figures = {
        "contour-plot": contour_figure(
            layout, None if scenario.optimized else scenario.omega, canvas
        ),
        "priority-heatmap": priority_figure(layout, scenario.policy, canvas),
        "ordinal-heatmap": ordinal_figure(layout, canvas),
        "omega-curve": curve_figure(scenario.rack, against, levels, {}),
    }
    hints = plot_hints(scenario, blocking=False, zoomed=False)
    hints["omega-curve-hint"] = "ω weighs nearness to the I/O point."
    cards = [
        plot_card(name, TITLES[name], hints[f"{name}-hint"], figure=figure)
        for name, figure in figures.items()
    ]
    return html.Section(parts, className="card answer"), html.Div(cards, className="columns")
