"""A table's rows, added up by SKU in the way that its kind calls for."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from contour.arrays import Floats, Ints
from contour.checks import InputError
from contour.items import places
from contour.items.halves import Halves, halves_of, time_order
from contour.items.ledger import Ledger, load_counts
from contour.records import roles
from contour.records.choices import HISTORY, ITEMS, LOCATIONS, ORDER_LINES, REPEATS, STOCK
from contour.records.directions import ISSUE, RECEIPT, read_directions, type_directions
from contour.records.reading import Reading
from contour.tables.numbers import is_blank
from contour.tables.table import Question, line_list
from contour.warehouse.fit import Needs

MAX_ACTIVITY = 1e15


@dataclass
class Items:
    """Sorted by SKU, so that the order of a file's rows does not matter."""

    skus: list[str]
    activity: Floats
    slots: Floats
    """Locations needed; 0 where the file does not say."""
    places: list[tuple[int, str]]
    """Current locations, as (position in ``skus``, text)."""
    place_parts: tuple[str, ...] = ()
    """What the parts of that text are, where it was put together from several columns."""
    strays: dict[str, str] = field(default_factory=dict)
    """What stands at the locations of unusable rows. It gets no place, but takes up room."""
    warnings: list[str] = field(default_factory=list)
    needs: Needs = field(default_factory=lambda: Needs({}))
    """Of each SKU's largest load."""
    sizes_at: dict[str, dict[tuple[int, str], float]] = field(default_factory=dict)
    """The weight and height of single loads, by their entry in ``places``."""
    halves: Halves = field(default_factory=Halves)
    ledger: Ledger | None = None
    """Of a movement history, in this table's own numbering of SKUs."""
    stocked: Floats | None = None
    """The loads that a stock list gives."""
    peak_loads: int = 0
    """Where the stock is a history's: the sum of the SKUs' peaks, if that is well above it."""

    def busiest(self, loads: np.ndarray) -> pd.DataFrame:
        """The five SKUs with the most trips, by which a misread file is seen at once."""
        top = np.argsort(-self.activity, kind="stable")[:5]
        skus = [self.skus[k] for k in top]
        return pd.DataFrame({"sku": skus, "trips": self.activity[top], "locations": loads[top]})


def read_items(reading: Reading) -> Items:
    """From any table that tells the activity."""
    if not reading.table.sample:
        raise InputError("file", "The file has no row that can be used.")
    if reading.kind == LOCATIONS:
        raise Question(
            "sku-column",
            "This is a location list: it names no items. Give the items too, and this file as "
            "their locations. Or is one of its columns the SKU?",
            {f.name: f.name for f in reading.found.fields if f.cells},
            "locations",
        )
    if reading.kind == STOCK and not reading.activity:
        doubt = any(
            roles.activity(f) > 0.1 and not roles.quantity(f) for f in reading.found.activity
        )
        question = reading.ask_for_activity(
            f"This {'looks like' if doubt else 'is'} a stock list: it says what lies in the rack, "
            "not how often it is fetched. Give the activity too (order lines, or picks by SKU), "
            "with this file as the stock. Or does one of its columns hold trips?"
        )
        question.role = "stock"
        raise question
    trips = _trips(reading)
    slots = read_slots(reading) if reading.kind != HISTORY else np.zeros(len(trips))
    if reading.kind == HISTORY:
        if counts := load_counts(reading):
            trips = np.ceil(np.abs(reading.numbers(counts)))
            reading.skip("the number of loads is not a number", ~(trips <= MAX_ACTIVITY))
            reading.note(f"Each row moves as many loads as '{counts.name}' says.")
            trips = np.nan_to_num(trips)
        directions = read_directions(reading)
        trips = trips * _counted_moves(reading, directions.of_row, directions.source)
    skus, item = number_skus(reading)
    rows = reading.rows
    if reading.kind in (HISTORY, ORDER_LINES):
        totals: Floats = np.bincount(item[rows], trips[rows], len(skus)).astype(float)
        held = (
            places.of_ledger(reading, item, directions.of_row)
            if reading.kind == HISTORY
            else places.latest(reading, item)
        )
    else:
        totals, held = _totals(reading, item, trips), places.listed(reading, item, rows)
    if not totals.any():
        raise InputError("file", "Every activity is 0, so there is nothing to rank by.")
    needed = np.zeros(len(skus))
    np.maximum.at(needed, item[rows], slots[rows])
    # Rounded, as sums in another order differ in the last bit, which would break ties.
    totals = np.array([float(f"{total:.13g}") for total in totals.tolist()])
    items = Items(
        skus, totals, np.ceil(needed), held, places.parts(reading), places.strays(reading)
    )
    items.warnings, items.halves = (
        list(_doubts(reading, totals)),
        halves_of(reading, item, trips, len(skus)),
    )
    if reading.kind == HISTORY:
        items.ledger = Ledger.of(reading, item, directions.of_row, time_order(reading))
    return items


