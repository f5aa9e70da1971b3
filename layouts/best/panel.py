"""The Best layout tab."""

from dash import html
from dash.development.base_component import Component

from contour.best.optimum import Optimum
from contour.checks import NoModel
from contour.cycle import cycle_time
from contour.design.comparison import Comparison
from contour.design.levers import Lever, pair_time
from contour.ranking import Layout
from contour.scenario import Scenario
from layouts.best.figures import difference_figure, scale_figure
from layouts.shared.heatmaps import priority_figure
from layouts.shared.rack_figure import Canvas, is_long
from layouts.shared.text import omega_text, percent, time_text
from layouts.shared.widgets import button, job_panel, option, plot_card, select

EFFORTS = {"quick": "to 0.5%, in at most 10 s", "thorough": "to 0.01%, in at most 60 s"}


def panel() -> Component:
    return job_panel(
        "best",
        "optimize",
        "How good can a layout be?",
        "The best ranking of this rack, and a proof.",
        option("effort", "Prove it", select(EFFORTS)),
        button("Find the best layout", "primary", data_run="optimize"),
        at_once=True,
    )


def verdict(optimum: Optimum) -> str:
    """Frank about size: the simple rule is usually all that is needed."""
    if not optimum.lower_bound or optimum.square_in_time <= optimum.lower_bound * (1 + 1e-9):
        return "No ranking beats the simple rule, nearest to the I/O point first (square-in-time)."
    loss = percent(optimum.square_in_time / optimum.lower_bound - 1, up=True)
    gain = 1 - optimum.dual_command / optimum.square_in_time
    rule = "The simple rule, nearest to the I/O point first (square-in-time),"
    text = f"{rule} is within {loss} of the best possible."
    if gain < 0.005:
        return f"{text} The layout found saves only {percent(gain)} on it."
    return f"{text} The layout found saves {percent(gain)} on it."


def _proof_note(optimum: Optimum) -> str:
    note = f"Proven gap: {percent(optimum.gap, up=True)}."
    if optimum.gap > 0.005:
        return (
            f"{note} The proof got no further in its time; the layout may well be better than that."
        )
    return note


def _lever(scenario: Scenario, lever: Lever, most: float) -> Component:
    share = lever.saving / pair_time(scenario) if lever.saving else 0.0
    amount = f"{time_text(lever.saving, scenario.rack, 1)} ({percent(share)})" if share else "0"
    width = f"{100 * lever.saving / most if most else 0:.1f}%"
    parts = [
        html.Span([html.B(lever.kind), " ", lever.action]),
        html.Span(amount, className="amount"),
        html.I(style={"width": width}),
    ]
    return button(parts, "lever", data_set=lever.changes, disabled=not lever.changes)


def levers_card(scenario: Scenario, levers: list[Lever]) -> Component:
    note = (
        f"Crane time saved on one load in and one out, with the rack {scenario.mean_fill:.0%} "
        "full throughout. Click to apply."
    )
    if not scenario.rack.speed:
        note += " A reshaped rack is then normalized anew."
    parts: list[Component] = [html.H2("What matters most"), html.P(note, className="hint")]
    for building, title in enumerate(("What an operator can change", "Only in a new building")):
        own = [lever for lever in levers if lever.needs_building == building]
        parts += [html.H3(title), *(_lever(scenario, lever, levers[0].saving) for lever in own)]
    return html.Section(parts, className="card", id="levers")


def without_model(scenario: Scenario, error: NoModel, levers: list[Lever]) -> list[Component]:
    way = button("Treat it as single-deep", data_set=error.offer)
    return [
        html.Section([html.P(error.message), way], className="card answer"),
        levers_card(scenario, levers),
    ]


def result(
    scenario: Scenario,
    current: Layout,
    optimum: Optimum,
    against: Comparison,
    levers: list[Lever],
    canvas: Canvas,
) -> list[Component]:
    """``current`` is the layout of the scenario's ω."""
    rack, policy, best = scenario.rack, scenario.policy, optimum.layout
    digits = 2 if rack.speed else 3
    # Rounded down, so that the sentence is still true as printed.
    step = 10.0 ** -(digits + (1 if rack.speed else 3))
    exact = optimum.lower_bound == optimum.dual_command
    bound = optimum.lower_bound if exact else optimum.lower_bound // step * step
    claim: list[str | Component] = [
        "Best found: this layout takes ",
        html.B(time_text(optimum.dual_command, rack, digits), id="best-time"),
        "; no layout can take less than ",
        html.B(time_text(bound, rack, digits), id="best-bound"),
        ".",
    ]
    omega = f"ω = {omega_text(scenario.omega)}"
    times = {
        "Random storage": against.random,
        "Square-in-time": optimum.square_in_time,
        f"Current {omega}": cycle_time(current, policy).dual_command,
        f"Best ω = {omega_text(against.best[0])}": against.best[1],
        "Best layout": optimum.dual_command,
        "Proven bound": optimum.lower_bound,
    }
    uses = [
        button("Use this layout", data_set={"layout": "best"}, disabled=scenario.optimized),
        button("Its priority list (CSV)", data_download="best-layout.csv"),
    ]
    answer = [
        html.H2(claim, className="claim"),
        html.P(f"{verdict(optimum)} {_proof_note(optimum)}"),
    ]
    racks = {
        "current-layout": ("Current layout", omega, priority_figure(current, policy, canvas)),
        "best-layout": ("Best layout", "", priority_figure(best, policy, canvas)),
        "layout-difference": (
            "Differences",
            "Blue is used more, orange less.",
            difference_figure(current, best, policy, canvas),
        ),
    }
    head = html.Section(
        [html.Div(answer), html.Div(uses, className="row")], className="card answer"
    )
    pictures = [plot_card(name, title, hint, figure=f) for name, (title, hint, f) in racks.items()]
    advice = [levers_card(scenario, levers)] if levers else []
    scale = plot_card("time-scale", "Dual command time", "", figure=scale_figure(best, times))
    if is_long(rack):
        beside = [html.Div(pictures, className="racks"), *advice]
        return [head, html.Div(beside, className="columns long"), scale]
    return [
        head,
        html.Div(pictures, className="columns three"),
        html.Div([*advice, scale], className="columns"),
    ]
