"""Branch and bound: a time that no layout can beat."""

import heapq
import time
from collections.abc import Callable, Generator, Iterator
from itertools import count

import numpy as np

from contour.arrays import Floats
from contour.best.cut_shares import CutShares
from contour.best.gilmore_lawler import gilmore_lawler
from contour.best.near_best import NearBest, near_best
from contour.best.relaxation import Box, Relaxation
from contour.best.search import Search
from contour.best.spectrum import DENSE_UP_TO
from contour.cycle import place
from contour.travel import Travel
from contour.travel.cuts import Cuts

CLOSED = 1e-6
"""A gap this small is not worth narrowing."""
UNASKED = 1e-5
"""With acceleration, this gap is tried unasked, for as long as it needs next to no branching."""
_SPENT = (0.3, 0.15, 0.05, 0.01)
_STAGES = (0.005, 0.001)
"""A far target shrinks boxes slowly, so wider gaps are proven first."""

Expired = Callable[[], bool]


def lower_bounds(
    travel: Travel,
    shares: Floats,
    best: float,
    gap: float,
    expired: Expired,
    placed: Floats | None = None,
    deadline: float = np.inf,
) -> Iterator[float]:
    """Bounds, until ``best`` is proven within ``gap`` or the time is up. The largest counts.

    Times leave out the fixed part of a cycle. The bounds hold whatever ``best`` is, and whatever
    layout ``placed`` gives each location's share of.
    """
    if placed is None:
        search = Search(travel, shares, lambda: False)
        search.descend(np.arange(len(shares)))
        placed = place(search.order, shares)
    for bound in _Proof(travel, shares, placed, best / travel.scale, expired, deadline).run(gap):
        yield bound * travel.scale


class _Proof:
    """Times are shares of the rack's longest move."""

    def __init__(
        self,
        travel: Travel,
        shares: Floats,
        placed: Floats,
        best: float,
        expired: Expired,
        deadline: float,
    ) -> None:
        self.travel, self.shares, self.placed = travel, shares, placed
        self.best, self.expired, self.deadline = best, expired, deadline
        self.small = travel.rack.columns * travel.rack.rows <= DENSE_UP_TO

    def _target(self, gap: float) -> float:
        """A little under the gap, so that rounding cannot leave the result just over it."""
        return self.best / (1 + 0.95 * gap)

    def _near_best(self, gap: float) -> Iterator[NearBest]:
        """Each is closer to the true time than the one before, and has more modes."""
        # Giving up next to nothing costs a small rack no modes; a large one needs the slack.
        loss = 0.1 * max(min(gap, UNASKED) if self.small else gap, CLOSED)
        for spent in _SPENT:
            if self.expired():
                return
            near = near_best(
                self.travel,
                self.shares,
                self.placed,
                spent,
                loss,
                self.expired,
                self.deadline - time.monotonic(),
            )
            if not near:
                return
            yield near

    def run(self, gap: float) -> Iterator[float]:
        proven, trees, relaxations = 0.0, [], self._near_best(gap)
        if isinstance(self.travel.pairs, Cuts):
            cuts = CutShares(self.travel, self.travel.pairs, self.shares)
            box = yield from self._shrink(cuts, gap)
            if (proven := box.bound) >= self._target(gap):
                return
            trees, near = [_Tree(cuts, box, self._target(gap))], next(relaxations, None)
        else:
            if self.small:
                yield (proven := max(self._gilmore_lawler()))
            if not (near := next(relaxations, None)):
                yield from () if self.small else self._gilmore_lawler()
                return
            tree = _Tree(near, near.box, self._target(UNASKED))
            while self.small and 0 < tree.width < 4 and not self.expired():
                tree.grow(self.expired)
                yield (proven := max(proven, tree.bound))
        for goal in [*(stage for stage in _STAGES if stage > gap), gap]:
            target = self._target(goal)
            rivals = [*trees, _Tree(near, near.box, target)] if near else trees
            while proven < target and not self.expired():
                # Either tree's bound holds. The one ahead gets two thirds of the time.
                tree = min(rivals, key=lambda own: own.seconds * (1 if own.bound >= proven else 2))
                tree.grow(self.expired)
                yield (proven := max(proven, tree.bound))
                if tree.ceiling < target and (closer := next(relaxations, None)):
                    near, rivals[-1] = closer, _Tree(closer, closer.box, target)

    def _gilmore_lawler(self) -> Iterator[float]:
        for bound in gilmore_lawler(self.travel, self.shares, self.expired):
            yield bound / self.travel.scale

    def _shrink(self, cuts: CutShares, gap: float) -> Generator[float, None, Box]:
        """The box keeps only layouts that beat ``closed``, so no later target may lie above it."""
        best, closed, box = self.best, self._target(min(CLOSED, gap)), cuts.whole_box()
        while True:
            before, box = box, cuts.tighten(box, closed, self.expired)
            yield box.bound
            if box.bound >= closed or self.expired():
                return box
            if best - box.bound > 0.8 * (best - before.bound):
                # More probes help only once the space between them is what holds the bound back.
                each = len(cuts.probes)
                near = (best - box.bound) * each**2 < 200 * best
                cheap = each * len(self.shares) < 1_000_000
                wanted = cheap or box.bound < self._target(gap)
                if not (near and wanted and each < len(cuts.weights)):
                    return box
                cuts.probe(each)


class _Tree:
    """Boxes that together hold every layout that beats the target."""

    def __init__(self, relaxation: Relaxation, box: Box, target: float) -> None:
        self.relaxation, self.target = relaxation, target
        self._arrival = count(1)
        self._boxes, self.seconds = [(box.bound, 0, box)], 0.0
        self.ceiling = np.inf

    @property
    def bound(self) -> float:
        return self._boxes[0][0] if self._boxes else self.target

    @property
    def width(self) -> int:
        return len(self._boxes)

    def grow(self, expired: Expired) -> None:
        """Tighten the box with the lowest bound, and split it if that did little."""
        start, before = time.monotonic(), heapq.heappop(self._boxes)[2]
        box = self.relaxation.tighten(before, self.target, expired)
        if box.bound < self.target:
            self.ceiling = min(self.ceiling, self.relaxation.ceiling(box))
            stalled = self.relaxation.size(box) > 0.75 * self.relaxation.size(before)
            for part in self.relaxation.split(box) if stalled else [box]:
                heapq.heappush(self._boxes, (part.bound, next(self._arrival), part))
        self.seconds += time.monotonic() - start
