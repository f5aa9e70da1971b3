"""The files of the Download menu."""

from callbacks.jobs.task import Result, Task, saved
from contour import checks
from contour.curve import omega_curve
from contour.export import to_csv_file
from contour.priority_list import priority_list
from layouts.page import DOWNLOADS


def run(task: Task) -> Result:
    name = checks.one_of("file", task.options.get("file"), [*DOWNLOADS, "best-layout.csv"])
    scenario = task.page.scenario
    task.progress(0.1, f"Writing {name}")
    if name == "curve.csv":
        return saved(name, to_csv_file(omega_curve(scenario.rack, scenario.policy)))
    if name == "best-layout.csv":
        scenario = scenario.changed({"layout": "best"})
    return saved(name, to_csv_file(priority_list(scenario)))
