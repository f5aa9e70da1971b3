"""A table's rows, added up by SKU. No row is left out without a word."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from contour import checks
from contour.arrays import Bools, Floats, Ints
from contour.checks import InputError
from contour.items.columns import Choices, Columns
from contour.items.furniture import find_furniture
from contour.items.headers import KNOWN
from contour.tables import Source, read_table
from contour.tables.encoding import CODE_PAGES, looks_western
from contour.tables.numbers import MARKS, read_numbers
from contour.tables.table import Body, Column, Question, Table

MAX_ACTIVITY = 1e15


@dataclass(frozen=True)
class Items:
    """Sorted by SKU, so that the order of a file's rows does not matter."""

    skus: list[str]
    activity: Floats
    slots: Floats
    """Locations needed; 0 where the file does not say."""
    places: list[tuple[int, str]]
    """Current locations, as (position in ``skus``, text)."""
    strays: dict[str, str]
    """What stands at the locations of unusable rows. It gets no place, but takes up room."""
    skipped: pd.DataFrame
    """Rows that cannot be used: ``line``, ``sku``, ``reason``."""
    notes: list[str]


def open_table(source: Source, choices: Choices) -> Table:
    if choices.decimal:
        checks.one_of("decimal", choices.decimal, MARKS)
    return read_table(source, KNOWN.__contains__, choices.sheet, choices.encoding)


def read_items(table: Table, columns: Columns, choices: Choices) -> Items:
    texts = [k for k in (columns.sku, columns.location) if k is not None]
    body = table.body(texts, [k for k in (columns.activity, columns.slots) if k is not None])
    sku, count = body.columns[columns.sku], len(body.lines)
    _check_encoding(table, sku)
    notes = [f"Read as {table.description}.", columns.describe(table)]

    def numbers(position: int | None, default: float) -> Floats:
        if position is None:
            return np.full(count, default)
        values, note = read_numbers(table, body.columns[position], body.lines, choices.decimal)
        notes.extend({note} - {"", *notes})
        return values

    activity, slots = numbers(columns.activity, 1.0), numbers(columns.slots, 0.0)
    used = np.ones(count, dtype=bool)
    counted = columns.activity is None
    for kind, rows in find_furniture(table, sku, None if counted else activity).items():
        if kind and (rows & used).any():
            notes.append(f"Passed over as {kind}: {line_list(body.lines[rows & used], 10)}.")
        used &= ~rows
    data = used.copy()
    problems = {"more cells than the header": body.too_long, "no SKU": ~sku.where(bool)}
    if columns.activity is not None:
        problems["no activity"] = ~body.columns[columns.activity].where(bool)
        problems["activity is not a number"] = ~(np.abs(activity) <= MAX_ACTIVITY)
        problems["negative activity"] = activity < 0
    if columns.slots is not None:
        given = body.columns[columns.slots].where(bool)
        problems["locations needed is not a number above 0"] = given & ~(slots > 0)
    skipped = _skip(body, sku, used, problems)
    if not used.any():
        reason = f" Line {skipped.line[0]}: {skipped.reason[0]}." if len(skipped) else ""
        raise InputError("file", f"The file has no row that can be used.{reason}")

    # Padding can make several values one SKU; values of rows left out are no SKU at all.
    present = np.flatnonzero(np.bincount(sku.codes[used], minlength=len(sku.values)))
    skus = sorted({sku.values[k] for k in present.tolist()})
    position = {name: k for k, name in enumerate(skus)}
    item = np.array([position.get(name, 0) for name in sku.values])[sku.codes[used]]
    # Rounded, as sums in another order differ in the last bit, which would break ties.
    totals = _rounded(np.bincount(item, activity[used]).astype(float))
    if not totals.any():
        raise InputError("file", "Every activity is 0, so there is nothing to rank by.")
    needed = np.zeros(len(skus))
    if columns.slots is not None:
        np.maximum.at(needed, item, np.ceil(np.nan_to_num(slots[used]).clip(max=1e12)))
    notes.append(f"Rows used: {len(item):,}; SKUs: {len(skus):,}.")
    if not counted and len(item) > len(skus):
        largest = ", and need the largest of their numbers of locations" * bool(needed.any())
        notes.append(f"Rows with the same SKU add their activity{largest}.")
    places, strays = [], {}
    if columns.location is not None:
        location = body.columns[columns.location]
        places = _places(location, item, used)
        for row in np.flatnonzero(data & ~used & location.where(bool)).tolist():
            strays[location.at(row)] = sku.at(row) or f"(the load of line {body.lines[row]})"
    return Items(skus, totals, needed, places, strays, skipped, notes)


def _rounded(values: Floats) -> Floats:
    return np.array([float(f"{value:.13g}") for value in values.tolist()])


def _check_encoding(table: Table, sku: Column) -> None:
    odd = (value for value in sku.values if not looks_western(value))
    if table.encoding_guessed and (example := next(odd, None)):
        message = f"The file is not UTF-8, and a SKU reads '{example[:40]}'. Which code page is it?"
        raise Question("encoding", message, CODE_PAGES)


def _skip(body: Body, sku: Column, used: Bools, problems: dict[str, Bools]) -> pd.DataFrame:
    """Take rows with a problem out of ``used``, and list them."""
    reason = np.full(len(used), -1)
    for k, rows in enumerate(problems.values()):
        reason[used & rows] = k
        used &= ~rows
    rows = reason >= 0
    return pd.DataFrame(
        {
            "line": body.lines[rows],
            "sku": pd.array([sku.values[k] for k in sku.codes[rows].tolist()], dtype="str"),
            "reason": pd.array(np.array(list(problems), dtype=object)[reason[rows]], dtype="str"),
        }
    )


def _places(location: Column, item: Ints, used: Bools) -> list[tuple[int, str]]:
    pairs = pd.unique(item * len(location.values) + location.codes[used]).tolist()
    places = {(k // len(location.values), location.values[k % len(location.values)]) for k in pairs}
    return sorted(place for place in places if place[1])


def line_list(lines: Ints, most: int | None = None) -> str:
    """``line 4`` or ``lines 4, 7-9``."""
    breaks = np.flatnonzero(np.diff(lines) > 1)
    starts, ends = lines[np.append(0, breaks + 1)].tolist(), lines[np.append(breaks, -1)].tolist()
    runs = [str(a) if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True)]
    more = " and more" if most and len(runs) > most else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(runs[:most])}{more}"
