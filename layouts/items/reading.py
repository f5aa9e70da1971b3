"""How a file was read, with a control for each thing that the user may know better."""

from collections.abc import Iterator, Mapping

import pandas as pd
from dash import html
from dash.development.base_component import Component

from contour.checks import InputError
from contour.items.ledger import load_counts
from contour.records.choices import HISTORY, KINDS, LOCATIONS, NONE, REPEATS
from contour.records.filters import ALL
from contour.records.reading import Reading
from contour.records.sources import File
from contour.tables.encoding import CODE_PAGES
from layouts.shared.tables import plain_table
from layouts.shared.widgets import attributes, button, option, select

_AUTOMATIC = {"": "Automatic"}
_ROLES = {
    "sku": ("SKU", None, "activity stock"),
    "activity": ("Activity", "Count the lines", "activity"),
    "slots": ("Loads", "Not given", "activity stock"),
    "location": ("Location", "Not given", "activity stock locations"),
}
_MARKS = {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
_DATES = {"day-first": "Day first: 31/12", "month-first": "Month first: 12/31"}


def _choice(name: str, label: str, options: Mapping[str, str], chosen: object) -> Component:
    return option(name, label, select(options, "" if chosen is None else str(chosen)))


def _roles(purpose: str, reading: Reading) -> Iterator[Component]:
    names = {name: name for name in reading.table.names}
    for role, (label, absent, purposes) in _ROLES.items():
        if purpose not in purposes:
            continue
        try:
            found = getattr(reading, role)
            if role == "slots" and reading.kind == HISTORY:
                found = found or load_counts(reading)
        except InputError:
            yield _choice(f"{role}-column", label, _AUTOMATIC | names, "")
            continue
        fields = found if isinstance(found, list) else [found] if found else []
        if role == "location" and not fields:
            fields = list(reading.parts.values())
        several = {"": f"{len(fields)} columns"} if len(fields) > 1 else {}
        chosen = "" if several else fields[0].name if fields else NONE
        options = several | ({NONE: absent} if absent else {}) | names
        yield _choice(f"{role}-column", label, options, chosen)


def _limits(reading: Reading) -> Iterator[Component]:
    options = _AUTOMATIC | {NONE: "Not given"} | {name: name for name in reading.table.names}
    for role in ("weight", "height", "type"):
        if any(field.says(role) for field in reading.found.fields) or reading.kind == LOCATIONS:
            yield _choice(
                f"{role}-column",
                role.capitalize(),
                options,
                getattr(reading.choices, f"{role}_column"),
            )


def _filters(reading: Reading) -> Iterator[Component]:
    found = reading.found
    for field in dict.fromkeys([*found.site, *found.status, *found.movement_type[:1]]):
        if len(values := list(reading.column(field).counts())[:50]) > 1:
            options = _AUTOMATIC | {f"{field.name}={ALL}": "All"}
            options |= {f"{field.name}={value}": f"Only {value[:30]}" for value in values}
            options |= {f"{field.name}!={value}": f"Not {value[:30]}" for value in values[:12]}
            chosen = next((own for own in reading.choices.where if own in options), "")
            yield _choice(f"where:{field.name}", f"Rows by {field.name[:30]}", options, chosen)


def _format(file: File, reading: Reading) -> Iterator[Component]:
    choices, table, told = reading.choices, reading.table, " ".join(reading.notes)
    if len(file.sheets) > 1:
        absent = {} if choices.prefix == file.choices.prefix else {NONE: "None"}
        sheets = (
            _AUTOMATIC | absent | {sheet: sheet for sheet in [*file.sheets, choices.sheet] if sheet}
        )
        yield _choice("sheet", "Sheet", sheets, choices.sheet)
    rows = {str(n): f"Line {n}" for n in range(1, 31)}
    yield _choice("header-row", "Header", _AUTOMATIC | {"0": "None"} | rows, choices.header_row)
    if table.encoding_guessed or choices.encoding:
        yield _choice("encoding", "Code page", _AUTOMATIC | CODE_PAGES, choices.encoding)
    if "decimal" in told:
        yield _choice("decimal", "Decimal mark", _AUTOMATIC | _MARKS, choices.decimal)
    if choices.dates:
        yield _choice("dates", "Dates", _DATES, choices.dates)
    if choices.repeats or "repeat one figure" in told:
        repeats = {answer: label.capitalize() for answer, label in REPEATS.items()}
        yield _choice("repeats", "Repeated figure", _AUTOMATIC | repeats, choices.repeats)


def _kind(reading: Reading) -> Component:
    try:
        chosen = reading.kind
    except InputError:
        chosen = ""
    return _choice("kind", "is", ({} if chosen else {"": "…"}) | KINDS, chosen)


def reading_card(
    purpose: str, file: File, reading: Reading, understood: bool, busiest: pd.DataFrame | None
) -> Component:
    table, prefix = reading.table, reading.choices.prefix
    head = [html.H2(file.name or "The file"), _kind(reading), html.Span(className="grow")]
    if prefix == file.choices.prefix:
        head.append(button("Remove", "quiet", data_remove=prefix))
    try:
        controls = [
            *_roles(purpose, reading),
            *_limits(reading),
            *_filters(reading),
            *_format(file, reading),
        ]
    except InputError:  # the rows themselves are damaged
        controls = list(_format(file, reading))
    notes = reading.describe() if understood else [f"Read as {table.description}."]
    width = min(len(table.names), 30)
    rows = [[cell[:40] for cell in [*row, *[""] * width][:width]] for row in table.sample[:3]]
    first_rows = plain_table(f"The first rows of the {purpose}", table.names[:width], rows)
    parts = [
        html.Div(head, className="row"),
        html.P(" ".join(notes)),
        html.Div(controls, className="row on-screen"),
        html.Details([html.Summary("First rows"), first_rows], open=not understood),
    ]
    sides: list[Component] = [html.Div(parts, className="stack")]
    if busiest is not None:
        top = [
            [sku[:30], f"{trips:,.10g}", f"{n:,}"] for sku, trips, n in busiest.to_numpy().tolist()
        ]
        sides.append(plain_table("The five busiest SKUs", ["Busiest SKUs", "Trips", "Loads"], top))
    return html.Section(
        sides,
        className="card reading",
        id="slot-reading" if purpose == "activity" else f"{purpose}-reading",
        **attributes(data_prefix=prefix),
    )
