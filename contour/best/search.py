"""Looking for the layout with the shortest dual command time."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain, permutations

import numpy as np

from contour.arrays import TIE, Floats, Ints
from contour.cycle import place
from contour.ranking import Layout, best_first, rank_locations, sort_locations
from contour.travel import Travel

EVERY_ORDER_UP_TO = 9
SWAPS_UP_TO = 200
WORK = 6_000_000
"""Locations sorted in one search. Counting work, not time, makes the result repeatable."""


class Search:
    """The best layout so far for fixed shares. Times leave out the fixed part of a cycle."""

    def __init__(self, travel: Travel, shares: Floats, expired: Callable[[], bool]) -> None:
        self.travel, self.shares, self.expired = travel, shares, expired
        self.time = math.inf
        self.order: Ints = np.arange(len(shares))
        self._noise = TIE * travel.scale
        self._steps = max(WORK // len(shares) // (3 if travel.rack.acceleration else 1), 40)

    def run(self, omegas: list[float]) -> Layout:
        """Descend from each ω, and from other starts, as there are many local minima."""
        count = len(self.shares)
        ranked = (best_first(rank_locations(self.travel.rack, omega)) for omega in omegas)
        for start in chain(ranked, self._other_starts()):
            self.descend(start)
            if self._steps <= 0 or self.expired():
                break
        if count <= EVERY_ORDER_UP_TO:
            self.descend(self._best_of_every_order())
        _, index = self._measure(self.order)
        return Layout(self.travel.rack, self.order, index)

    def _measure(self, order: Ints) -> tuple[float, Floats]:
        """The time, and each location's index under this layout: (t + Σ p·d) / 2."""
        placed = place(order, self.shares)
        onward = self.travel.pairs.times_to(placed)
        time = float(placed @ (2 * self.travel.one_way + onward))
        return time, np.maximum(self.travel.one_way + onward, 0) / 2

    def descend(self, order: Ints) -> None:
        time, index = self._measure(order)
        while self._steps > 0 and not self.expired():
            self._steps -= 1
            after = sort_locations(self.travel, index)
            after_time, after_index = self._measure(after)
            if after_time > time + self._noise:  # possible only with acceleration
                after, after_time, after_index = order, time, index
            stuck = after_time > time - self._noise
            order, time, index = after, after_time, after_index
            if stuck:
                if (swapped := self._best_swap(order, index)) is None:
                    break
                order = swapped
                time, index = self._measure(order)
        if time < self.time - self._noise:
            self.time, self.order = time, order

    def _best_swap(self, order: Ints, index: Floats) -> Ints | None:
        """On a small rack, single locations matter enough for a swap to beat a sort."""
        if len(order) > SWAPS_UP_TO:
            return None
        moved = self.shares[:, None] - self.shares
        rise = index[order] - index[order, None]
        change = 4 * moved * rise - 2 * moved**2 * _distances(self.travel)[np.ix_(order, order)]
        i, k = np.unravel_index(change.argmin(), change.shape)
        if change[i, k] > -10 * self._noise:
            return None
        swapped = order.copy()
        swapped[[i, k]] = order[[k, i]]
        return swapped

    def _other_starts(self) -> Iterator[Ints]:
        """Clusters around points near the I/O point, which break symmetry; then shuffles."""
        travel, count = self.travel, len(self.shares)
        rng = np.random.default_rng(0)
        for attempt in range(24):
            centre = np.array([int(count * rng.random() ** (3 if attempt % 2 else 1) / 2)])
            yield np.argsort(travel.one_way + travel.times_from(centre)[0], kind="stable")
        for _ in range(150 if count <= 25 else 20 if count <= SWAPS_UP_TO else 0):
            yield rng.permutation(count)

    def _best_of_every_order(self) -> Ints:
        priorities = _every_order(len(self.shares))
        placed = self.shares[priorities]
        times = ((placed @ _distances(self.travel) + 2 * self.travel.one_way) * placed).sum(axis=1)
        return np.argsort(priorities[times.argmin()])


@lru_cache(maxsize=1)
def _distances(travel: Travel) -> Floats:
    return travel.times_from(np.arange(len(travel.one_way)))


@lru_cache(maxsize=EVERY_ORDER_UP_TO)
def _every_order(count: int) -> np.ndarray:
    return np.fromiter(chain.from_iterable(permutations(range(count))), np.int8).reshape(-1, count)
