"""The My items tab's run. The browser sends the files each time, so the server keeps nothing."""

from dataclasses import replace

from dash.development.base_component import Component

from callbacks.figures import canvas_for
from callbacks.jobs.task import Result, Task, saved, shown
from callbacks.jobs.uploads import Uploads
from callbacks.page_state import MOST
from contour import checks
from contour.checks import InputError
from contour.design.larger_racks import racks_that_fit
from contour.history.recorded import NoReplay
from contour.history.replaying import Replay
from contour.history.zone_tables import as_one
from contour.items.plan import RackTooSmall
from contour.items.slotting import Slotting
from contour.records.choices import HISTORY
from contour.tables.export import to_csv_file, to_xlsx
from contour.tables.table import Question
from layouts.items import plan as plan_layouts
from layouts.items import replay as replay_layouts
from layouts.items.question import question_card
from layouts.items.reading import reading_card

_SHEETS = {"plan.csv": "Plan", "moves.csv": "Moves", "rows-not-used.csv": "Rows not used"}


class Run:
    """A history of whole loads is replayed and all else is planned, unless ``mode`` says."""

    def __init__(self, task: Task) -> None:
        self._task, self.uploads, self.replaying = task, Uploads(task), False

    def result(self) -> Slotting | Replay:
        task, mode = self._task, self._task.options.get("mode")
        task.progress(0.05, "Reading the file")
        inputs = self.uploads.open()
        with inputs.about(inputs.activity):
            self.replaying = mode != "plan" and inputs.activity.kinds[0] == HISTORY
        if self.replaying:
            try:
                return Replay(inputs, task.page.scenario, task.progress)
            except (NoReplay, Question) as error:
                if mode or (isinstance(error, Question) and "slots-column" not in error.name):
                    raise
            self.uploads, self.replaying = Uploads(task), False
            inputs = self.uploads.open()
        task.progress(0.5, "Making the plan")
        return Slotting(inputs, task.page.scenario, task.options.get("max-moves"))

    def reading_cards(self, result: Slotting | Replay | None) -> list[Component]:
        cards = []
        for purpose in sorted(self.uploads.readings):
            busiest = result.busiest if result and purpose == "activity" else None
            cards.append(
                reading_card(purpose, *self.uploads.readings[purpose], bool(result), busiest)
            )
        return cards


def run(task: Task) -> Result:
    own, file, result = Run(task), task.options.get("file"), None
    try:
        result = own.result()
    except InputError as error:
        unread = error.name.endswith("file") and own.uploads.dropped
        if file or unread or not (own.uploads.readings or isinstance(error, Question)):
            return {"error": error.message, "dropped": own.uploads.dropped}
        fitting = []
        if isinstance(error, RackTooSmall) and not error.own_rack:
            most = MOST["columns"], MOST["rows"]
            fitting = racks_that_fit(task.page.scenario, error.loads, most)
        above, below = [question_card(error, fitting, own.replaying)], list[Component]()
    else:
        if file:
            return _download(file, result)
        above, below = cards(task, result)
    above += own.reading_cards(result)
    grid = isinstance(result, Slotting) or bool(result and len(result.skipped))
    files = {"dropped": own.uploads.dropped, "replaced": own.uploads.replaced}
    return shown("slot-result", above + below) | files | {"grid": grid}


def cards(task: Task, result: Slotting | Replay) -> tuple[list[Component], list[Component]]:
    """Those above the reading of the files, and those below it."""
    canvas = replace(canvas_for(task.page), face=int(task.page.view["face"] == "right"))
    if isinstance(result, Replay):
        rule = str(task.options.get("rule"))
        return replay_layouts.summary(result), replay_layouts.figures(result, rule, canvas)
    aisle = checks.whole("aisle", task.options.get("aisle", 1), 1, 1000)
    aisle = min(aisle, result.placement.warehouse.aisles) - 1
    return plan_layouts.summary(result), plan_layouts.details(result, aisle, canvas)


def _download(name: str, result: Slotting | Replay) -> Result:
    if isinstance(result, Replay):
        book, sheets = "zones.xlsx", {"Bins": result.bin_zones, "Loads": result.load_zones}
        if name == "zones.csv":
            return saved(name, to_csv_file(as_one(*sheets.values())))
    else:
        book, sheets = "plan.xlsx", {"Plan": result.plan}
        if result.moves is not None:
            sheets["Moves"] = result.moves
        if len(result.breaches):
            sheets["Limits broken today"] = result.breaches
    if len(result.skipped):
        sheets["Rows not used"] = result.skipped
    offered = [file for file, sheet in _SHEETS.items() if sheet in sheets]
    name = checks.one_of("file", name, [book, *offered])
    return saved(name, to_xlsx(sheets) if name == book else to_csv_file(sheets[_SHEETS[name]]))
