"""The My items tab: the drop zone, and how the file was read."""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from contour.checks import InputError
from contour.items.columns import NONE, Choices, Columns
from contour.items.plan import RackTooSmall
from contour.tables.encoding import CODE_PAGES
from contour.tables.table import MAX_BYTES, MAX_ROWS, Question, Table
from layouts.shared.tables import plain_table
from layouts.shared.widgets import button, job_panel, option, select

_ROLES = {
    "sku": ("SKU", None),
    "activity": ("Activity", "Count the lines"),
    "slots": ("Locations needed", "Not given"),
    "location": ("Current location", "Not given"),
}


def panel() -> Component:
    return job_panel(
        "items",
        "slot",
        "Drop your item list or order lines here",
        f"CSV, TSV, XLSX, XLS or ODS, up to {MAX_BYTES >> 20} MB and "
        f"{MAX_ROWS:,} rows. Nothing is kept on the server.",
        button("Template", data_download="template.csv"),
        button("Try an example", data_example="items"),
        button("Choose a file", "primary", data_choose="slot"),
    )


def question_card(error: InputError, fitting: list[dict[str, Any]]) -> Component:
    """What stands between the file and a plan, with a button for each way on."""
    ways = []
    if isinstance(error, Question):
        ways = [
            button(label, data_answer={error.name: answer})
            for answer, label in list(error.choices.items())[:40]
        ]
    if isinstance(error, RackTooSmall):
        ways = [button(_offer(changes), "primary", data_set=changes) for changes in fitting]
    return html.Section(
        [html.P(error.message, role="alert"), html.Div(ways, className="row")],
        className="banner stack",
        id="slot-question",
    )


def _offer(changes: Mapping[str, Any]) -> str:
    parts = [f"{changes[name]} {name}" for name in ("columns", "rows", "aisles") if name in changes]
    return "Use " + ", ".join(parts)


def reading_card(
    name: str, table: Table, columns: Columns | None, choices: Choices, notes: list[str]
) -> Component:
    controls = []
    if len(table.sheets) > 1:
        sheets = {"": "Automatic"} | {sheet: sheet for sheet in table.sheets}
        controls.append(option("sheet", "Sheet", select(sheets, choices.sheet)))
    for role, (label, absent) in _ROLES.items():
        chosen = getattr(choices, f"{role}_column") or ""
        if columns:
            position = getattr(columns, role)
            chosen = NONE if position is None else table.names[position]
        options = {} if chosen else {"": "Automatic"}
        options |= ({NONE: absent} if absent else {}) | {own: own for own in table.names}
        controls.append(option(f"{role}-column", label, select(options, chosen)))
    if table.encoding_guessed or choices.encoding:
        controls.append(option("encoding", "Code page", select(CODE_PAGES, choices.encoding)))
    if any("decimal" in note for note in notes):
        marks = {"": "Automatic", "point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
        controls.append(option("decimal", "Decimal mark", select(marks, choices.decimal)))
    width = min(len(table.names), 30)
    rows = [[cell[:40] for cell in [*row, *[""] * width][:width]] for row in table.sample[:3]]
    return html.Section(
        [
            html.P([html.B(f"{name}:"), " ", " ".join(notes or [f"Read as {table.description}."])]),
            html.Div(controls, className="row"),
            plain_table("The file's first rows", table.names[:width], rows),
        ],
        className="card stack",
        id="slot-reading",
    )
