"""A saved scenario or a list of blocked locations, as an edit for the page to make."""

from callbacks.jobs.task import Result, Task
from callbacks.page_state import read_page
from contour import checks
from contour.scenario.blocked import blocked_from_table
from contour.scenario.saved_file import load_settings
from contour.scenario.settings import merged


def run(task: Task) -> Result:
    if checks.one_of("kind", task.options.get("kind"), ("scenario", "blocked")) == "scenario":
        return {"edit": ["load", read_page(load_settings(task.upload)).settings]}
    change = {"blocked": blocked_from_table(task.upload, task.page.scenario.aisles > 1)}
    read_page(merged(task.page.settings, change))
    return {"edit": ["set", change]}
