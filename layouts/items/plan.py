"""A slotting plan on the page: the saving, its figures and its tables."""

from dash import html
from dash.development.base_component import Component

from contour.items.abc_curve import abc_curve, fit_skew
from contour.items.moves import Moves
from contour.items.plan import Plan
from contour.items.slotting import Slotting
from layouts.items.figures import abc_figure, activity_figure, saving_figure
from layouts.shared.rack_figure import Canvas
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
}
_MOVES = {
    "move": "Move",
    "sku": "SKU",
    "from": "From",
    "to": "To",
    "purpose": "Purpose",
    "dual_command_after": "Time afterwards",
}


def _download(label: str, file: str, kind: str = "") -> Component:
    return button(label, kind, data_plan=file)


def _sentence(plan: Plan, moves: Moves | None) -> str:
    ranking = (
        "the best layout" if plan.scenario.optimized else f"ω = {omega_text(plan.scenario.omega)}"
    )
    text = f"The busiest loads get the best locations, ranked by {ranking}."
    return f"{text} {moves.summary()}" if moves else text


def summary(result: Slotting) -> list[Component]:
    plan, moves = result.placement, result.relocation
    rack, skipped = plan.scenario.rack, len(result.skipped)
    numbers = [
        stat(
            "Dual command time, planned",
            time_text(plan.dual_command, rack, 1),
            kind="main",
            id="plan-time",
        ),
        stat("vs random storage", change(plan.dual_command, plan.random_dual_command)),
    ]
    if moves:
        numbers.append(
            stat(f"vs today, {time_text(moves.today, rack, 1)}", change(moves.planned, moves.today))
        )
    fill = percent(len(plan.trips) / plan.warehouse.size)
    numbers += [
        stat("SKUs", f"{len(plan.items.skus):,}", kind="minor"),
        stat("Loads", f"{len(plan.trips):,} ({fill} full)", kind="minor"),
    ]
    optimized = plan.scenario.optimized
    tools = [
        button(
            "Rank by ω" if optimized else "Use the best layout",
            data_set={"layout": None if optimized else "best"},
        ),
        _download("Plan (CSV)", "plan.csv"),
        _download("Plan (XLSX)", "plan.xlsx", "primary"),
    ]
    text = html.Div([html.Div(numbers, className="stats"), html.P(_sentence(plan, moves))])
    warnings = list(result.warnings)
    if skipped:
        warnings.insert(0, f"{skipped:,} row(s) could not be used; they are listed below the plan.")
    return [
        html.Section([text, html.Div(tools, className="row")], className="card answer"),
        *(html.P(warning, className="banner") for warning in warnings),
    ]


def details(result: Slotting, aisle: int, canvas: Canvas) -> list[Component]:
    plan, moves = result.placement, result.relocation
    scenario, curve = plan.scenario, abc_curve(plan.trips)
    skew = fit_skew(*curve)
    explore = button(
        "Explore this skew",
        "quiet",
        data_set={"skew": skew, "policy": "turnover", "tab": "explore"},
    )
    views = []
    if scenario.rack.faces == 2:
        views += [toggle(side.title(), "face", side, "quiet") for side in ("left", "right")]
    if scenario.aisles > 1:
        aisles = {str(k): str(k) for k in range(1, scenario.aisles + 1)}
        views.append(option("aisle", "Aisle", select(aisles, str(aisle + 1))))
    rack = activity_figure(plan, aisle, canvas)
    figures = [
        plot_card("abc-curve", "ABC curve", "", explore, figure=abc_figure(*curve, skew)),
        plot_card(
            "plan-rack", "The plan", "Yellow is busiest; grey is empty.", *views, figure=rack
        ),
    ]
    tables = [searchable_table("plan-table", "Plan", plan.table(), _PLAN)]
    if moves and moves.planned < moves.today:
        figures.append(
            plot_card("saving-curve", "Saving by moves", "", figure=saving_figure(moves))
        )
        download = _download("Moves (CSV)", "moves.csv")
        tables.append(
            searchable_table("moves-table", "Moves, in order", moves.table(), _MOVES, download)
        )
    if len(skipped := result.skipped):
        headers = {"line": "Line", "sku": "SKU", "reason": "Reason"}
        download = _download("Rows not used (CSV)", "rows-not-used.csv")
        tables.append(
            searchable_table("skipped-table", "Rows not used", skipped, headers, download)
        )
    return [html.Div(figures, className="columns three"), *tables]
