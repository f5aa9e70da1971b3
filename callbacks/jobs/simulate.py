"""The Simulate tab's run."""

from callbacks.jobs.task import Result, Task, shown
from contour import checks
from contour.simulation.film import shoot
from contour.simulation.loads import STAYS
from contour.simulation.versus_model import simulate
from layouts.simulate.panel import film_data, result


def run(task: Task) -> Result:
    scenario, options = task.page.scenario, task.options
    layout, policy = scenario.layout, scenario.policy
    seed = checks.whole("seed", options.get("seed", 1), 0, 2**53)
    stay = checks.one_of("stay", options.get("stay", STAYS[0]), STAYS)
    arrivals = options.get("arrivals") or None
    found = simulate(scenario, arrivals=arrivals, seed=seed, stay=stay, progress=task.progress)
    film = film_data(scenario, shoot(layout, policy, seed, stay))
    return shown("simulate-result", result(scenario, found)) | {"film": film}
