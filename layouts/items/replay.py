"""A replay on the page: the best rule, all rules on one scale, and what the cranes made of it."""

from functools import partial

from dash import html
from dash.development.base_component import Component

from contour.history.replaying import ACTUAL, LABELS, Replay
from layouts.items.crane import crane_offer
from layouts.items.replay_figures import access_figure, load_figure, rules_figure, stock_figure
from layouts.items.unused import skipped_banner, skipped_table
from layouts.shared.rack_figure import Canvas
from layouts.shared.tables import plain_table
from layouts.shared.text import change, duration_text, time_text
from layouts.shared.widgets import button, option, plot_card, select, stat

_WAITS = ("mean_wait", "p95_wait")
_HOW = {
    "random": "Every open location is as likely as any other.",
    "pol": "The open location with the best priority.",
    "class": "SKUs with many trips per load in stock get the front zone.",
    "cover": "The less stock a SKU has for its recent demand, the nearer its load goes.",
    "hindsight": "By each load's true stay. It shows what foresight would be worth.",
    ACTUAL: "The bins that the file names.",
}


def summary(result: Replay) -> list[Component]:
    rack, best = result.warehouse.rack, result.time(result.best_rule)
    yardsticks = {"random": "random storage", "pol": "best open location", ACTUAL: "what was done"}
    numbers = [
        stat("Dual command time, best rule", time_text(best, rack), kind="main", id="replay-time"),
        *(
            stat(f"vs {label}", change(best, result.time(name)))
            for name, label in yardsticks.items()
            if name in result.visits and name != result.best_rule
        ),
        stat("Moves", f"{len(result.history.time):,}", kind="minor"),
        stat("Peak stock", f"{result.peak:,}", kind="minor"),
    ]
    text = [
        html.Div(numbers, className="stats"),
        html.P(result.sentence(partial(time_text, rack=rack))),
        html.P(result.assumption, className="assumption"),
    ]
    tools = [
        *crane_offer(result.warehouse),
        button("Plan fixed places", data_answer={"mode": "plan"}),
        button("Zones (CSV)", data_plan="zones.csv"),
        button("Zones (XLSX)", "primary", data_plan="zones.xlsx"),
    ]
    return [
        html.Section([*text, html.Div(tools, className="row")], className="card answer stack"),
        *skipped_banner(result.skipped),
        *(html.P(warning, className="banner") for warning in result.warnings),
    ]


def _table(result: Replay) -> Component:
    header, rows = ["Rule", "Dual command"], []
    cranes = "dual_share" in result.rules
    for name, own in result.rules.iterrows():
        row = [LABELS[str(name)], time_text(own.dual_command, result.warehouse.rack)]
        if cranes:
            row += [
                f"{own.dual_share:.0%}",
                *(duration_text(own[wait], result.rules[wait].max()) for wait in _WAITS),
            ]
        rows.append([*row, _HOW[str(name)]])
    header += ["Dual cycles", "Mean wait", "95% wait at most"] * cranes + ["Where a load goes"]
    title = "The rules, with the cranes running" if cranes else "The rules"
    return html.Section([html.H2(title), plain_table(title, header, rows)], className="card stack")


def figures(result: Replay, rule: str, canvas: Canvas) -> list[Component]:
    rule = rule if rule in result.visits else result.best_rule
    chooser = option("rule", "Rule", select({name: LABELS[name] for name in result.visits}, rule))
    learning = "Rules learn in the grey half."
    cards = [
        plot_card(
            "replay-rules", "Put-away rules", "Against random storage.", figure=rules_figure(result)
        ),
        plot_card(
            "replay-rack",
            "Where accesses fell",
            "Brighter is busier.",
            chooser,
            figure=access_figure(result, rule, canvas),
        ),
        plot_card("replay-stock", "Stock", learning, figure=stock_figure(result)),
    ]
    if result.capacity:
        over = int((result.hourly > result.capacity[0]).sum())
        hint = f"{over:,} of {len(result.hourly):,} working hours need dual cycles, or a queue."
        cards.append(plot_card("replay-load", "Crane load", hint, figure=load_figure(result)))
    return [html.Div(cards, className="columns"), _table(result), *skipped_table(result.skipped)]
