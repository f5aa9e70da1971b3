"""Aisles against throughput."""

from contour.design.sizing import Design, Sizing
from layouts.shared.figure import ACCENT, INK, MARK, Figure, axis, figure, line, top_legend


def _points(designs: list[Design], name: str, changes: list[str], **marker: object) -> Figure:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": name,
        "x": [design.scenario.aisles for design in designs],
        "y": [design.loads_per_hour for design in designs],
        "text": ["{columns} columns by {rows} rows".format_map(own.summary) for own in designs],
        "customdata": changes,
        "marker": {"size": 10, **marker},
        "hovertemplate": "%{x} aisles of %{text}<br>%{y:,.0f} loads an hour<extra></extra>",
    }


def aisles_figure(sizing: Sizing, opening: dict[Design, str]) -> Figure:
    """``opening`` has the designs to show, each with the edit that a click on it makes."""
    groups = {
        "too slow": (
            [own for own in opening if not sizing.suffices(own)],
            "#9fb3bd",
            "circle-open",
        ),
        "will do": ([own for own in opening if sizing.suffices(own)], ACCENT, "circle"),
        "best": ([sizing.best], INK, "star"),
    }
    aisles = [design.scenario.aisles for design in opening]
    span = [min(min(aisles), sizing.best.scenario.aisles - 1) - 0.5, max(aisles) + 0.5]
    data = [line(span, [sizing.rate] * 2, MARK, 1.5, "dash", name="required", hoverinfo="skip")]
    for name, (designs, colour, symbol) in groups.items():
        changes = [opening.get(design, "") for design in designs]
        size = 20 if name == "best" else 9
        data += [_points(designs, name, changes, color=colour, symbol=symbol, size=size)] * bool(
            designs
        )
    full = {"x0": span[0], "x1": sizing.fewest_that_hold - 0.5, "y0": 0, "y1": 1, "yref": "paper"}
    shade = {"type": "rect", "fillcolor": "#f3f5f7", "line": {"width": 0}, "layer": "below"}
    note = {"x": span[0] + 0.5, "y": 0.1, "yref": "paper", "showarrow": False}
    short = span[0] < sizing.fewest_that_hold - 1
    return figure(
        data,
        xaxis=axis("aisles, each with one crane", range=span, dtick=1, showgrid=False),
        yaxis=axis("loads an hour", rangemode="tozero"),
        shapes=[full | shade] * short,
        annotations=[note | {"text": "too few<br>locations"}] * short,
        showlegend=True,
        legend=top_legend(),
    )
