"""The ordinal index and the priorities, cell by cell."""

from functools import lru_cache
from typing import Any

import numpy as np

from contour.policies import ClassBased, Policy
from contour.ranking import Layout
from contour.scenario.priority_list import class_letter
from contour.travel import travel_of
from layouts.shared.figure import INK, Figure, colours_between, packed
from layouts.shared.rack_figure import Canvas, cells, rack_figure

EMPTY = "#eef1f4"


def hover(layout: Layout, canvas: Canvas) -> dict[str, Any]:
    """Location, priority, ordinal index and times."""
    if not canvas.detail:
        return {"hoverinfo": "skip"}
    return _hover(layout, canvas.face)


@lru_cache(maxsize=2)
def _hover(layout: Layout, face: int) -> dict[str, Any]:
    rack, travel, canvas = layout.rack, travel_of(layout.rack), Canvas(face=face)
    times = [travel.to_grid(travel.one_way), travel.to_grid(travel.mean_time)]
    grids = [canvas.face_of(grid) for grid in (layout.priority, layout.ordinal, *times)]
    form = ".1f} s" if rack.speed else ".3f}"
    return {
        "customdata": packed(np.stack(grids, axis=-1)),
        "hovertemplate": "<b>Column %{x:d}, row %{y:d}</b><br>Priority %{customdata[0]:d}"
        "<br>Ordinal index %{customdata[1]:d}"
        f"<br>One-way time %{{customdata[2]:{form}"
        f"<br>Mean time to the others %{{customdata[3]:{form}<extra></extra>",
    }


def ranks(layout: Layout, grid: np.ndarray, canvas: Canvas) -> dict[str, Any]:
    most = int(grid.max())
    face = canvas.face_of(grid)
    trace = cells(
        np.where(face > 0, face, np.nan) if layout.rack.blocked else face, zmin=1, zmax=max(most, 2)
    )
    if size := canvas.font_size(layout.rack, len(str(most))):
        font = {"size": size, "family": "Arial, Helvetica, 'Liberation Sans', sans-serif"}
        trace |= {"texttemplate": "%{z:d}", "textfont": font}
    return trace | hover(layout, canvas)


def ordinal_figure(layout: Layout, canvas: Canvas) -> Figure:
    return rack_figure(layout.rack, canvas, [ranks(layout, layout.ordinal, canvas)])


def priority_figure(layout: Layout, policy: Policy | None, canvas: Canvas) -> Figure:
    """Under class-based storage each zone has one colour and a letter."""
    trace = ranks(layout, layout.priority, canvas)
    if not isinstance(policy, ClassBased):
        return rack_figure(layout.rack, canvas, [trace])

    count = layout.rack.locations
    sizes = policy.sizes(count)
    zones = [(k, int(end - sizes[k]), int(end)) for k, end in enumerate(sizes.cumsum()) if sizes[k]]
    colours = colours_between(0.03, 0.8, len(zones))
    scale = [
        [edge / count, colour]
        for (_, start, end), colour in zip(zones, colours, strict=True)
        for edge in (start, end)
    ]
    if (used := zones[-1][2]) < count:
        scale += [[used / count, EMPTY], [1, EMPTY]]
    trace |= {"colorscale": scale, "zmin": 0.5, "zmax": count + 0.5}
    face = canvas.face_of(layout.priority)
    letters = []
    for k, start, end in zones:
        row, column = np.unravel_index(np.abs(face - (start + end + 1) / 2).argmin(), face.shape)
        letters.append(
            {
                "x": int(column) + 1,
                "y": int(row) + 1,
                "text": f"<b> {class_letter(k)} </b>",
                "showarrow": False,
                "bgcolor": "white",
                "font": {"color": INK, "size": 13},
            }
        )
    return rack_figure(layout.rack, canvas, [trace], letters)
