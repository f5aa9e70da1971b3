"""Blocked locations, as a setting (``3-5,1-2;7,4,R``) and as a table."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import groupby, product

from contour import checks
from contour.checks import InputError
from contour.records.sources import File
from contour.scenario.codes import FACES
from contour.tables.header import filled
from contour.tables.vocabulary import is_total, key

Place = tuple[int, ...]

_ENTRY = re.compile(r"(\d{1,7})(?:-(\d{1,7}))?,(\d{1,7})(?:-(\d{1,7}))?(?:,([LR12]))?")
_FACES = dict.fromkeys(["1", "l", "left", "links"], 1) | dict.fromkeys(
    ["2", "r", "right", "rechts"], 2
)
_AISLE = ("aisle", "gasse", "gang")
_ROLES = ("column", "row", "face")
_HEADERS = {
    **dict.fromkeys(["column", "columns", "col", "bay", "x", "spalte", "feld"], "column"),
    **dict.fromkeys(["row", "rows", "level", "tier", "y", "zeile", "ebene", "reihe"], "row"),
    **dict.fromkeys(["face", "side", "seite"], "face"),
}


def read_blocked(text: str, most: int) -> set[Place]:
    """Entries are ``COLUMNS,ROWS`` or ``COLUMNS,ROWS,FACE``; columns and rows may be ranges."""
    places: set[Place] = set()
    for entry in filter(None, "".join(text.upper().split()).split(";")):
        found = _ENTRY.fullmatch(entry)
        if found:
            columns = range(int(found[1]), int(found[2] or found[1]) + 1)
            rows = range(int(found[3]), int(found[4] or found[3]) + 1)
        if not (found and columns and rows):
            raise checks.refuse("blocked", entry, "column,row entries such as 3-5,1-2;7,4,R")
        if (most := most - len(columns) * len(rows)) < 0:
            raise InputError("blocked", "blocked lists more locations than the rack has.")
        face = (_FACES[found[5].lower()],) if found[5] else ()
        places.update((column, row, *face) for column, row in product(columns, rows))
    return places


def _runs(numbers: Iterable[int]) -> list[str]:
    runs = [
        [n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda p: p[1] - p[0])
    ]
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]


def write_blocked(places: Collection[Place]) -> str:
    """As rectangles, to keep links short."""
    rows_of = defaultdict(list)
    for column, row, *face in places:
        rows_of[column, "".join("," + FACES[number - 1] for number in face)].append(row)
    columns_of = defaultdict(list)
    for (column, side), rows in sorted(rows_of.items()):
        for run in _runs(rows):
            columns_of[run + side].append(column)
    return ";".join(
        f"{run},{rest}" for rest, columns in columns_of.items() for run in _runs(columns)
    )


def blocked_from_table(content: bytes, several_aisles: bool = False) -> str:
    """The setting for a table with ``column``, ``row`` and optionally ``face``."""
    table = File(content, {}).main("locations").table
    roles = [_HEADERS.get(key(name)) for name in table.names]
    if not table.has_header and len(roles) in (2, 3):
        roles = [*_ROLES[: len(roles)]]
    if roles.count("column") != 1 or roles.count("row") != 1:
        found = ", ".join(table.names[:10])
        raise InputError(
            "blocked", f"The blocked list needs one 'column' and one 'row'; it has {found}."
        )
    for k, name in enumerate(table.names):
        aisles = set(table.column(k).values) if key(name) in _AISLE else set()
        if len(aisles - {""}) + several_aisles > 1:
            message = f"Aisles are identical, so a location is blocked in all. Remove '{name}'."
            raise InputError("blocked", message)
    positions = [roles.index(role) for role in _ROLES if role in roles]
    table.load(positions)
    places: set[Place] = set()
    for index, line in enumerate(table.lines):
        column, row, face = [*(table.column(k).at(index) for k in positions), ""][:3]
        numbers = [checks.to_float(re.sub(",0+$", "", text)) for text in (column, row)]
        if all(n >= 1 and n.is_integer() for n in numbers) and (not face or face.lower() in _FACES):
            side = [_FACES[face.lower()]] if face else []
            places.add((*map(int, numbers), *side))
        elif (
            filled(cells := table.row(index))
            and not is_total(next(filter(None, cells)))
            and cells != table.names
        ):
            raise InputError(
                "blocked",
                f"Line {line} of the blocked list has column '{column[:20]}', row '{row[:20]}' and "
                f"face '{face[:20]}'. Columns and rows count from 1; a face is L, R or empty.",
            )
    return write_blocked(places)
