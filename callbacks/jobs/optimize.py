"""The Best layout tab's run."""

from callbacks.figures import canvas_for
from callbacks.jobs.task import Result, Task, shown
from callbacks.page_state import MOST
from contour import checks
from contour.best.optimum import GAP, SECONDS, optimize
from contour.checks import NoModel
from contour.design.comparison import compare
from contour.design.levers import levers
from contour.ranking import rank_locations
from layouts.best.panel import result, without_model

# A request picks one of these; it cannot name a time of its own.
_BUDGETS = {"quick": (SECONDS, GAP), "thorough": (60.0, 0.0001)}


def run(task: Task) -> Result:
    seconds, gap = _BUDGETS[checks.one_of("effort", task.options.get("effort", "quick"), _BUDGETS)]
    scenario = task.page.scenario
    rack, most = scenario.rack, (MOST["columns"], MOST["rows"])
    try:
        scenario.require_single_deep("the best layout or its proof")
    except NoModel as error:
        return shown("optimize-result", without_model(scenario, error, levers(scenario, most)))
    optimum = optimize(rack, scenario.policy, seconds=seconds, gap=gap, progress=task.progress)
    task.progress(1, "Weighing other changes")
    content = result(
        scenario,
        rank_locations(rack, scenario.omega),
        optimum,
        compare(scenario),
        levers(scenario, most),
        canvas_for(task.page, (340, 270)),
    )
    return shown("optimize-result", content)
