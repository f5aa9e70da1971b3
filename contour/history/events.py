"""Stores and retrievals of single loads, in time order. A SKU's oldest load leaves first."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from contour.arrays import Bools, Floats, Ints
from contour.items.ledger import least_opening, running_totals


@dataclass
class History:
    """``time``, ``sku`` and ``stores`` have one entry a move. Time 0 is the start.

    Loads are numbered as they arrive, the opening stock first.
    """

    time: Floats
    sku: Ints
    stores: Bools
    given: Ints
    """Each SKU's stock at the start, as far as a stock file tells it."""
    end: float

    def until(self, end: float) -> "History":
        """What was known by then. Not even the opening stock depends on what came later."""
        count = int(np.searchsorted(self.time, end))
        return History(self.time[:count], self.sku[:count], self.stores[:count], self.given, end)

    @cached_property
    def change(self) -> Ints:
        return 2 * self.stores - 1

    @cached_property
    def opening(self) -> Ints:
        return np.maximum(self.given, least_opening(self.sku, self.change, len(self.given))).astype(
            np.int64
        )

    @cached_property
    def stock(self) -> Ints:
        """After each move."""
        return self.opening.sum() + self.change.cumsum()

    @cached_property
    def load_sku(self) -> Ints:
        return np.append(
            np.repeat(np.arange(len(self.opening)), self.opening), self.sku[self.stores]
        )

    @cached_property
    def load(self) -> Ints:
        """That of each move."""
        load = self.opening.sum() + self.stores.cumsum() - 1
        by_sku, counts = (
            np.argsort(self.load_sku, kind="stable"),
            np.bincount(self.load_sku, minlength=len(self.given)),
        )
        sku = self.sku[~self.stores]
        load[~self.stores] = by_sku[
            (counts.cumsum() - counts)[sku] + running_totals(sku, np.ones(len(sku), np.int64)) - 1
        ]
        return load

    @cached_property
    def arrival(self) -> Floats:
        return np.append(np.zeros(self.opening.sum()), self.time[self.stores])

    @cached_property
    def departure(self) -> Floats:
        """Infinite for a load that is still there at the end."""
        departure = np.full(len(self.load_sku), np.inf)
        departure[self.load[~self.stores]] = self.time[~self.stores]
        return departure

    @cached_property
    def presence(self) -> Floats:
        """The share of the time for which each load is in stock. The sum is the mean stock."""
        return (np.minimum(self.departure, self.end) - self.arrival) / (self.end or 1)

    @cached_property
    def queue(self) -> Ints:
        """For each load, its SKU's stock once it is in."""
        waiting = running_totals(
            self.load_sku[: self.opening.sum()], np.ones(self.opening.sum(), np.int64)
        )
        return np.append(
            waiting, (self.opening[self.sku] + running_totals(self.sku, self.change))[self.stores]
        )

    @cached_property
    def by_sku(self) -> Ints:
        return np.argsort(self.sku, kind="stable")

    @cached_property
    def steps(self) -> list[int]:
        """A store is its load's number, and a retrieval ~number. The opening stock comes first."""
        return [*range(self.opening.sum()), *np.where(self.stores, self.load, ~self.load).tolist()]
