"""The files of the Download menu."""

from callbacks.jobs.task import Result, Task, saved
from contour import checks
from contour.curve import omega_curve
from contour.history.example import example_history
from contour.items.example import example_items, template
from contour.scenario.priority_list import priority_list
from contour.scenario.saved_file import dump_scenario
from contour.tables.export import to_csv_file, to_xlsx
from layouts.page import DOWNLOADS


def run(task: Task) -> Result:
    name = checks.one_of(
        "file",
        task.options.get("file"),
        [*DOWNLOADS, "best-layout.csv", "example.csv", "history.csv", "template.csv"],
    )
    scenario = task.page.scenario
    task.progress(0.1, f"Writing {name}")
    match name:
        case "scenario.json":
            content = dump_scenario(scenario).encode()
        case "curve.csv":
            curve = omega_curve(scenario.rack, scenario.policy)
            content = to_csv_file(
                curve.assign(dual_command=curve.dual_command + scenario.extra_time)
            )
        case "priorities.xlsx":
            content = to_xlsx({"Priorities": priority_list(scenario)})
        case "best-layout.csv":
            content = to_csv_file(priority_list(scenario.changed({"layout": "best"})))
        case "example.csv":
            content = to_csv_file(example_items(scenario))
        case "history.csv":
            content = to_csv_file(example_history(scenario))
        case "template.csv":
            content = to_csv_file(template(scenario))
        case _:
            content = to_csv_file(priority_list(scenario))
    return saved(name, content)
