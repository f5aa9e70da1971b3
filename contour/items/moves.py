"""From today's locations towards the plan: first what must move, then what pays, then the rest."""

from functools import cached_property

import numpy as np
import pandas as pd

from contour.arrays import Floats
from contour.items.greedy import Greedy
from contour.items.plan import Plan
from contour.items.shuffle import OUTSIDE, Shuffle

SET_DOWN = "(set down at I/O)"
"""Where a load waits while two others change places in a full rack."""

SINGLY = 120
"""Steps that are each chosen afresh. After them, steps go in growing batches."""
ENOUGH = 0.8
"""The share of the saving at which stopping is recommended."""
NEGLIGIBLE = 1e-3
"""Of the mean saving for each load: a move that saves less only completes the plan."""


class Moves:
    """Only loads whose location is known take part; the rest are put away afterwards.

    ``curve`` holds (moves made, dual command time) wherever one can stop. ``count`` moves are
    listed, which with a limit is fewer than the curve reaches. The plan is then what they give.
    """

    def __init__(self, plan: Plan, most: int | None = None) -> None:
        self._plan, self._rack = plan, Shuffle(plan)
        rack, self._greedy = self._rack, Greedy(self._rack)
        start, everyone = rack.at.copy(), np.arange(len(rack.at))
        self.curve = [(0, self._greedy.time())]
        self.target = plan.warehouse.dual_command(plan.spot[rack.known], plan.trips[rack.known])
        """The time of the whole plan, for these loads."""
        self._illegal = everyone[~rack.fits(everyone, rack.at)]
        self.breaches = [(self._sku(k), *self._breach(k)) for k in self._illegal.tolist()]

        self._savers: list[int] = []
        self._mend()
        self.forced = self.useful = len(rack.moves)
        improves = self.curve[-1][1] > self.target * (1 + 1e-12)
        if improves:
            self._improve()
            self.useful = len(rack.moves)
            self._complete()
        self.count, self.planned = max(own for own in self.curve if most is None or own[0] <= most)
        self.cut_short = self.count < len(rack.moves)
        self.settled = self.cut_short or not improves
        """Whether the plan ends where the moves do, short of the ranking."""
        if self.settled:
            for load, _, target in rack.moves[: self.count]:
                start[load] = target
            at = np.full(len(plan.item), -1)
            at[rack.known] = start[: len(rack.known)]
            plan.settle(at, start)

    @property
    def today(self) -> float:
        return self.curve[0][1]

    def _sku(self, load: int) -> str:
        plan, known = self._plan, self._rack.known
        return (
            plan.items.skus[plan.item[known[load]]]
            if load < len(known)
            else plan.strays[load - len(known)]
        )

    def _breach(self, load: int) -> tuple[str, str]:
        plan, rack = self._plan, self._rack
        own = (
            rack.known[load] if load < len(rack.known) else len(plan.item) + load - len(rack.known)
        )
        return plan.warehouse.codes(rack.at[load : load + 1])[0], plan.fit.breach(
            own, rack.at[load]
        )

    def _mark(self, due: bool = True) -> None:
        """Measuring is the costly part, so in long lists it is done only now and then."""
        made, last = len(self._rack.moves), self.curve[-1][0]
        small = len(self._rack.count) <= 2000
        if made > last and (due or small or made < 100 or made > 1.08 * last):
            self.curve.append((made, self._greedy.time()))

    def _mend(self) -> None:
        rack = self._rack
        for load in self._illegal.tolist():
            if (
                rack.fit.matrix[rack.kind[load], rack.fit.spot_kind[rack.at[load]]]
                or rack.at[load] == OUTSIDE
            ):
                continue  # it has made room for another meanwhile
            free = rack.free_near(load, int(rack.goal[load]))
            if free != OUTSIDE:
                rack.move(load, free)
            else:
                rack.bring_home(load, hasty=True)
            self._mark(due=False)
        self._mark()

    def _improve(self) -> None:
        rack, greedy = self._rack, self._greedy
        least = NEGLIGIBLE * (self.curve[-1][1] - self.target) / len(rack.at)
        singly, made = SINGLY if len(rack.count) > 2000 else 4 * SINGLY, 0
        for _ in range(singly + 40):
            if self.curve[-1][1] <= self.target * (1 + 1e-12):
                return
            steps = greedy.best(least) if made < singly else greedy.many(made // 4, least)
            if not steps:
                return
            for load, other, swap in steps:
                (rack.swap if swap else rack.move)(load, other)
                # Of a swap, the middle move saves; of two moves that are one step, the last.
                if made >= singly or load == steps[-1][0]:
                    self._savers.append(len(rack.moves) - swap)
            made += 1 if made < singly else len(steps)
            self._mark()

    def _complete(self) -> None:
        rack = self._rack
        for load in np.flatnonzero(rack.at != rack.goal).tolist():
            rack.bring_home(load)
            self._mark(due=False)
        self._mark()

    @cached_property
    def crane_times(self) -> Floats:
        """Of each move: out from the I/O point, across and back; between aisles, two cycles."""
        warehouse = self._plan.warehouse
        _, origin, target = np.array(self._rack.moves, dtype=np.int64).reshape(-1, 3).T
        legs = sum(np.where(end == OUTSIDE, 0, warehouse.one_way[end]) for end in (origin, target))
        direct = (
            (warehouse.aisle[origin] == warehouse.aisle[target]) & (origin >= 0) & (target >= 0)
        )
        handlings = np.where(direct | (origin < 0) | (target < 0), 2, 4)
        return (
            np.where(direct, legs + warehouse.between(origin, target), 2 * legs)
            + handlings * warehouse.rack.handling
        )

    def time_after(self, moves: int) -> float:
        return dict(self.curve)[moves]

    def payback(self, moves: int) -> float | None:
        """The dual cycles after which the crane time of the first moves is repaid."""
        saving = self.today - self.time_after(moves)
        return float(self.crane_times[:moves].sum() / saving) if saving > 0 else None

    def needed_for(self, share: float) -> int:
        """The moves after which that share of the whole saving is reached."""
        goal = self.today - share * (self.today - self.curve[-1][1])
        return next((count for count, time in self.curve if time <= goal), self.curve[-1][0])

    @cached_property
    def recommended(self) -> int:
        """With most of the saving, or sooner if the file's trips would not repay more moves."""
        counts, times = np.array([own for own in self.curve if own[0] >= self.forced]).T
        spent = np.append(0, self.crane_times.cumsum())[counts.astype(int)]
        net = (self.today - times) * self._rack.trips.sum() - spent
        return max(min(self.needed_for(ENOUGH), int(counts[net.argmax()])), self.forced)

    def summary(self) -> str:
        total, stop, trips = self.curve[-1][0], self.recommended, self._rack.trips.sum()
        first = (
            f"{self.forced:,} move(s) come first, for loads that may not stay where they are. "
            * bool(self.forced)
        )
        if total == self.forced:
            other = "other " * bool(self.forced)
            return (
                f"{first}Today's locations are at least as good, so no {other}move is worth making."
            )
        if self.cut_short:
            stop = self.count
        share = (self.today - self.time_after(stop)) / (self.today - self.curve[-1][1] or 1)
        cycles = self.payback(stop) if self.today > self.curve[-1][1] else None
        most = (
            f"The first {self.needed_for(ENOUGH):,} of {total:,} moves give {ENOUGH:.0%} of the "
            "saving on today"
        )
        if not cycles:
            opening = (
                f"With {stop:,} moves, nothing is saved yet."
                if self.cut_short
                else f"No further move repays its crane time within the file's {trips:,.0f} trips."
            )
            return f"{first}{opening}" + f" {most}." * (self.needed_for(ENOUGH) < total)
        repaid = (
            f"their crane time is repaid after {cycles:,.0f} cycles (the file has {trips:,.0f} "
            "trips)"
        )
        if self.cut_short:
            return (
                f"{first}These {stop:,} of {total:,} moves give {share:.0%} of the saving on "
                f"today, and {repaid}."
            )
        if stop >= self.needed_for(ENOUGH) and stop > self.forced:
            return f"{first}{most}. Stop there: {repaid}."
        return (
            f"{first}Stop after {stop:,} moves, with {share:.0%} of the saving: {repaid}. {most}."
        )

    def table(self) -> pd.DataFrame:
        rack, count = self._rack, self.count
        load, origin, target = np.array(rack.moves[:count], dtype=np.int64).reshape(-1, 3).T
        times = np.full(len(rack.moves) + 1, np.nan)
        for made, time in self.curve:
            times[made] = time
        number = np.arange(1, count + 1)
        yields = ~np.isin(number, self._savers)
        forced = np.isin(load, self._illegal) & ~pd.Series(load).duplicated().to_numpy()
        purpose = np.select(
            [number > self.useful, forced, (number <= self.forced) | yields],
            ["completes the plan", "may not stay", "makes room"],
            "saves time",
        )
        skus = np.array([*self._plan.skus(rack.known), *self._plan.strays], dtype=object)
        codes = [
            np.where(end == OUTSIDE, SET_DOWN, self._plan.warehouse.codes(end))
            for end in (origin, target)
        ]
        return pd.DataFrame(
            {
                "move": number,
                "sku": pd.array(skus[load], dtype="str"),
                "from": pd.array(codes[0], dtype="str"),
                "to": pd.array(codes[1], dtype="str"),
                "purpose": purpose,
                "dual_command_after": times[1 : count + 1],
                "crane_time": self.crane_times[:count],
            }
        )


def moves_for(plan: Plan, most: int | None = None) -> Moves | None:
    """None unless some load that is ever fetched has a known location."""
    return Moves(plan, most) if plan.trips[plan.today >= 0].any() else None


def location_notes(plan: Plan, moves: Moves | None) -> list[str]:
    """What could not be made of the file's current locations, and what is wrong with them."""
    known, problems = int((plan.today >= 0).sum()), plan.location_problems
    if plan.items.places and not known:
        return [
            f"No current location, such as '{plan.items.places[0][1][:40]}', is a location of this "
            f"rack, whose codes look like '{plan.warehouse.codes(np.arange(1))[0]}'. To get moves, "
            "give a location list, or set the rack's size and the pattern of its location codes."
        ]
    notes = []
    if moves and moves.breaches:
        listed = [f"{sku} in {code} ({reason})" for sku, code, reason in moves.breaches]
        notes.append(
            f"{len(listed):,} load(s) break a limit or stand in a blocked bin today: "
            f"{_some(listed)}."
        )
        if moves.count < moves.forced:
            notes.append(
                f"{moves.count:,} moves leave some of them there: it takes {moves.forced:,}."
            )
    if 0 < known < len(plan.today):
        notes.append(
            f"The current location of {known:,} of {len(plan.today):,} loads is known. Today's "
            "time and the moves cover those; put the others in their places afterwards."
        )
    return notes + [f"Current locations: {_some(problems)}."] * bool(problems)


def _some(texts: list[str]) -> str:
    return "; ".join(texts[:5]) + f"; and {len(texts) - 5:,} more" * (len(texts) > 5)