def take_stock_from_history(items: Items, own: Items) -> None:
    """``own`` is the history's table; ``items`` may add the stock at its start."""
    ledger = own.ledger
    if not (ledger and (ledger.sign == RECEIPT).any()):
        return
    at = pd.Index(items.skus).get_indexer(pd.Index(own.skus))
    mean, peak = ledger.mean_and_peak(items.slots[at])
    items.slots[at] = np.maximum(np.rint(mean), 1)
    extra = int((np.maximum(np.ceil(peak - 1e-9), 1) - items.slots[at]).sum())
    items.peak_loads = int(items.slots.sum()) + extra if extra > 0.05 * items.slots.sum() else 0
    if not ledger.whole_loads:
        items.warnings.append(
            "Loads seem to be picked from, so a SKU's usual receipt is taken as one load. If it "
            "is several, the saving is far smaller: add a stock list."
        )


def number_skus(reading: Reading) -> tuple[list[str], Ints]:
    """The SKUs of the rows that are used, and each row's position among them."""
    reading.check_not_empty()
    skus = sorted(reading.skus.counts(reading.rows))
    position = {name: k for k, name in enumerate(skus)}
    reading.note(f"Rows used: {reading.rows.sum():,}; SKUs: {len(skus):,}.")
    return skus, np.array([position.get(name, 0) for name in reading.skus.values])[
        reading.skus.codes
    ]


def read_slots(reading: Reading) -> Floats:
    if not reading.slots:
        return np.zeros(len(reading.rows))
    slots, blank = reading.numbers(reading.slots), reading.column(reading.slots).where(is_blank)
    reading.skip("locations needed is not a number of 0 or more", ~blank & ~(slots >= 0))
    return np.nan_to_num(slots).clip(0, 1e12)


def _trips(reading: Reading) -> Floats:
    trips = np.zeros(len(reading.rows)) + (not reading.activity)
    for own in reading.activity:
        values = np.where(reading.column(own).where(is_blank), 0, reading.numbers(own))
        reading.skip("activity is not a number", ~(np.abs(values) <= MAX_ACTIVITY))
        trips += np.nan_to_num(values)
    used = trips[reading.rows]
    if reading.kind == HISTORY:
        return np.abs(trips)
    if (used < 0).sum() > 4 * (used > 0).sum():
        reading.note("The activity is written as negative numbers; their size counts.")
        trips = -trips
    reading.skip("negative activity", trips < 0)
    if reading.kind == ORDER_LINES and not reading.activity:
        returned = reading.amounts < 0
        for own in reading.found.movement_type[:1]:
            types = type_directions(reading.column(own).values)
            returned |= reading.column(own).where(
                {v for v in types if types[v] == "return"}.__contains__
            )
        if (returned := returned & reading.rows).any():
            lines = line_list(reading.table.lines[returned], 5)
            reading.note(
                f"Returns are no trips out of the rack: {returned.sum():,} row(s), {lines}."
            )
            trips[returned] = 0
        if (
            reading.quantity
            and reading.quantity.says("demand trip")
            and (unfilled := reading.rows & (reading.amounts == 0)).any()
        ):
            reading.note(
                f"Lines with 0 in '{reading.quantity.name}' are no trips: {unfilled.sum():,}."
            )
            trips[unfilled] = 0
    return trips


