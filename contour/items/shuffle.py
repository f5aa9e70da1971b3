"""The rack while loads are moved in it. Every move goes to an empty spot that the load fits."""

from bisect import bisect_left
from collections import defaultdict

import numpy as np

from contour.arrays import Ints
from contour.items.plan import Plan

OUTSIDE = -1
"""Set down at the I/O point, for want of a free spot."""

Move = tuple[int, int, int]
"""Load, from, to."""


class Shuffle:
    """Its loads are the plan's whose location is known, and then the strays."""

    def __init__(self, plan: Plan) -> None:
        self.warehouse, self.fit = plan.warehouse, plan.fit
        self.known = np.flatnonzero(plan.today >= 0)
        strays = len(plan.item) + np.arange(len(plan.strays))
        self.kind: Ints = plan.fit.load_kind[np.append(self.known, strays)]
        self.at: Ints = np.append(plan.today[self.known], plan.stray_spots)
        self.trips = np.append(plan.trips[self.known], np.zeros(len(strays)))
        self.count: Ints = np.bincount(self.at, minlength=len(self.warehouse.bin))
        """Loads in each spot. Today, a bin may be shared."""
        self.moves: list[Move] = []
        self._holders: dict[int, list[int]] = defaultdict(list)
        for load, spot in enumerate(self.at.tolist()):
            self._holders[spot].append(load)
        self._spot_kind = plan.fit.spot_kind.tolist()
        self._fitting = [np.flatnonzero(row).tolist() for row in plan.fit.matrix]
        # For each kind of spot: its spots in rank order, and a byte for each that is 1 if free.
        self._spots: dict[int, list[int]] = defaultdict(list)
        self._free: dict[int, bytearray] = defaultdict(bytearray)
        self._place: list[int] = []
        for spot, loads in enumerate(self.count[: self.warehouse.size].tolist()):
            kind = self._spot_kind[spot]
            self._place.append(len(self._spots[kind]))
            self._spots[kind].append(spot)
            self._free[kind].append(not loads)
        self.goal: Ints = np.append(plan.spot[self.known], self._rests_of_strays(plan))

    def _rests_of_strays(self, plan: Plan) -> Ints:
        """A stray stays, unless the plan needs its spot."""
        spare = np.ones(len(self.count), dtype=bool)
        spare[plan.spot], spare[self.warehouse.size :] = False, False
        goals = np.where(spare[plan.stray_spots], plan.stray_spots, OUTSIDE)
        spare[plan.stray_spots] = False
        for k in np.flatnonzero(goals == OUTSIDE).tolist():
            fitting = np.flatnonzero(
                spare & self.fit.matrix[self.kind[len(self.known) + k]][self.fit.spot_kind]
            )
            if len(fitting):
                goals[k] = fitting[np.argmin(self.count[fitting])]
                spare[goals[k]] = False
        return goals

    def fits(self, loads: Ints, spots: Ints) -> np.ndarray:
        return self.fit.matrix[self.kind[loads], self.fit.spot_kind[spots]]

    def free_near(self, load: int, spot: int) -> int:
        """The free spot that fits the load and is nearest to ``spot`` in rank."""
        near = []
        for kind in self._fitting[self.kind[load]]:
            spots, free = self._spots[kind], self._free[kind]
            k = bisect_left(spots, spot)
            near += [spots[own] for own in (free.rfind(1, 0, k), free.find(1, k)) if own >= 0]
        return min(near, key=lambda own: abs(own - spot), default=OUTSIDE)

    def move(self, load: int, target: int) -> None:
        origin = int(self.at[load])
        if origin != OUTSIDE:
            self._holders[origin].remove(load)
            self.count[origin] -= 1
            if not self._holders[origin] and origin < self.warehouse.size:
                self._free[self._spot_kind[origin]][self._place[origin]] = 1
        if target != OUTSIDE:
            self._free[self._spot_kind[target]][self._place[target]] = 0
            self._holders[target].append(load)
            self.count[target] += 1
        self.at[load] = target
        self.moves.append((load, origin, target))

    def swap(self, one: int, other: int) -> None:
        """Three moves, as the second load must wait somewhere."""
        here, there = int(self.at[one]), int(self.at[other])
        self.move(other, self.free_near(other, there))
        self.move(one, there)
        self.move(other, here)

    def bring_home(self, load: int, hasty: bool = False) -> None:
        """To its goal. Loads in the way go to theirs first or, if ``hasty``, to any free spot."""
        waiting = {load: None}
        while waiting:
            last = next(reversed(waiting))
            goal = int(self.goal[last])
            other = next((own for own in self._holders.get(goal, ()) if own != last), None)
            if other is None or self.at[last] == goal:
                if self.at[last] != goal:
                    self.move(last, goal)
                del waiting[last]
            elif other in waiting:
                self.move(other, self.free_near(other, goal))
            elif (
                hasty
                and self.goal[other] != OUTSIDE
                and self.count[self.goal[other]]
                and (free := self.free_near(other, int(self.goal[other]))) != OUTSIDE
            ):
                self.move(other, free)
            else:
                waiting[other] = None
