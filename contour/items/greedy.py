"""The moves and swaps that save most for each crane move.

With shares w, an aisle's part of the cycle time is 2·t·w + w·D·w / Σw. Shifting a share from one
spot to another changes that by a closed form, which gives each saving.
"""

import numpy as np

from contour.arrays import Floats, Ints
from contour.items.shuffle import Shuffle

POOL = 48
"""Of each sort of promising load, this many are weighed against each other."""

Step = tuple[int, int, bool]
"""A load, and the spot that it goes to or (if True) the load that it swaps with."""


def _top(values: Floats, count: int) -> Ints:
    return (
        np.argpartition(-values, count)[:count] if len(values) > count else np.arange(len(values))
    )


class Greedy:
    def __init__(self, rack: Shuffle) -> None:
        self._rack, self._warehouse = rack, rack.warehouse
        self._share = rack.trips / rack.trips.sum()
        spots, aisles = len(self._warehouse.bin), self._warehouse.aisles
        self._onward, self._cost = np.zeros(spots), np.zeros(spots)
        self._weight, self._pairs, self._one_way = np.zeros((3, aisles))
        self._measured = -1
        self._goal_of = np.full(spots, -1)
        self._goal_of[rack.goal[: len(rack.known)]] = np.arange(len(rack.known))

    def time(self) -> float:
        """The dual command time now. Only aisles with a change are measured again."""
        rack, warehouse = self._rack, self._warehouse
        touched = np.array(
            [spot for _, *ends in rack.moves[max(self._measured, 0) :] for spot in ends], int
        )
        aisles = (
            range(warehouse.aisles) if self._measured < 0 else np.unique(warehouse.aisle[touched])
        )
        shares = np.bincount(rack.at + 1, self._share, len(self._cost) + 1)[1:].astype(float)
        for aisle in aisles:
            spots = warehouse.spots_by_aisle[aisle]
            own, one_way = shares[spots], warehouse.one_way[spots]
            onward, weight = warehouse.onward(own), own.sum()
            self._onward[spots] = onward
            self._weight[aisle], self._pairs[aisle], self._one_way[aisle] = (
                weight,
                own @ onward,
                own @ one_way,
            )
            # What one more trip to each spot would cost.
            self._cost[spots] = 2 * one_way + (2 * onward - self._pairs[aisle] / (weight or 1)) / (
                weight or 1
            )
        self._measured = len(rack.moves)
        return float(
            warehouse.fixed + 2 * self._one_way.sum() + _ratio(self._pairs, self._weight).sum()
        )

    def _saving(self, origin: Ints, target: Ints, share: Floats) -> Floats:
        warehouse = self._warehouse
        here, there = warehouse.aisle[origin], warehouse.aisle[target]
        leaves, arrives = 2 * share * self._onward[origin], 2 * share * self._onward[target]
        saving = _ratio(
            leaves - arrives + 2 * share**2 * warehouse.between(origin, target), self._weight[here]
        )
        if warehouse.aisles > 1:
            before = _ratio(self._pairs, self._weight)
            after = _ratio(self._pairs[here] - leaves, self._weight[here] - share)
            after = after + _ratio(self._pairs[there] + arrives, self._weight[there] + share)
            saving = np.where(here == there, saving, before[here] + before[there] - after)
        return saving + 2 * share * (warehouse.one_way[origin] - warehouse.one_way[target])

    def _state(self) -> tuple[Ints, Ints, Floats]:
        """The free spots, each spot's load if it has just one, and how misplaced each load is."""
        rack, share = self._rack, self._share
        alone = np.full(len(self._cost), -1)
        alone[rack.at] = np.arange(len(rack.at))
        alone[rack.count != 1] = -1
        rightful = np.append(share, 0)[self._goal_of[rack.at]]
        misplaced = np.abs(share - rightful) * (self._cost[rack.at] - self._cost[rack.goal])
        return np.flatnonzero(rack.count[: self._warehouse.size] == 0), alone, misplaced

    def best(self, least: float) -> list[Step]:
        """The one best step, if it saves more than ``least`` a move."""
        rack, share, cost = self._rack, self._share, self._cost
        free, alone, misplaced = self._state()
        gains: list[float] = [least]
        steps: list[list[Step]] = [[]]
        if len(free):
            kinds = rack.fit.spot_kind[free]
            cheapest = np.full(rack.fit.matrix.shape[1], np.inf)
            np.minimum.at(cheapest, kinds, cost[free])
            within_reach = np.where(rack.fit.matrix, cheapest, np.inf).min(axis=1)[rack.kind]
            loads = _top(share * np.maximum(cost[rack.at] - within_reach, 0), POOL)
            spots = free[
                np.union1d(
                    _top(-cost[free], POOL), np.flatnonzero(cost[free] == cheapest[kinds])[:300]
                )
            ]
            homes = rack.goal[loads][rack.count[rack.goal[loads]] == 0]
            spots = np.union1d(spots, homes[homes >= 0])
            gain = self._saving(rack.at[loads, None], spots, share[loads, None]) * rack.fits(
                loads[:, None], spots
            )
            # At nearly the same saving, a load's own place spares it a second move.
            i, k = np.unravel_index(
                np.argmax(gain * (1 + 0.02 * (rack.goal[loads, None] == spots))), gain.shape
            )
            gains.append(gain[i, k])
            steps.append([(int(loads[i]), int(spots[k]), False)])
        far = np.union1d(
            _top(misplaced, POOL), _top(share * (cost[rack.at] - cost[rack.goal]), POOL)
        )
        near = np.union1d(_top(-misplaced, POOL), _top(-cost[rack.at], POOL // 2))
        others = self._goal_of[rack.at[near]]
        far, near = np.union1d(far, others[others >= 0]), np.union1d(near, alone[rack.goal[far]])
        far, near = (own[(own >= 0) & (alone[rack.at[own]] >= 0)] for own in (far, near))
        if len(far) and len(near):
            gain = self._swap_saving(far[:, None], near)
            i, k = np.unravel_index(np.argmax(gain), gain.shape)
            gains.append(gain[i, k])
            steps.append([(int(far[i]), int(near[k]), True)])
            if len(free):
                gain, refuge = self._displacing(far, near, spots)
                i, k = np.unravel_index(np.argmax(gain), gain.shape)
                gains.append(gain[i, k])
                steps.append(
                    [
                        (int(near[k]), int(refuge[k]), False),
                        (int(far[i]), int(rack.at[near[k]]), False),
                    ]
                )
        return steps[int(np.argmax(gains))]

    def _displacing(self, far: Ints, near: Ints, free: Ints) -> tuple[Floats, Ints]:
        """A near load steps aside to its best free spot, and a far one takes its place."""
        rack, share, between = self._rack, self._share, self._warehouse.between
        aside = self._saving(rack.at[near, None], free, share[near, None])
        aside[~rack.fits(near[:, None], free)] = -np.inf
        origin, vacated, refuge = rack.at[far, None], rack.at[near], free[aside.argmax(axis=1)]
        # What the two moves do to each other. Across aisles, that is to first order.
        aisle = self._warehouse.aisle

        def apart(one: Ints, other: Ints) -> Floats:
            return _ratio(
                between(one, other) * (aisle[one] == aisle[other]), self._weight[aisle[other]]
            )

        mutual = apart(vacated, refuge) - apart(origin, refuge) + apart(origin, vacated)
        saving = (
            self._saving(origin, vacated, share[far, None])
            + aside.max(axis=1)
            - 2 * share[far, None] * share[near] * mutual
        )
        return np.where(
            rack.fits(far[:, None], vacated) & (origin != vacated), saving / 2, 0
        ), refuge

    def _swap_saving(self, one: Ints, other: Ints) -> Floats:
        rack = self._rack
        allowed = rack.fits(one, rack.at[other]) & rack.fits(other, rack.at[one])
        return (
            self._saving(rack.at[one], rack.at[other], self._share[one] - self._share[other])
            * allowed
            / 3
        )

    def many(self, count: int, least: float) -> list[Step]:
        """Up to ``count`` good steps that touch no spot twice: each load towards its goal."""
        rack, share, cost = self._rack, self._share, self._cost
        free, alone, _ = self._state()
        loads = np.flatnonzero((cost[rack.at] > cost[rack.goal]) & (share > 0))
        goal, other = rack.goal[loads], alone[rack.goal[loads]]
        home, swaps = loads[rack.count[goal] == 0], (other >= 0) & (alone[rack.at[loads]] >= 0)
        spots = free[_top(-cost[free], count)]
        eager = (
            loads[_top(share[loads] * (cost[rack.at[loads]] - cost[spots].mean()), len(spots))]
            if len(spots)
            else loads[:0]
        )
        eager, spots = (
            eager[np.argsort(-share[eager])],
            spots[np.argsort(cost[spots])][: len(eager)],
        )
        movers, targets = np.append(home, eager), np.append(rack.goal[home], spots)
        gain = np.append(
            self._saving(rack.at[movers], targets, share[movers]) * rack.fits(movers, targets),
            self._swap_saving(loads[swaps], other[swaps]),
        )
        first, second = np.append(movers, loads[swaps]), np.append(targets, other[swaps])
        order = _top(gain, count)
        order = order[np.argsort(-gain[order], kind="stable")]
        steps: list[Step] = []
        used: set[int] = set()
        for k in order[gain[order] > least].tolist():
            swap = k >= len(movers)
            ends = {int(rack.at[first[k]]), int(rack.at[second[k]] if swap else second[k])}
            if used.isdisjoint(ends):
                used |= ends
                steps.append((int(first[k]), int(second[k]), swap))
        return steps


def _ratio(pairs: Floats, weight: Floats) -> Floats:
    """An aisle without trips takes no time."""
    return pairs / np.where(weight > 1e-12, weight, np.inf)