def _doubts(reading: Reading, totals: Floats) -> Iterator[str]:
    """What could make the plan wrong, but is too unlikely for a question."""
    found, choices = reading.found, reading.choices
    if (
        reading.kind == ITEMS
        and not choices.activity_column
        and roles.activity(reading.activity[0]) < roles.DEMAND
    ):
        yield (
            f"'{reading.activity[0].name}' is taken as the activity. If it is stock on hand or "
            "money, this plan is wrong: choose another column, or give order lines."
        )
    if reading.kind != ORDER_LINES or reading.activity:
        return
    if len(totals) > 2 and totals.min() == totals.max():
        yield "Every SKU has as many lines as any other, so the lines tell nothing about the order."
    if reading.quantity and reading.quantity.says("in"):
        yield f"By '{reading.quantity.name}', these lines are receipts. Each counts as a trip."
    unknown = [
        f
        for f in found.unknown
        if f.few and not f.codes and not f.numeric and reading.date and not found.order
    ]
    for own in [] if choices.where else [*found.movement_type, *unknown][:1]:
        if 1 < len(values := list(reading.column(own).counts(reading.rows))) < 9:
            yield (
                f"Every line counts as a trip, whatever its '{own.name}': "
                f"{', '.join(values)[:100]}. If some are receipts, filter them out."
            )


def _counted_moves(reading: Reading, direction: Ints, source: str) -> Floats:
    issues, receipts = (int((direction == own).sum()) for own in (ISSUE, RECEIPT))
    others = int(reading.rows.sum()) - issues - receipts
    rest = f"; {others:,} other row(s) move nothing in or out" * bool(others)
    reading.note(f"By {source}: {issues:,} issue(s) and {receipts:,} receipt(s){rest}.")
    if receipts and not issues:
        reading.note("There are no issues, so the receipts count as trips.")
    elif not issues:
        raise Question(
            "kind",
            f"By {source}, no line takes a load out of the rack or into it.",
            {ORDER_LINES: "count every line as a trip"},
        )
    return (direction == (ISSUE if issues else RECEIPT)).astype(float)


def _totals(reading: Reading, item: Ints, trips: Floats) -> Floats:
    """A list with a row for each bin often repeats the SKU's total on each."""
    item, trips = item[reading.rows], trips[reading.rows]
    rows, added = np.bincount(item), np.bincount(item, trips).astype(float)
    if rows.max() == 1:
        return added
    once = np.zeros(len(rows))
    np.maximum.at(once, item, trips)
    recurring = (rows > 1) & (once > 0)
    same = recurring & np.isclose(added, once * rows)
    answer = reading.choices.repeats
    # Contour's own plan has each load's share, and dated rows each have their own figure.
    by_row = (
        "one_way" in reading.table.names
        or reading.date
        or "+" in (reading.choices.sheet or "")
        or len(pd.unique(trips)) == 1
    )
    if not answer and not by_row and same.sum() >= 0.8 * recurring.sum() > 0:
        answer = "once" if reading.location or reading.parts else None
        one, other = (
            np.unique(own, return_inverse=True)[1] for own in (added, np.where(same, once, added))
        )
        if not answer and not np.array_equal(one, other):
            example = reading.skus.at(int(np.flatnonzero(reading.rows)[same[item].argmax()]))
            raise Question(
                "repeats",
                f"SKUs such as '{example[:40]}' have several rows with the same figure. Is that "
                "their total each time?",
                REPEATS,
            )
    if answer == "once":
        reading.note(
            f"{same.sum():,} SKU(s) repeat one figure on each of their rows: it counts once, as "
            "their total, and is shared among their locations."
        )
        return np.where(same, once, added)
    reading.note("Rows with the same SKU add their activity.")
    return added
