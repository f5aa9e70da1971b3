"""A slotting plan on the page: the saving, its figures and its tables."""

from functools import partial

from dash import dcc, html
from dash.development.base_component import Component

from contour.items.abc_curve import abc_curve, fit_skew
from contour.items.moves import Moves
from contour.items.plan import Plan
from contour.items.slotting import Slotting
from contour.records.choices import HISTORY
from contour.warehouse.inferred import AUTO
from layouts.items.building import building_card
from layouts.items.crane import crane_offer
from layouts.items.figures import abc_figure, activity_figure, saving_figure
from layouts.items.unused import skipped_banner, skipped_table
from layouts.shared.rack_figure import Canvas, is_long
from layouts.shared.tables import searchable_table
from layouts.shared.text import change, omega_text, percent, time_text
from layouts.shared.widgets import button, option, plot_card, select, stat, toggle

_PLAN = {
    "sku": "SKU",
    "location": "Location",
    "current_location": "Today",
    "column": "Column",
    "row": "Row",
    "priority": "Priority",
    "activity": "Trips",
    "class": "Class",
}
_MOVES = {
    "move": "Move",
    "sku": "SKU",
    "from": "From",
    "to": "To",
    "purpose": "Purpose",
}


def _download(label: str, file: str, kind: str = "") -> Component:
    return button(label, kind, data_plan=file)


def _sentence(plan: Plan, moves: Moves | None) -> str:
    ranking = (
        "the best layout" if plan.scenario.optimized else f"ω = {omega_text(plan.scenario.omega)}"
    )
    text = f"The busiest loads get the best locations, ranked by {ranking}."
    if plan.limited:
        text = "Within the limits, the loads get the locations with the least one-way travel."
    if moves and (moves.cut_short or moves.useful == moves.forced == moves.count):
        return moves.summary()
    return f"{text} {moves.summary()}" if moves else text


def _numbers(result: Slotting) -> list[Component]:
    plan, moves, savings = result.placement, result.relocation, result.savings
    rack, fill = plan.scenario.rack, percent(len(plan.trips) / plan.warehouse.size)
    loads = stat("Loads", f"{len(plan.trips):,} ({fill} full)", kind="minor")
    if plan.items.peak_loads:
        return [stat("Locations that fixed places need", f"{plan.items.peak_loads:,}"), loads]
    label = "planned" if savings.backtest is None else "on later lines"
    numbers = [
        stat(
            f"Dual command time, {label}",
            time_text(savings.expected, rack, 1),
            kind="main",
            id="plan-time",
        )
    ]
    if moves:
        today, planned = savings.backtest_today or (moves.today, moves.planned)
        after = f", after {moves.count:,} moves" * (moves.count > 1)
        numbers.append(
            stat(f"vs today's {time_text(today, rack, 1)}{after}", change(planned, today))
        )
    return [
        *numbers,
        stat("vs the best locations, unslotted", change(savings.expected, savings.unslotted)),
        stat("vs random storage", change(savings.expected, savings.random)),
        stat("SKUs", f"{len(plan.items.skus):,}", kind="minor"),
        loads,
    ]


def summary(result: Slotting) -> list[Component]:
    plan, optimized = result.placement, result.placement.scenario.optimized
    tools = [
        *crane_offer(plan.warehouse),
        button(
            "Rank by ω" if optimized else "Use the best layout",
            data_set={"layout": None if optimized else "best"},
        ),
        _download("Plan (CSV)", "plan.csv"),
        _download("Plan (XLSX)", "plan.xlsx", "primary"),
    ]
    if result.inputs.activity.kind == HISTORY:
        tools.insert(0, button("Replay this history", data_answer={"mode": "replay"}))
    if plan.warehouse.building.rival:
        tools.insert(0, button("Use the rack of my codes", data_answer={"code-parts": AUTO}))
    show = partial(time_text, rack=plan.scenario.rack, extra_digits=1)
    saving = [] if plan.items.peak_loads else result.savings.sentences(show)
    parts = [
        html.Div(_numbers(result), className="stats"),
        html.P(result.assumption, className="assumption"),
        html.P(" ".join(saving)),
        html.P(_sentence(plan, result.relocation)),
        html.Div(tools, className="row"),
    ]
    return [
        html.Section(parts, className="card answer stack"),
        *skipped_banner(result.skipped),
        *(html.P(warning, className="banner") for warning in result.warnings),
    ]


def _stopping(moves: Moves) -> Component:
    total = moves.curve[-1][0]
    box = dcc.Input(type="text", value=str(moves.count), debounce=True, className="seed")
    parts = [option("max-moves", "Plan for this many moves:", box)]
    if moves.recommended not in (moves.count, total):
        parts.append(
            button(
                f"Stop after {moves.recommended:,}",
                "quiet",
                data_answer={"max-moves": moves.recommended},
            )
        )
    if moves.cut_short:
        parts.append(button(f"All {total:,}", "quiet", data_answer={"max-moves": ""}))
    return html.Div(parts, className="row")


def _views(plan: Plan, aisle: int) -> list[Component]:
    views = []
    if plan.scenario.rack.faces == 2:
        views += [toggle(side.title(), "face", side, "quiet") for side in ("left", "right")]
    if plan.scenario.aisles > 1:
        aisles = {str(k): str(k) for k in range(1, plan.scenario.aisles + 1)}
        views.append(option("aisle", "Aisle", select(aisles, str(aisle + 1))))
    return views


def details(result: Slotting, aisle: int, canvas: Canvas) -> list[Component]:
    plan, moves = result.placement, result.relocation
    curve = abc_curve(plan.trips)
    skew = fit_skew(*curve)
    explore = button(
        "Explore this skew",
        "quiet",
        data_set=plan.as_policy(skew) | {"tab": "explore"},
    )
    rack = activity_figure(plan, aisle, canvas)
    figures = [
        plot_card("abc-curve", "ABC curve", "", explore, figure=abc_figure(*curve, skew)),
        plot_card(
            "plan-rack",
            "The plan",
            "Yellow is busiest; grey is empty.",
            *_views(plan, aisle),
            figure=rack,
        ),
    ]
    long = [figures.pop()] if is_long(plan.scenario.rack) else []
    tables = [searchable_table("plan-table", "Plan", plan.table(), _PLAN)]
    if moves and moves.curve[-1][0]:
        figures.append(
            plot_card(
                "saving-curve",
                "Saving by moves",
                "Click to stop there.",
                figure=saving_figure(moves),
            )
        )
        download = _download("Moves (CSV)", "moves.csv")
        headers = _MOVES | {
            "dual_command_after": "Cycle afterwards" + ", s" * bool(plan.scenario.rack.speed)
        }
        tables.append(
            searchable_table(
                "moves-table", "Moves, in order", moves.table(), headers, _stopping(moves), download
            )
        )
    if len(result.breaches):
        headers = {"sku": "SKU", "location": "Location", "reason": "Reason"}
        tables.append(
            searchable_table("breach-table", "Limits broken today", result.breaches, headers)
        )
    tables += skipped_table(result.skipped)
    own = (
        [building_card(plan, aisle, canvas, _views(plan, aisle))]
        if plan.warehouse.building.scheme
        else []
    )
    return [*own, *long, html.Div(figures, className="columns three"), *tables]
