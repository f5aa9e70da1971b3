"""The figures of a replay."""

from typing import Any

import numpy as np

from contour.arrays import Floats
from contour.history.replaying import LABELS, Replay
from contour.tables.times import DAY
from layouts.shared.figure import ACCENT, MARK, MUTED, Figure, axis, figure, line, top_legend
from layouts.shared.rack_figure import Canvas, cells, rack_figure
from layouts.shared.text import change, time_axis, time_text

_POINTS = 1200
_PALE = "#9fb3bd"


def rules_figure(result: Replay) -> Figure:
    """From zero, so that a small saving looks small."""
    names, rack = list(result.visits), result.warehouse.rack
    times = [result.time(name) for name in names]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": times,
        "y": [LABELS[name] for name in names],
        "text": [
            time_text(time, rack) + f"  ({change(time, times[0])})" * (name != "random")
            for name, time in zip(names, times, strict=True)
        ],
        "textposition": "inside",
        "marker": {
            "color": [
                ACCENT if name == result.best_rule else "white" if name == "hindsight" else _PALE
                for name in names
            ],
            "line": {"color": _PALE, "width": 1},
        },
        "hoverinfo": "skip",
    }
    return figure(
        [bars],
        xaxis=axis(f"dual command time, {time_axis(rack)}"),
        yaxis=axis(autorange="reversed", automargin=True),
    )


def _peaks(x: Floats, y: np.ndarray) -> tuple[list[float], list[float]]:
    """Thinned to the highest point of each stretch, as peaks are what must fit."""
    step = -(-len(y) // _POINTS)
    padded = np.pad(y, (0, -len(y) % step), constant_values=-1).reshape(-1, step)
    kept = padded.argmax(axis=1) + step * np.arange(len(padded))
    return x[kept].round(3).tolist(), y[kept].tolist()


def _over_time(result: Replay, own: Figure, limits: dict[str, float], title: str) -> Figure:
    dated = result.recorded.start is not None
    half = result.half / (DAY if dated else 1)
    learning: dict[str, Any] = {"type": "rect", "x0": 0, "x1": half, "y0": 0, "y1": 1}
    learning |= {"yref": "paper", "fillcolor": "#f3f5f7", "line": {"width": 0}, "layer": "below"}
    levels = [
        line([0, 2 * half], [round(y)] * 2, MARK, 1.5, dash, name=name, hoverinfo="y")
        for (name, y), dash in zip(limits.items(), ("dash", "dot"), strict=False)
    ]
    return figure(
        [own, *levels],
        xaxis=axis("days from the start" if dated else "moves", range=[0, 2 * half]),
        yaxis=axis(title, rangemode="tozero"),
        shapes=[learning],
        showlegend=True,
        legend=top_legend(),
    )


def stock_figure(result: Replay) -> Figure:
    history = result.history
    time = history.time / (1 if result.recorded.start is None else DAY)
    tip = "%{y:,} loads<extra></extra>"
    stock = line(*_peaks(time, history.stock), ACCENT, 1.5, name="in stock", hovertemplate=tip)
    return _over_time(result, stock, {"locations": result.warehouse.size}, "loads")


def load_figure(result: Replay) -> Figure:
    hours = result.hourly.index.to_numpy()
    # An idle hour on both sides of each busy one, so that nights show as nights.
    shown = np.unique(np.concatenate([hours - 1, hours, hours + 1]))
    moves = result.hourly.reindex(shown, fill_value=0).to_numpy()
    tip = "%{y:,} moves<extra></extra>"
    asked = line(*_peaks(shown / 24, moves), MUTED, 1, name="asked for", hovertemplate=tip)
    single, dual = result.capacity or (0, 0)
    limits = {"capacity in single cycles": single, "in dual cycles": dual}
    return _over_time(result, asked, limits, "moves an hour")


def access_figure(result: Replay, rule: str, canvas: Canvas) -> Figure:
    """All aisles and faces together. Every rule has the same colour scale."""
    warehouse = result.warehouse
    rack = warehouse.rack
    cell = warehouse.row * rack.columns + warehouse.column
    counts = {
        name: np.bincount(cell[spots], minlength=rack.rows * rack.columns)
        for name, spots in result.visits.items()
    }
    grid = counts[rule].reshape(rack.rows, rack.columns)
    trace = cells(
        np.where(grid > 0, -np.sqrt(grid), np.nan),
        zmin=-float(np.sqrt(counts[result.best_rule].max())),
        zmax=0,
        customdata=grid.tolist(),
        hovertemplate="Column %{x:d}, row %{y:d}: %{customdata:,} accesses<extra></extra>",
    )
    return rack_figure(rack, canvas, [trace])
