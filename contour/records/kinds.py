"""What a table is, which decides what a repeated SKU, a quantity, a sign and a location mean."""

import numpy as np
import pandas as pd

from contour.records import roles
from contour.records.candidates import Candidates
from contour.records.choices import HISTORY, ITEMS, LOCATIONS, ORDER_LINES, PERIODS, STOCK
from contour.records.directions import type_directions
from contour.records.fields import Field
from contour.tables.numbers import rough_numbers
from contour.tables.table import Table
from contour.tables.vocabulary import concepts

RETURNS = 0.25
"""Up to this share of negative lines may be returns among orders. More make a ledger."""


class _Repetition:
    """How often the SKUs recur."""

    def __init__(self, table: Table, found: Candidates, sku: Field) -> None:
        self._table, column = table, table.column(sku.position)
        self._named = column.where(bool)
        self._sku = column.codes[self._named]
        lines = np.bincount(self._sku, minlength=1)
        self._lines = lines = lines[lines > 0]
        # A few SKUs listed twice do not make a list into order lines, nor does each listed twice.
        self.once = len(lines) >= 0.9 * lines.sum()
        self.even = self.once or lines.min() == lines.max()
        places = found.location[:1] or list(found.parts.values())
        self.once_a_bin = bool(places) and self.pairs(*places) >= 0.9 * len(self._sku)

    def pairs(self, *others: Field) -> int:
        keys = self._sku
        for other in others:
            column = self._table.column(other.position)
            keys = pd.factorize(keys * len(column.values) + column.codes[self._named])[0]
        return len(pd.unique(keys))

    def belongs_to_sku(self, field: Field) -> bool:
        """One figure on all rows of a SKU."""
        return len(field.distinct) > 2 and self.pairs(field) == len(self._lines)


def _negative_share(table: Table, found: Candidates) -> float:
    signed = [f for f in (*found.quantity, *found.slots) if not f.says("stock")]
    if not signed:
        return 0.0
    column = table.column(signed[0].position)
    return float((rough_numbers(column.values) < 0)[column.codes].sum() / max(len(column.codes), 1))


def _has_directions(table: Table, found: Candidates) -> bool:
    if found.source and found.destination:
        return True
    if found.in_and_out and (found.date or found.order):
        return True
    for field in found.movement_type[:1]:
        types = type_directions(table.column(field.position).counts())
        fit = roles.movement_type(field)
        unknown = 0.5 < fit < 1 or (fit < 1 and found.date and not found.order)
        if "receipt" in types.values() or (unknown and len(types) > 1):
            return True
    return False


def plausible_kinds(table: Table, found: Candidates, sku: Field | None) -> list[str]:
    """The likeliest first. More than one calls for a question."""
    named = [f for f in found.activity if roles.activity(f) >= roles.DEMAND]
    dated, placed = bool(found.date), bool(found.location or found.parts)
    if placed and not (named or dated or found.order or found.quantity or found.stock) and not sku:
        return [LOCATIONS]
    if found.periods:
        return [PERIODS]
    if not sku:
        return [ITEMS]
    rows, negative = _Repetition(table, found, sku), _negative_share(table, found)
    counted = [f for f in named if roles.activity(f) >= roles.TRIPS]
    if not (counted or (named and rows.once and not dated)) and _has_directions(table, found):
        return [HISTORY]
    if not counted and negative > RETURNS and (dated or found.order or not rows.once):
        return [HISTORY]

    title = concepts(table.title)
    lines_have_amounts = any(not f.says("stock") for f in found.quantity)
    stocked = (found.stock and not lines_have_amounts) or (
        "stock" in title and title.isdisjoint(["trips", "trip", "out", "demand", "sales", "order"])
    )
    listed = rows.once or rows.once_a_bin
    # Where no SKU recurs, counting lines tells nothing.
    telling = not rows.once or not (
        named or any(not roles.quantity(f) for f in found.activity if roles.activity(f) > 0.1)
    )
    if found.order and telling and not (stocked and listed):
        return [ORDER_LINES]
    # "Quantity shipped" is a total in a list, but one line's amount among lines.
    totals = [
        f
        for f in named
        if not (f.says("quantity") or f.says_only("trip")) or f.says("period days trips")
    ]
    if totals or (named and (rows.once or (listed and not dated) or rows.belongs_to_sku(named[0]))):
        return [ITEMS]
    if stocked and not named:
        return [STOCK]
    lots = any(f.says("lot pallet") for f in found.fields)
    if dated:
        if (
            placed
            and rows.once_a_bin
            and not named
            and not any(f.says("trip out") for f in found.fields)
        ):
            return [STOCK, ORDER_LINES]
        return [ITEMS if rows.once and found.activity else ORDER_LINES]
    unnamed = [f for f in found.activity if not roles.quantity(f)]
    if listed or (lots and placed):
        if placed and unnamed and not (found.quantity or found.slots):
            return [ITEMS]
        if placed or found.slots or (lots and not found.activity):
            return [STOCK]
        return [ITEMS if len(found.fields) > 1 else ORDER_LINES]
    if (rows.even and found.activity) or any(map(rows.belongs_to_sku, unnamed[:3])):
        return [ITEMS]
    return [STOCK if found.slots and not found.activity else ORDER_LINES]
