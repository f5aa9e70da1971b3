"""The frame that every picture of the rack shares: to scale, row 1 at the bottom, I/O marked.

Coordinates are column and row numbers, whatever the ticks say, so clicks need no units.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from contour.rack import Rack
from layouts.shared.figure import (
    BETTER_FIRST,
    MARK,
    Figure,
    axis,
    figure,
    packed,
    point,
    round_ticks,
)

MARGIN = {"l": 46, "r": 12, "t": 8, "b": 22, "autoexpand": False}
LEAST_FONT = 8
HALO = ", ".join(f"{x}px {y}px 1px white" for x in (-1, 1) for y in (-1, 1))
BLOCKED = "#d5dae0"


@dataclass(frozen=True)
class Canvas:
    """Where and how a rack is drawn. ``detail``, hover data and cell text, is off in a drag."""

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
        "z": packed(z, "u2" if z.dtype.kind == "i" and 0 <= z.min() <= z.max() < 2**16 else "f4"),
        "x0": 1,
        "y0": 1,
        "dx": 1,
        "dy": 1,
        "colorscale": BETTER_FIRST,
        "showscale": False,
        "hoverongaps": False,
        **more,
    }


def _markers(rack: Rack) -> Figure:
    """The I/O point, or input and output. Labels are trace text, which draws faster than notes."""
    places = {"In": rack.io, "Out": rack.output} if rack.output else {"I/O": rack.io}
    # Outside the rack at the usual corner; elsewhere inside, clear of the ticks.
    sides = [
        "bottom left"
        if max(u, v) < 0.02
        else ("bottom" if v > 0.9 else "top")
        + (" right" if u < 0.1 else " left" if u > 0.9 else " center")
        for u, v in places.values()
    ]
    return point(0, 0, "diamond", MARK, 13, name="I/O", hoverinfo="skip") | {
        "x": [u * rack.columns + 0.5 for u, _ in places.values()],
        "y": [v * rack.rows + 0.5 for _, v in places.values()],
        "mode": "markers+text",
        "text": list(places),
        "textposition": sides,
        "textfont": {"color": MARK, "size": 11, "weight": 700, "shadow": HALO},
    }


@lru_cache(maxsize=64)
def _rack_axis(
    rack: Rack, length_unit: tuple[str, float], which: int, title: str
) -> dict[str, Any]:
    count = (rack.columns, rack.rows)[which]
    unit, metres = length_unit
    # Fewer ticks along a short side, where there is less room.
    most = max(2.5, 6 * min(1, 2 * rack.size[which] / rack.size[1 - which]))
    if rack.speed:
        span = rack.size[which] / metres
        values = round_ticks(0, span, most)[1:]
        at, labels = values / span * count + 0.5, [f"{value:g} {unit}" for value in values]
    else:
        at = round_ticks(0, count, min(most, count))[1:]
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
    rack: Rack,
    canvas: Canvas,
    data: list[dict[str, Any]],
    notes: list[dict[str, Any]] | None = None,
) -> Figure:
    length, height = rack.size
    # A rack thinner than this would vanish.
    aspect = min(max(height / length, 1 / 200), 200)
    scale = {"scaleanchor": "x", "scaleratio": aspect * rack.columns / rack.rows}
    return figure(
        [*data, _markers(rack)],
        margin=MARGIN,
        plot_bgcolor=BLOCKED,
        xaxis=_rack_axis(rack, canvas.length_unit, 0, "column"),
        yaxis=_rack_axis(rack, canvas.length_unit, 1, "row") | scale,
        annotations=notes or [],
    )
