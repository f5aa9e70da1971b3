"""From today's locations to the plan, one load at a time, the largest savings first."""

import heapq

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.items.plan import Plan

SET_DOWN = "(set down at I/O)"
"""Where a load waits while two others change places in a full rack."""

_OUTSIDE = -1
WORK = 6_000_000
"""Spots looked at while the order is chosen afresh after each step; then steps go in batches."""


class Moves:
    """Every move goes to a location that is empty by then.

    Only loads whose location is known take part; the rest are put away afterwards. ``curve``
    holds (moves made, dual command time) after each step, which is one to three moves.
    """

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        known = np.flatnonzero(plan.today >= 0)
        # Strays come last. They have no trips, and are content wherever they stand.
        strays = np.array(list(plan.strays), dtype=np.int64)
        self._planned = len(known)
        self._skus = np.array([*plan.skus(known), *plan.strays.values()], dtype=object)
        self._at, self._goal = (np.append(at[known], strays) for at in (plan.today, plan.spot))
        self._trips = np.append(plan.trips[known], np.zeros(len(strays)))
        self._holder = np.full(plan.warehouse.size, -1)
        self._holder[self._at] = np.arange(len(self._at))
        # A load that makes room goes where it will not be in the way again, if it can.
        self._wanted = np.isin(np.arange(plan.warehouse.size), plan.spot).tolist()
        self._free = sorted((self._wanted[k], k) for k in np.flatnonzero(self._holder < 0).tolist())
        self._moves: list[tuple[int, int, int]] = []
        self.curve: list[tuple[int, float]] = []

        singly, steps = (
            min(max(WORK // (plan.warehouse.size + 500 * plan.scenario.aisles), 10), 2000),
            0,
        )
        while True:
            time, cost = plan.warehouse.measure(self._at, self._trips)
            self.curve.append((len(self._moves), time))
            waiting = np.flatnonzero(self._at != self._goal)
            if not waiting.size:
                break
            batch = 1 if steps < singly else 4 * steps // singly
            for load in self._best(waiting, cost)[:batch].tolist():
                self._bring_home(load)
            steps += batch

    @property
    def count(self) -> int:
        return len(self._moves)

    @property
    def today(self) -> float:
        return self.curve[0][1]

    @property
    def planned(self) -> float:
        return self.curve[-1][1]

    def summary(self) -> str:
        if self.planned >= self.today:
            return "Today's locations are at least as good, so no move is worth making."
        return (
            f"The first {self.needed_for(0.8):,} of {self.count:,} moves give 80% of the saving "
            f"on today, and the first {self.needed_for(0.5):,} give half."
        )

    def needed_for(self, share: float) -> int:
        """The moves after which that share of the whole saving is reached."""
        goal = self.today - share * (self.today - self.planned)
        return next((count for count, time in self.curve if time <= goal), self.count)

    def table(self) -> pd.DataFrame:
        load, origin, target = np.array(self._moves, dtype=np.int64).reshape(-1, 3).T
        codes = np.append(self._plan.locations.location.to_numpy(object), SET_DOWN)
        home = (target == self._goal[load]) & (load < self._planned)
        times = np.full(self.count + 1, np.nan)
        for count, time in self.curve:
            times[count] = time
        return pd.DataFrame(
            {
                "move": np.arange(1, self.count + 1),
                "sku": pd.array(self._skus[load], dtype="str"),
                "from": pd.array(codes[origin], dtype="str"),
                "to": pd.array(codes[target], dtype="str"),
                "purpose": np.where(home, "to its place", "makes room"),
                "dual_command_after": times[1:],
            }
        )

    def _best(self, waiting: Ints, cost: np.ndarray) -> Ints:
        """By saving for each move, counting the load that must make room."""
        origin, goal = self._at[waiting], self._goal[waiting]
        saving = self._trips[waiting] * (cost[origin] - cost[goal])
        other = self._holder[goal]
        free = self._best_free()
        refuge = origin if free is None else np.full(len(other), free)
        refuge = np.where(self._holder[self._goal[other]] < 0, self._goal[other], refuge)
        both = saving + self._trips[other] * (cost[goal] - cost[refuge])
        per_move = np.where(other < 0, saving, both / (3 if free is None else 2))
        return waiting[np.argsort(-per_move, kind="stable")]

    def _best_free(self) -> int | None:
        while self._free and self._holder[self._free[0][1]] >= 0:
            heapq.heappop(self._free)
        return self._free[0][1] if self._free else None

    def _bring_home(self, load: int) -> None:
        origin, goal = int(self._at[load]), int(self._goal[load])
        other = int(self._holder[goal])
        if other == load:  # it made room earlier in this batch, by going home
            return
        if other >= 0:
            home = int(self._goal[other])
            refuge = home if self._holder[home] < 0 else self._best_free()
            self._move(other, _OUTSIDE if refuge is None else refuge)
        self._move(load, goal)
        if other >= 0 and self._at[other] == _OUTSIDE:
            self._move(other, origin)

    def _move(self, load: int, target: int) -> None:
        origin = int(self._at[load])
        if origin != _OUTSIDE:
            self._holder[origin] = -1
            heapq.heappush(self._free, (self._wanted[origin], origin))
        if target != _OUTSIDE:
            self._holder[target] = load
        self._at[load] = target
        if load >= self._planned:
            self._goal[load] = target
        self._moves.append((load, origin, target))


def moves_for(plan: Plan) -> Moves | None:
    """None unless some load that is ever fetched has a known location."""
    return Moves(plan) if plan.trips[plan.today >= 0].any() else None


def location_notes(plan: Plan) -> list[str]:
    """What could not be made of the file's current locations."""
    known, problems = int((plan.today >= 0).sum()), plan.location_problems
    if plan.items.places and not known:
        return [
            f"No current location, such as '{plan.items.places[0][1][:40]}', is a location of this "
            f"rack, whose codes look like '{plan.locations.location[0]}'. To get moves, set the "
            "rack's size and the pattern of its location codes."
        ]
    notes = []
    if 0 < known < len(plan.today):
        notes.append(
            f"The current location of {known:,} of {len(plan.today):,} loads is known. Today's "
            "time and the moves cover those; put the others in their places afterwards."
        )
    if problems:
        more = f"; and {len(problems) - 5:,} more" if len(problems) > 5 else ""
        notes.append(f"Current locations: {'; '.join(problems[:5])}{more}.")
    return notes
