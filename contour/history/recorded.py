"""From the tables to a history of single loads in a warehouse."""

import datetime
from dataclasses import dataclass

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.checks import InputError
from contour.history.events import History
from contour.items.inputs import Inputs
from contour.items.items import Items, read_items
from contour.items.ledger import Ledger
from contour.items.stock_list import join
from contour.records.choices import HISTORY, KINDS, NONE, ORDER_LINES
from contour.records.directions import ISSUE, RECEIPT, type_directions
from contour.records.locations import location_column
from contour.records.reading import Reading
from contour.tables.table import Column, Question
from contour.tables.times import DAY

MAX_MOVES = 2_000_000
MOST_A_ROW = 60
"""A larger quantity is no number of loads: a truck holds about half as many pallets."""


@dataclass
class Recorded:
    history: History
    items: Items
    bins: Column | None
    """The bin that each move really used."""
    start: float | None
    """Seconds since 1970, or since any moment; None without times."""
    timed: bool
    """Whether moves have a time of day."""

    def when(self, time: float) -> str:
        if self.start is None:
            return f"at move {time + 1:,.0f}"
        if self.start < 3650 * DAY:
            return f"on day {time / DAY + 1:.0f}"
        moment = datetime.datetime.fromtimestamp(self.start + time, datetime.UTC)
        return f"on {moment:%Y-%m-%d %H:%M}".removesuffix(" 00:00")


class NoReplay(InputError):
    """The table is no history of whole loads, though it may still give a plan."""


def _check_kind(reading: Reading) -> None:
    found = reading.found
    if reading.kinds[0] == ORDER_LINES and found.movement_type and not reading.choices.kind:
        types = type_directions(reading.column(found.movement_type[0]).counts())
        reading.kinds = [HISTORY] if "issue" in types.values() else reading.kinds
    if reading.kinds[0] != HISTORY:
        raise NoReplay(
            "kind",
            f"This is read as {KINDS[reading.kinds[0]]}. A replay needs loads coming in and going "
            "out, told by a movement type, a sign, or from and to bins.",
        )


def _check_loads(reading: Reading, ledger: Ledger) -> None:
    """A row is one load, unless a column counts them. A quantity might."""
    if ledger.counts_loads or reading.choices.slots_column or (ledger.amount == 1).all():
        return
    each_alike = (pd.Series(ledger.amount).groupby(ledger.item).nunique() == 1).all()
    small = ledger.amount.max() <= MOST_A_ROW and not (ledger.amount % 1).any()
    if each_alike or (ledger.whole_loads and not small):
        return
    name = reading.quantity.name if reading.quantity else "the amounts"
    choices = {NONE: "each row moves one whole load"}
    if small and reading.quantity:
        raise Question(
            "slots-column",
            f"Is '{name}' a number of loads, or of pieces?",
            {name: "loads"} | choices,
        )
    raise Question(
        "slots-column",
        f"By '{name}', issues and receipts differ in size, so loads seem to be picked from and put "
        "back. A replay is for whole loads, and does not apply to that.",
        choices,
    )


def _bins(reading: Reading, rows: Ints, stores: np.ndarray) -> Column | None:
    if not (source := location_column(reading)):
        return None
    target = reading.column(reading.found.destination[0]) if reading.found.destination else source
    codes = np.where(stores, target.codes[rows] + len(source.values), source.codes[rows])
    return Column(source.values + target.values, codes)


def read_history(inputs: Inputs) -> Recorded:
    reading = inputs.activity
    with inputs.about(reading):
        _check_kind(reading)
        if (moments := reading.moments()) is not None:
            reading.skip("the time cannot be read", np.isnan(moments))
        own = read_items(reading)
        assert own.ledger
        ledger = own.ledger
        _check_loads(reading, ledger)
    stock = inputs.read_stock(own.skus)
    items = join(own, stock) if stock else own
    items.warnings = []
    position = {sku: k for k, sku in enumerate(items.skus)}
    loads = ledger.loads if ledger.counts_loads else np.ones(len(ledger.rows))
    given = items.stocked if items.stocked is not None else np.zeros(len(items.skus))
    if loads.sum() + given.sum() > MAX_MOVES:
        raise InputError("file", f"The history has more moves than the limit of {MAX_MOVES:,}.")
    each = np.repeat(np.arange(len(loads)), loads.astype(np.int64))
    time = ledger.moment[each] - ledger.moment[each[:1]]
    if len(each) < 2 or not time[-1]:
        raise NoReplay(
            "moves", "All moves are at one time, so there is no earlier half to learn from."
        )
    sku = np.array([position[name] for name in own.skus])[ledger.item[each]]
    stores = ledger.sign[each] == RECEIPT
    history = History(time, sku, stores, given.astype(np.int64), float(time[-1]))
    if not (ledger.sign == ISSUE).any() or not stores.any():
        missing = "retrievals" if stores.any() else "stores"
        raise NoReplay("moves", f"The history has no {missing}, and a replay needs both.")
    if reading.date:
        reading.note(f"Times from '{reading.date.name}'.")
    timed = moments is not None and bool((time % DAY).any())
    start = None if moments is None else float(ledger.moment[each[0]])
    return Recorded(history, items, _bins(reading, ledger.rows[each], stores), start, timed)
