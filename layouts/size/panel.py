"""The Size tab."""

import json
from typing import Any

from dash import html
from dash.development.base_component import Component

from contour.design.equal_stock import Alternative
from contour.design.sizing import CHOSEN, SPARE_AISLES, Design, Sizing
from contour.scenario.settings import MAX_AISLES, SETTINGS
from contour.scenario.units import Unit
from layouts.shared.fields import fields, measure
from layouts.shared.tables import plain_table
from layouts.shared.text import time_text
from layouts.shared.widgets import button, job_panel, plot_card
from layouts.size.figures import aisles_figure

Most = tuple[int, int]
"""The columns and rows that Explore can show."""


def panel() -> Component:
    capacity, building, cell = (fields(SETTINGS[name]) for name in ("capacity", "building", "cell"))
    form = [*capacity, measure("size-rate", "Rate, in plus out", ""), *building, *cell]
    return job_panel(
        "size",
        "size",
        "What should I build?",
        "Change the example's figures to yours. Crane and policy are in the scenario's controls.",
        html.Div(form, id="size-form"),
        at_once=True,
    )


def _opening(design: Design, most: Most) -> dict[str, Any] | None:
    rack = design.scenario.rack
    if rack.columns > most[0] or rack.rows > most[1]:
        return None
    return dict.fromkeys(CHOSEN) | design.scenario.settings | {"tab": "explore"}


def _open(label: Any, design: Design, most: Most, kind: str) -> Component:
    changes = _opening(design, most)
    why = {} if changes else {"title": f"Explore shows up to {most[0]} columns by {most[1]} rows"}
    return button(label, kind, data_set=changes or {}, disabled=not changes, **why)


def _alternative(other: Alternative, best: Design, most: Most) -> Component:
    own = other.sizing.best
    fewer = best.scenario.aisles - own.scenario.aisles
    amount = f"{abs(fewer)} aisle{'s' * (abs(fewer) > 1)} {'fewer' if fewer > 0 else 'more'}"
    detail = (
        "{aisles} aisles of {columns} columns by {rows} rows, {loads_per_hour:,.0f} loads an hour"
    )
    parts = [
        html.Span(other.label),
        html.Span(amount if fewer else "as many aisles", className="amount"),
        html.Small(detail.format_map(own.summary)),
    ]
    return _open(parts, own, most, "lever")


def _table(designs: list[Design], unit: Unit, most: Most) -> Component:
    header = ["Aisles", "Columns", "Rows", "Length", "Height", "Locations", "Dual command"]
    rows = [
        [
            *(own.summary[name] for name in ("aisles", "columns", "rows")),
            *(f"{side / unit[1]:,.1f} {unit[0]}" for side in own.scenario.rack.size),
            f"{own.summary['locations']:,}",
            time_text(own.summary["dual_command"], own.scenario.rack),
            f"{own.loads_per_hour:,.0f}",
            _open("Open", own, most, "quiet"),
        ]
        for own in designs
    ]
    title = f"Designs that will do, with up to {designs[-1].scenario.aisles} aisles"
    table = plain_table(title, [*header, "Loads an hour", "In Explore"], rows)
    return html.Section([html.H2(title), table], className="card stack")


def result(
    sizing: Sizing, others: list[Alternative], unit: Unit, most: Most, example_crane: bool
) -> list[Component]:
    best, fewest = sizing.best, sizing.best.scenario.aisles
    counts = range(max(fewest - 2, 1), min(fewest + SPARE_AISLES, MAX_AISLES) + 1)
    designs = [design for aisles in counts for design in sizing.with_aisles(aisles)]
    assumption, tools = sizing.assumption, [_open("Open in Explore", best, most, "primary")]
    if example_crane:
        assumption += " The crane is the example pallet crane."
        tools.append(button("Change the crane", data_edit="sizing-crane"))
    answer = [
        html.H2(sizing.sentence(unit), className="claim", id="best-design"),
        html.P(sizing.one_fewer),
        html.P(assumption, className="assumption"),
        html.Div(tools, className="row"),
    ]
    opening = {own: json.dumps(_opening(own, most)) for own in [*designs, best]}
    others = sorted(
        others, key=lambda o: (o.sizing.best.scenario.aisles, -o.sizing.best.loads_per_hour)
    )
    choices = [
        html.H2("With another policy or depth"),
        html.P("Each holds as many loads. Click to open it in Explore.", className="hint"),
        *(_alternative(other, best, most) for other in others),
    ]
    chart = aisles_figure(sizing, opening)
    return [
        html.Section(answer, className="card answer stack"),
        *(html.P(warning, className="banner") for warning in sizing.warnings),
        html.Div(
            [
                plot_card("size-plot", "Aisles and throughput", "Click a design.", figure=chart),
                html.Section(choices, className="card"),
            ],
            className="columns",
        ),
        _table([design for design in designs if sizing.suffices(design)], unit, most),
    ]
