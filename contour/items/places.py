"""Where a table says that each SKU is now. A bin that it was once picked from is not that."""

import numpy as np
import pandas as pd

from contour.arrays import Bools, Floats, Ints
from contour.records.bins import in_rack
from contour.records.directions import ISSUE, RECEIPT, TRANSFER
from contour.records.locations import location_column
from contour.records.reading import Reading
from contour.tables.table import Column, Question

Places = list[tuple[int, str]]
"""(item, text)."""


def parts(reading: Reading) -> tuple[str, ...]:
    return () if reading.location else tuple(reading.parts)


def listed(reading: Reading, item: Ints, rows: Bools) -> Places:
    """Every location on these rows."""
    if not (column := location_column(reading)):
        return []
    pairs = pd.unique(item[rows] * len(column.values) + column.codes[rows]).tolist()
    found = (divmod(pair, len(column.values)) for pair in pairs)
    return sorted((own, column.values[k]) for own, k in found if column.values[k])


def strays(reading: Reading) -> dict[str, str]:
    if not (column := location_column(reading)) or reading.date:
        return {}
    rows = np.flatnonzero(reading.wanted & ~reading.rows & column.where(bool))
    rows = rows[np.isin(reading.table.lines[rows], reading.skipped.line)]
    lines = reading.table.lines
    return {
        column.at(k): reading.skus.at(k) or f"(the load of line {lines[k]})" for k in rows.tolist()
    }


def _last_rows(keys: Ints, rows: Bools, moments: Floats | None) -> Ints:
    """For each key, its latest row; of equal times, the one further down."""
    order = np.flatnonzero(rows)
    if moments is not None:
        order = order[np.argsort(np.nan_to_num(moments[order], nan=-np.inf), kind="stable")]
    last = np.full(keys.max() + 1, -1)
    last[keys[order]] = order
    return last[last >= 0]


def _latest_rows(reading: Reading, keys: Ints, rows: Bools, column: Column) -> Ints:
    """Whether day or month comes first is asked only if it changes the answer."""
    try:
        return _last_rows(keys, rows, reading.moments())
    except Question:
        assert reading.both_moments is not None
        one, other = (_last_rows(keys, rows, moments) for moments in reading.both_moments)
        if np.array_equal(column.codes[one], column.codes[other]):
            return one
        raise


def _in_rack(column: Column) -> Bools:
    return column.where((in_rack(column.values) or set(column.values) - {""}).__contains__)


def latest(reading: Reading, item: Ints) -> Places:
    """Of order lines: the bin of each SKU's last line."""
    if not (column := location_column(reading)):
        return []
    rows = reading.rows & _in_rack(column)
    last = _latest_rows(reading, item, rows, column)
    if len(pd.unique(item[rows] * len(column.values) + column.codes[rows])) > len(last):
        order = f"by '{reading.date.name}'" if reading.date else "by the order of the rows"
        reading.note(
            f"Some SKUs were picked from several bins; the latest, {order}, is taken as current."
        )
    return sorted((int(item[row]), column.at(row)) for row in last.tolist())


def of_ledger(reading: Reading, item: Ints, direction: Ints) -> Places:
    """The bins with a balance left; for a SKU without any, the last bin that it was issued from."""
    if not (source := location_column(reading)):
        return []
    target = reading.column(reading.found.destination[0]) if reading.found.destination else source
    amounts = np.abs(np.nan_to_num(reading.amounts, nan=1))
    leaves = np.isin(direction, (ISSUE, TRANSFER)) & _in_rack(source)
    arrives = np.isin(direction, (RECEIPT, TRANSFER)) & _in_rack(target)
    entries = pd.concat(
        pd.DataFrame(
            {
                "item": item[rows],
                "bin": np.array(column.values, dtype=object)[column.codes[rows]],
                "amount": sign * amounts[rows],
            }
        )
        for rows, column, sign in ((leaves, source, -1), (arrives, target, 1))
    )
    balance = entries.groupby(["item", "bin"]).amount.agg(["sum", "max"])
    held = set(balance.index[balance["sum"] > 1e-9])
    # A bin that was filled and then emptied within the ledger is known to be empty.
    emptied = set(balance.index[(balance["max"] > 0) & (balance["sum"].abs() <= 1e-9)])
    stocked, taken = {own for own, _ in held}, {code for _, code in held}
    for row in _latest_rows(reading, item, leaves, source).tolist():
        place = int(item[row]), source.at(row)
        if place[0] not in stocked and place[1] not in taken and place not in emptied:
            held.add(place)
    return sorted((int(own), code) for own, code in held)
