"""The pictures of the lessons that do not use Explore's."""

import numpy as np
from dash.development.base_component import Component

from contour.ranking import rank_locations
from layouts.learn import examples
from layouts.shared.figure import ACCENT, MUTED, axis, colours_between, figure, line, top_legend
from layouts.shared.rack_figure import Canvas, cells, rack_figure
from layouts.shared.widgets import colour_key, plot_card

PICKS, DRIFTS = 1200, {"steady demand": 0.0, "some drift": 0.3, "much drift": 0.7}


def _stowed(per_load: bool) -> Component:
    (product, trips), priority = examples.stowed(per_load), rank_locations(examples.RACK).priority
    # Each product has one figure of trips per load, and so one colour.
    busiest = np.argsort([-own.trips / own.loads for own in examples.PRODUCTS])
    colours = colours_between(0, 0.85, len(busiest))
    trace = cells(
        np.argsort(busiest)[product][priority - 1],
        colorscale=[[k / (len(colours) - 1), colour] for k, colour in enumerate(colours)],
        hoverinfo="skip",
        xgap=1,
        ygap=1,
    )
    labels = [
        f"{own.name}: {own.trips} trips ÷ {own.loads} loads = {own.trips / own.loads:g}"
        for own in (examples.PRODUCTS[k] for k in busiest)
    ]
    return plot_card(
        f"stowed-{int(per_load)}",
        "By trips per load" if per_load else "By trips",
        f"Dual command time {examples.time_of(trips):.3f}",
        figure=rack_figure(examples.RACK, Canvas(), [trace]),
        key=colour_key(dict(zip(labels, colours, strict=True))),
    )


def _next_month() -> list[Component]:
    last, coming = examples.two_months(PICKS, DRIFTS["some drift"])
    groups = list(range(1, 21))
    shares = [own.reshape(20, -1).sum(axis=1).tolist() for own in (last, coming)]
    trips = figure(
        [
            line(groups, shares[0], MUTED, 2, "dash", name="last month"),
            line(groups, shares[1], ACCENT, 2.5, name="next month"),
        ],
        xaxis=axis("products in twenties, last month's busiest first"),
        yaxis=axis("share of trips", tickformat=".0%", rangemode="tozero"),
        showlegend=True,
        legend=top_legend(),
    )
    kept = [examples.savings(PICKS, drift)[1] for drift in DRIFTS.values()]
    values = [examples.savings(PICKS, 0)[0], *kept]
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": ["promised", *DRIFTS],
        "x": values,
        "text": [f"{value:.0%}" for value in values],
        "marker": {"color": [MUTED, *[ACCENT] * len(kept)]},
        "hoverinfo": "skip",
    }
    saved = figure(
        [bars],
        xaxis=axis("saving on unslotted", tickformat=".0%"),
        yaxis=axis(autorange="reversed", automargin=True),
    )
    made_up = f"Made up: 400 products, {PICKS:,} picks a month; mean of {examples.RUNS} runs."
    return [
        plot_card("two-months", "The stars fade", made_up, figure=trips),
        plot_card("kept-saving", "What the plan saves next month", "", figure=saved),
    ]


def pictures(key: str) -> list[Component]:
    return [_stowed(False), _stowed(True)] if key == "per-load" else _next_month()
