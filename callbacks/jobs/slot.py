"""The My items tab's run. The browser sends the files each time, so the server keeps nothing."""

from dataclasses import replace

from callbacks.figures import canvas_for
from callbacks.jobs.task import Result, Task, saved, shown
from callbacks.jobs.uploads import Uploads
from callbacks.page_state import MOST
from contour import checks
from contour.checks import InputError
from contour.design.larger_racks import racks_that_fit
from contour.items.plan import RackTooSmall
from contour.items.slotting import Slotting
from contour.tables.export import to_csv_file, to_xlsx
from contour.tables.table import Question
from layouts.items import plan as plan_layouts
from layouts.items.question import question_card
from layouts.items.reading import reading_card

_SHEETS = {"plan.csv": "Plan", "moves.csv": "Moves", "rows-not-used.csv": "Rows not used"}


def run(task: Task) -> Result:
    options, scenario, uploads = task.options, task.page.scenario, Uploads(task)
    result = None
    try:
        task.progress(0.1, "Reading the file")
        inputs = uploads.open()
        task.progress(0.5, "Making the plan")
        result = Slotting(inputs, scenario, options.get("max-moves"))
    except InputError as error:
        unread = error.name.endswith("file") and uploads.dropped
        if options.get("file") or unread or not (uploads.readings or isinstance(error, Question)):
            return {"error": error.message, "dropped": uploads.dropped}
        fitting = []
        if isinstance(error, RackTooSmall) and not error.own_rack:
            fitting = racks_that_fit(scenario, error.loads, (MOST["columns"], MOST["rows"]))
        above, below = [question_card(error, fitting)], []
    else:
        if options.get("file"):
            return _download(options["file"], result)
        aisle = (
            min(
                checks.whole("aisle", options.get("aisle", 1), 1, 1000),
                result.placement.warehouse.aisles,
            )
            - 1
        )
        above = plan_layouts.summary(result)
        canvas = replace(canvas_for(task.page), face=int(task.page.view["face"] == "right"))
        below = plan_layouts.details(result, aisle, canvas)
    for purpose, (file, reading) in sorted(uploads.readings.items(), key=lambda own: own[0]):
        busiest = result.busiest if result and purpose == "activity" else None
        above.append(reading_card(purpose, file, reading, bool(result), busiest))
    return shown("slot-result", above + below) | {"dropped": uploads.dropped}


def _download(name: str, result: Slotting) -> Result:
    sheets = {"Plan": result.plan}
    if result.moves is not None:
        sheets["Moves"] = result.moves
    if len(result.breaches):
        sheets["Limits broken today"] = result.breaches
    if len(result.skipped):
        sheets["Rows not used"] = result.skipped
    offered = [file for file, sheet in _SHEETS.items() if sheet in sheets]
    name = checks.one_of("file", name, ["plan.xlsx", *offered])
    return saved(
        name, to_xlsx(sheets) if name == "plan.xlsx" else to_csv_file(sheets[_SHEETS[name]])
    )
