"""The figures of a slotting plan."""

import html

import numpy as np

from contour.arrays import Floats
from contour.items.moves import Moves
from contour.items.plan import Plan
from layouts.items.building import face_spots
from layouts.shared.figure import ACCENT, MARK, MUTED, Figure, axis, figure, line, point, top_legend
from layouts.shared.rack_figure import Canvas, cells, rack_figure


def abc_figure(loads: Floats, moves: Floats, skew: float) -> Figure:
    tip = "The busiest %{x:.0%} of loads make %{y:.0%} of trips<extra></extra>"
    x = np.linspace(0, 1, 101) ** 2
    return figure(
        [
            line(loads.tolist(), moves.tolist(), ACCENT, 2.5, name="your file", hovertemplate=tip),
            line(
                x.tolist(),
                (x**skew).tolist(),
                MUTED,
                1.5,
                "dash",
                name=f"fitted, s = {skew:g}",
                hovertemplate=tip,
            ),
        ],
        xaxis=axis("share of loads, busiest first", tickformat=".0%", range=[0, 1]),
        yaxis=axis("share of trips", tickformat=".0%", range=[0, 1.03]),
        showlegend=True,
        legend=top_legend(),
    )


def activity_figure(plan: Plan, aisle: int, canvas: Canvas) -> Figure:
    """One aisle. Colour follows the logarithm of trips, as a few loads have most of them."""
    warehouse = plan.warehouse
    holder = np.full(len(warehouse.bin), -1)
    holder[plan.spot] = np.arange(len(plan.spot))
    loads = holder[face_spots(warehouse, aisle, canvas)]
    floor = plan.trips[plan.trips > 0].min() / 2
    quietness = -np.log(np.maximum(plan.trips, floor))
    codes = warehouse.codes(plan.spot)

    def label(load: int) -> str:
        # Plotly reads tags in a label, so users' text is escaped.
        sku, code = plan.items.skus[plan.item[load]][:60], codes[load]
        sku, code = (html.escape(text, quote=False) for text in (sku, code))
        return f"<b>{sku}</b><br>{code}<br>{plan.trips[load]:,.6g} trips"

    trace = cells(
        np.where(loads < 0, np.nan, quietness[loads]),
        zmin=float(quietness.min()),
        zmax=float(quietness.max()) + 1e-3,
        text=[[label(load) if load >= 0 else "" for load in row] for row in loads.tolist()],
        hovertemplate="%{text}<extra></extra>",
    )
    return rack_figure(warehouse.rack, canvas, [trace])


def saving_figure(moves: Moves) -> Figure:
    """A click sets the number of moves (items.js), so the axis ends where the curve does."""
    counts, times = np.array(moves.curve).T
    saved = 1 - times / (moves.today or 1)
    stop = moves.count if moves.cut_short else moves.recommended
    tip = "After %{x:,} moves, cycles take %{y:.1%} less time<extra></extra>"
    label: Figure = {
        "mode": "markers+text",
        "text": [f" {'planned' if moves.cut_short else 'stop'}: {stop:,} "],
        "textposition": "bottom right" if stop < 0.7 * counts[-1] else "bottom left",
    }
    pays, rest = counts <= moves.useful, counts >= moves.useful
    return figure(
        [
            line(
                counts[pays].tolist(),
                saved[pays].tolist(),
                ACCENT,
                2.5,
                name="worth making",
                hovertemplate=tip,
            ),
            line(
                counts[rest].tolist(),
                saved[rest].tolist(),
                MUTED,
                1.5,
                "dot",
                name="completing the plan",
                hovertemplate=tip,
            ),
            point(
                stop,
                float(np.interp(stop, counts, saved)),
                "circle",
                MARK,
                hovertemplate=tip,
                showlegend=False,
                **label,
            ),
        ],
        xaxis=axis("moves made", range=[0, counts[-1]]),
        yaxis=axis("time saved on today", tickformat=".1~%", rangemode="tozero"),
        showlegend=True,
        legend=top_legend(),
    )
