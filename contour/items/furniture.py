"""Rows of an export that are no data: empty ones, totals, repeated headers, rules and notes."""

import re

import numpy as np

from contour.arrays import Bools, Floats
from contour.tables.table import (
    TOTAL_WORDS,
    Column,
    Table,
    filled,
    header_key,
    is_total,
    is_total_label,
)

_LIKE_A_TOTAL = re.compile(rf"^\W*({TOTAL_WORDS}) | ({TOTAL_WORDS})\W*$", re.I)
_NOTE = re.compile(
    r"[-=_*#`+| ]{3,}$|\*+$|(page|seite) \d|\(?\d+ (rows?|records?|zeilen|datensätze)\b"
    r"|(average|mittelwert|durchschnitt):?$",
    re.I,
)
_SUBHEADERS = ("no", "nr", "number", "nummer")


def find_furniture(table: Table, sku: Column, activity: Floats | None) -> dict[str, Bools]:
    """Masks by kind of row. The empty ones are under ``""``."""
    count, named = len(sku.codes), sku.where(bool)
    empty, totals = np.zeros(count, dtype=bool), sku.where(is_total_label)
    if activity is not None:
        # A total is at least the row above it, so an item that is called SUM stays an item.
        totals &= ~((activity > 0) & (activity < np.append(np.inf, activity[:-1])))
    for index in np.flatnonzero(~named).tolist():
        row = table.row(index)
        empty[index], totals[index] = not filled(row), is_total(row)

    notes = sku.where(_NOTE.match)
    last_rows = np.flatnonzero(~empty)[-6:].tolist()
    for index in last_rows[1:]:
        lone = len(table.names) > 1 and filled(table.row(index)) == 1
        apart = empty[index - 1] or totals[index - 1] or notes[index - 1]
        notes[index] |= lone and apart and not totals[index]

    # "Total Tools" could be an item, and a row without a SKU a mistake. The numbers decide.
    suspects = set(np.flatnonzero(sku.where(_LIKE_A_TOTAL.search)).tolist())
    if activity is None:
        for index in suspects:
            totals[index] = 2 * filled(table.row(index)) <= len(table.names)
    else:
        suspects.update(k for k in last_rows if is_total(table.row(k)))
        suspects.update([k for k in last_rows if not notes[k]][-1:] if named.sum() > 1 else [])
        suspects -= {k for k in suspects if named[k] and not _labelled(table, sku, k)}
        _confirm_sums(sorted(suspects), np.nan_to_num(activity), named & ~notes, totals)
    return {"": empty, "a total": totals, "a note": notes, "a header": _headers(table, sku)}


def _labelled(table: Table, sku: Column, index: int) -> bool:
    return bool(_LIKE_A_TOTAL.search(sku.at(index))) or is_total(table.row(index))


def _confirm_sums(suspects: list[int], activity: Floats, data: Bools, totals: Bools) -> None:
    """Mark suspects that equal the sum of all rows above, or of those since the last total."""
    whole, part, start = 0.0, 0.0, 0
    for index in sorted({*suspects, *np.flatnonzero(totals).tolist()}):
        above = float(activity[start:index][data[start:index]].sum())
        whole, part, start = whole + above, part + above, index
        totals[index] |= whole > 0 and bool(np.isclose(activity[index], [whole, part]).any())
        if totals[index]:
            part, start = 0.0, index + 1


def _headers(table: Table, sku: Column) -> Bools:
    """The header again, as on each printed page, or its second line."""
    headers = sku.where(table.names.__contains__)
    for index in np.flatnonzero(headers).tolist():
        row = table.row(index)
        headers[index] = sum(map(str.__eq__, row, table.names)) >= min(2, len(table.names))
    headers[0:1] |= len(headers) > 0 and header_key(sku.at(0)) in _SUBHEADERS
    return headers
