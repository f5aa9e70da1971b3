"""A saved scenario or a list of blocked locations, as an edit for the page to make."""

from callbacks.jobs.task import Result, Task
from callbacks.page_state import read_page
from contour import checks
from contour.scenario.saved_file import load_settings
from contour.scenario.settings import merged
from contour.warehouse.blocked_list import blocked_setting


def run(task: Task) -> Result:
    if checks.one_of("kind", task.options.get("kind"), ("scenario", "blocked")) == "scenario":
        return {"edit": ["load", read_page(load_settings(task.upload)).settings]}
    change = {"blocked": blocked_setting(task.upload, task.page.scenario)}
    read_page(merged(task.page.settings, change))
    return {"edit": ["set", change]}
