"""The figures of a slotting plan."""

import html

import numpy as np

from contour.arrays import Floats
from contour.items.moves import Moves
from contour.items.plan import Plan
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
    layout, aisles = plan.warehouse.layout, plan.scenario.aisles
    holder = np.full(plan.warehouse.size + aisles, -1)
    holder[plan.spot + aisles] = np.arange(len(plan.spot))
    loads = holder[canvas.face_of(layout.priority) * aisles + aisle]
    floor = plan.trips[plan.trips > 0].min() / 2
    quietness = -np.log(np.maximum(plan.trips, floor))
    codes = plan.locations.location.to_numpy(object)

    def label(load: int) -> str:
        # Plotly reads tags in a label, so users' text is escaped.
        sku, code = plan.items.skus[plan.item[load]][:60], codes[plan.spot[load]]
        sku, code = (html.escape(text, quote=False) for text in (sku, code))
        return f"<b>{sku}</b><br>{code}<br>{plan.trips[load]:,.6g} trips"

    trace = cells(
        np.where(loads < 0, np.nan, quietness[loads]),
        zmin=float(quietness.min()),
        zmax=float(quietness.max()) + 1e-3,
        text=[[label(load) if load >= 0 else "" for load in row] for row in loads.tolist()],
        hovertemplate="%{text}<extra></extra>",
    )
    return rack_figure(layout.rack, canvas, [trace])


def saving_figure(moves: Moves) -> Figure:
    counts, times = np.array(moves.curve).T
    saved = 1 - times / (moves.today or 1)
    few = moves.needed_for(0.8)
    tip = "After %{x:,} moves, cycles take %{y:.1%} less time<extra></extra>"
    label: Figure = {
        "mode": "markers+text",
        "text": [f" 80% after {few:,}"],
        "textposition": "bottom right",
    }
    return figure(
        [
            line(counts.tolist(), saved.tolist(), ACCENT, 2.5, hovertemplate=tip),
            point(
                few,
                float(np.interp(few, counts, saved)),
                "circle",
                MARK,
                hovertemplate=tip,
                **label,
            ),
        ],
        xaxis=axis("moves made", rangemode="tozero"),
        yaxis=axis("time saved", tickformat=".1~%", rangemode="tozero"),
    )
