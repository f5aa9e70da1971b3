"""A figure as SVG. Plotly needs a browser to draw, and a mail's preview runs no scripts."""

from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from layouts.report.marks import label, marker, marks, stroke
from layouts.report.scales import Scale, axis_of, categories, scale
from layouts.report.tags import tag
from layouts.shared.figure import GRID, INK, MUTED, Figure

WHOLE, HALF, HEIGHT = 660, 324, 250
"""In pixels, within the margins of both A4 and Letter."""


def _aspect(figure: Figure) -> float | None:
    """Height over length, for a picture of a rack."""
    x, y = figure["layout"]["xaxis"], figure["layout"]["yaxis"]
    if "scaleratio" not in y:
        return None
    return float(y["scaleratio"] * (y["range"][1] - 0.5) / (x["range"][1] - 0.5))


def width_for(figure: Figure) -> int:
    return WHOLE if categories(figure) or (_aspect(figure) or 1) < 0.5 else HALF


def _box(figure: Figure, width: int) -> tuple[float, float, float, float, float]:
    """The plot's left, right, bottom and top, and the height of the whole."""
    layout, names = figure["layout"], categories(figure)
    left, right = layout["margin"]["l"], width - layout["margin"]["r"]
    if aspect := _aspect(figure):
        length = min(right - left, (HEIGHT + 20) / aspect)
        return left, left + length, 8 + length * aspect, 8, 30 + length * aspect
    if names:
        bottom = 4 + 24 * len(names)
        return 12 + 6.2 * max(map(len, names)), right, bottom, 4, bottom + 38
    return left, right, HEIGHT - 38, 8, HEIGHT


def _axis(own: Scale, other: Scale, upright: bool) -> Iterator[Element]:
    last = None
    for at, text in own.ticks():
        if own.axis.get("showgrid", True) and not own.names:
            ends = [(side, at) if upright else (at, side) for side in (other.start, other.end)]
            yield stroke({"color": GRID, "width": 1}, ends)
        if upright:
            yield label(text, other.start - 5, at, "end")
        elif last is None or at - last > 4 + 5 * len(text):
            last = at
            yield label(text, at, other.start + 11)
    if title := own.axis["title"]["text"]:
        if upright:
            yield label(title, -own.part(0.5), 7.0, transform="rotate(-90)")
        else:
            yield label(title, own.part(0.5), other.start + 28)


def _note(note: dict[str, Any], scales: dict[str, Scale]) -> Iterator[Element]:
    x, y = (
        scales[way].part(note[way])
        if note.get(f"{way}ref") == "paper"
        else scales[note.get(f"{way}ref", way)].at(note[way])
        for way in "xy"
    )
    if "bgcolor" in note:  # a zone's letter
        yield tag("rect", x=x - 8, y=y - 8, width=16, height=16, fill=note["bgcolor"])
    yield label(
        note["text"],
        x + note.get("xshift", 0),
        y - note.get("yshift", 0),
        {"left": "start", "right": "end"}.get(note.get("xanchor", ""), "middle"),
        fill=note.get("font", {}).get("color", INK),
        class_="note",
    )


def _legend(figure: Figure) -> Element:
    parts = []
    for trace in figure["data"]:
        if trace.get("showlegend", True) and len(trace["x"]):
            sample = (
                stroke(trace["line"], [(0, 6), (18, 6)])
                if "line" in trace
                else marker(trace["marker"] | {"size": 11}, 9, 6)
            )
            parts.append(tag("span", [tag("svg", sample, width=18, height=12), trace["name"]]))
    return tag("div", parts, class_="key")


def drawing(figure: Figure, title: str) -> list[Element]:
    layout, width = figure["layout"], width_for(figure)
    left, right, bottom, top, height = _box(figure, width)
    names = sorted(key.replace("axis", "") for key in layout if key[1:5] == "axis")
    scales = {
        name: scale(figure, name, *((left, right) if name[0] == "x" else (bottom, top)))
        for name in names
    }
    parts = []
    for shade in layout.get("shapes", []):
        first, last = (scales["x"].at(shade[end]) for end in ("x0", "x1"))
        box = {"x": first, "y": top, "width": last - first, "height": bottom - top}
        parts.append(tag("rect", fill=shade["fillcolor"], **box))
    for name, own in scales.items():
        upright = name[0] == "y"
        parts += _axis(own, scales["x" if upright else "y"], upright)
    for trace in figure["data"]:
        parts += marks(trace, scales[axis_of(trace, "x")], scales[axis_of(trace, "y")])
    for note in layout.get("annotations", []):
        parts += _note(note, scales)
    view = f"0 0 {width} {height:.0f}"
    picture = tag("svg", parts, viewBox=view, role="img", aria_label=title, fill=MUTED)
    return [_legend(figure), picture] if layout["showlegend"] else [picture]
