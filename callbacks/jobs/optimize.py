"""The Best layout tab's run."""

from dash.development.base_component import Component

from callbacks.figures import canvas_for
from callbacks.jobs.task import Result, Task, shown
from callbacks.page_state import MOST
from contour import checks
from contour.best.optimum import GAP, SECONDS, Progress, optimize
from contour.checks import NoModel
from contour.design.comparison import compare
from contour.design.levers import levers
from contour.ranking import rank_locations
from contour.scenario import Scenario
from layouts.best.panel import result, without_model
from layouts.shared.rack_figure import Canvas

# A request picks one of these; it cannot name a time of its own.
_BUDGETS = {"quick": (SECONDS, GAP), "thorough": (60.0, 0.0001)}


def cards(
    scenario: Scenario,
    canvas: Canvas,
    progress: Progress,
    effort: str = "quick",
    advise: bool = True,
) -> list[Component]:
    seconds, gap = _BUDGETS[checks.one_of("effort", effort, _BUDGETS)]
    rack, most = scenario.rack, (MOST["columns"], MOST["rows"])
    try:
        scenario.require_single_deep("the best layout or its proof")
    except NoModel as error:
        return without_model(scenario, error, levers(scenario, most))
    optimum = optimize(rack, scenario.policy, seconds=seconds, gap=gap, progress=progress)
    progress(1, "Weighing other changes")
    current = rank_locations(rack, scenario.omega)
    advice = levers(scenario, most) if advise else []
    return result(scenario, current, optimum, compare(scenario), advice, canvas)


def run(task: Task) -> Result:
    canvas, effort = canvas_for(task.page, (340, 270)), task.options.get("effort", "quick")
    return shown("optimize-result", cards(task.page.scenario, canvas, task.progress, effort))
