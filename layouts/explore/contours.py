"""Contour lines: the level sets of the preference index."""

import numpy as np

from contour.preference import continuous_index
from contour.ranking import Layout, index_grid
from layouts.shared.figure import BETTER_FIRST, Figure, packed
from layouts.shared.heatmaps import hover
from layouts.shared.rack_figure import Canvas, cells, rack_figure

LEVELS = 11


def contour_figure(layout: Layout, omega: float | None, canvas: Canvas) -> Figure:
    """``omega`` is None for a layout that no ω gives."""
    rack = layout.rack
    index = canvas.face_of(index_grid(layout))
    if omega is None or rack.acceleration or rack.blocked:
        # No closed form: use the cell centres, held level out to the edges.
        z = np.pad(index, 1, mode="edge")
        x, y = (np.clip(np.arange(n + 2.0), 0.5, n + 0.5) for n in (rack.columns, rack.rows))
    else:
        steps = np.linspace(0, 1, 65)
        z = continuous_index(rack, omega, len(steps))
        x, y = steps * rack.columns + 0.5, steps * rack.rows + 0.5

    known = z[np.isfinite(z)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    step = (high - low) / (LEVELS + 1) or 1.0
    data = [
        {
            "type": "contour",
            "x": packed(x),
            "y": packed(y),
            "z": packed(z),
            "colorscale": BETTER_FIRST,
            "showscale": False,
            "contours": {"start": low + step, "end": low + step * (LEVELS + 0.01), "size": step},
            "line": {"color": "rgba(255,255,255,0.75)", "width": 1, "smoothing": 0},
            "hoverinfo": "skip",
        }
    ]
    if canvas.detail:
        data.append(cells(index, opacity=0, **hover(layout, canvas)))
    return rack_figure(rack, canvas, data)
