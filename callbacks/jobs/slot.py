"""The My items tab's run. The browser sends the file each time, so the server keeps nothing."""

from dataclasses import fields

from callbacks.figures import canvas_for
from callbacks.jobs.task import Result, Task, saved, shown
from callbacks.page_state import MOST
from contour import checks
from contour.checks import InputError
from contour.design.larger_racks import racks_that_fit
from contour.items.columns import Choices, choose_columns
from contour.items.moves import Moves, moves_for
from contour.items.plan import Plan, RackTooSmall
from contour.items.reading import open_table, read_items
from contour.tables.export import to_csv_file, to_xlsx
from contour.tables.table import Question
from layouts.items import panel as item_layouts
from layouts.items import plan as plan_layouts

_SHEETS = {"plan.csv": "Plan", "moves.csv": "Moves", "rows-not-used.csv": "Rows not used"}


def run(task: Task) -> Result:
    options, scenario = task.options, task.page.scenario
    given = {field.name: options.get(field.name.replace("_", "-")) for field in fields(Choices)}
    choices = Choices(**{name: str(value) for name, value in given.items() if value})
    table = columns = items = None
    try:
        task.progress(0.1, "Reading the file")
        table = open_table(task.upload, choices)
        columns = choose_columns(table, choices)
        items = read_items(table, columns, choices)
        task.progress(0.5, "Making the plan")
        plan = Plan(items, scenario)
    except InputError as error:
        if options.get("file") or not (table or isinstance(error, Question)):
            raise
        fitting = []
        if isinstance(error, RackTooSmall):
            fitting = racks_that_fit(scenario, error.loads, (MOST["columns"], MOST["rows"]))
        above, below = [item_layouts.question_card(error, fitting)], []
    else:
        task.progress(0.7, "Ordering the moves")
        moves = moves_for(plan)
        if options.get("file"):
            return _download(options["file"], plan, moves)
        aisle = min(checks.whole("aisle", options.get("aisle", 1), 1, 1000), scenario.aisles) - 1
        above = plan_layouts.summary(plan, moves)
        below = plan_layouts.details(plan, moves, aisle, canvas_for(task.page))
    if table:
        name, notes = str(options.get("name", ""))[:100], items.notes if items else []
        above.append(item_layouts.reading_card(name, table, columns, choices, notes))
    return shown("slot-result", above + below)


def _download(name: str, plan: Plan, moves: Moves | None) -> Result:
    sheets = {"Plan": plan.table()}
    if moves:
        sheets["Moves"] = moves.table()
    if len(plan.items.skipped):
        sheets["Rows not used"] = plan.items.skipped
    offered = [file for file, sheet in _SHEETS.items() if sheet in sheets]
    name = checks.one_of("file", name, ["plan.xlsx", *offered])
    return saved(
        name, to_xlsx(sheets) if name == "plan.xlsx" else to_csv_file(sheets[_SHEETS[name]])
    )
