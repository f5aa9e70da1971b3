"""The frame that every picture of the rack shares: to scale, row 1 at the bottom, I/O marked.

Coordinates are column and row numbers, whatever the ticks say, so clicks need no units.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from contour.rack import Point, Rack
from layouts.figures.base import BETTER_FIRST, MARK, Figure, axis, figure, packed, point

MARGIN = {"l": 46, "r": 12, "t": 8, "b": 22}
LEAST_FONT = 8
BLOCKED = "#d5dae0"


@dataclass(frozen=True)
class Canvas:
    """Where and how a rack is drawn. ``detail`` is off in a drag, when hover and text would slow it."""

    width: int = 0
    height: int = 0
    detail: bool = True
    face: int = 0
    length_unit: tuple[str, float] = ("m", 1.0)

    def face_of(self, grid: np.ndarray) -> np.ndarray:
        return grid if grid.ndim == 2 else grid[self.face]

    def font_size(self, rack: Rack, digits: int) -> int:
        """The size at which numbers fit the cells, or 0 where they would not be legible."""
        length, height = rack.size
        scale = min(
            (self.width - MARGIN["l"] - MARGIN["r"]) / length,
            (self.height - MARGIN["t"] - MARGIN["b"]) / height,
        )
        across, up = scale * length / rack.columns, scale * height / rack.rows
        size = int(min((across - 1) / (0.56 * digits), 0.8 * up, 16))
        return size if self.detail and size >= LEAST_FONT else 0


def cells(z: np.ndarray, **more: Any) -> dict[str, Any]:
    """A heatmap with a value for each location; NaN leaves a cell grey."""
    return {
        "type": "heatmap",
        "z": packed(z),
        "x0": 1,
        "y0": 1,
        "dx": 1,
        "dy": 1,
        "colorscale": BETTER_FIRST,
        "showscale": False,
        "hoverongaps": False,
        **more,
    }


def _marker(rack: Rack, at: Point, label: str, symbol: str) -> tuple[Figure, dict[str, Any]]:
    x, y = at[0] * rack.columns + 0.5, at[1] * rack.rows + 0.5
    return point(x, y, symbol, MARK, 13, name=label, hoverinfo="skip"), {
        "x": x,
        "y": y,
        "text": f"<b>{label}</b>",
        "showarrow": False,
        "font": {"color": MARK, "size": 11},
        "bgcolor": "white",
        "xanchor": "right" if at[0] < 0.02 or at[0] > 0.9 else "left",
        "xshift": -9 if at[0] < 0.02 or at[0] > 0.9 else 9,
        "yshift": -11 if at[1] < 0.02 else 0,
    }


def _rack_axis(rack: Rack, canvas: Canvas, which: int, title: str) -> dict[str, Any]:
    count = (rack.columns, rack.rows)[which]
    unit, metres = canvas.length_unit
    span = rack.size[which] / metres if rack.speed else count
    # Fewer ticks along the shorter side, where there is less room.
    ticks = max(1.5, (5, 6)[which] * min(1, (2, 2.5)[which] * rack.size[which] / rack.size[1 - which]))
    power = 10 ** math.floor(math.log10(span / ticks))
    step = next(k * power for k in (1, 2, 5, 10) if k * power >= span / ticks)
    if rack.speed:
        values = np.arange(step, span * 1.0001, step)
        at, labels = values / span * count + 0.5, [f"{value:g} {unit}" for value in values]
    else:
        at = np.arange(max(step, 1), count + 1, max(step, 1))
        labels = [f"{title} {value:g}" if value == at[0] else f"{value:g}" for value in at]
    return axis(
        range=[0.5, count + 0.5],
        constrain="domain",
        showgrid=False,
        tickvals=at.tolist(),
        ticktext=labels,
        tickangle=0,
        tickfont={"size": 11},
    )


def rack_figure(
    rack: Rack, canvas: Canvas, data: list[dict[str, Any]], notes: list[dict[str, Any]] | None = None
) -> Figure:
    markers = [_marker(rack, rack.io, "In" if rack.output else "I/O", "diamond")]
    if rack.output:
        markers.append(_marker(rack, rack.output, "Out", "square"))
    length, height = rack.size
    # A rack thinner than this would vanish.
    aspect = min(max(height / length, 1 / 200), 200)
    scale = {"scaleanchor": "x", "scaleratio": aspect * rack.columns / rack.rows}
    return figure(
        data + [trace for trace, _ in markers],
        margin=MARGIN,
        plot_bgcolor=BLOCKED,
        xaxis=_rack_axis(rack, canvas, 0, "column"),
        yaxis=_rack_axis(rack, canvas, 1, "row") | scale,
        annotations=(notes or []) + [label for _, label in markers],
    )
