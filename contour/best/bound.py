"""Branch and bound: a time that no layout can beat."""

import heapq
from collections.abc import Callable, Iterator
from itertools import count

from contour.arrays import Floats
from contour.best.gilmore_lawler import gilmore_lawler
from contour.best.relaxation import Box, Relaxation
from contour.best.sums_of_squares import CutShares, Modes
from contour.travel import Travel
from contour.travel.cuts import Cuts

CLOSED = 1e-6
"""A gap this small is not worth narrowing."""

Expired = Callable[[], bool]


def lower_bounds(
    travel: Travel, shares: Floats, best: float, gap: float, expired: Expired
) -> Iterator[float]:
    """Ever better bounds, until ``best`` is proven within ``gap`` or the time is up.

    Times leave out the fixed part of a cycle. The bounds hold whatever ``best`` is.
    """
    if not isinstance(travel.pairs, Cuts):
        yield from gilmore_lawler(travel, shares, expired)
        return
    cuts, best = CutShares(travel, travel.pairs, shares), best / travel.scale
    # A little under the gap, so that rounding cannot leave the result just over it.
    target = best / (1 + 0.95 * gap)

    box = cuts.whole_box()
    while True:
        before, box = box, cuts.tighten(box, best / (1 + min(CLOSED, gap)), expired)
        yield box.bound * travel.scale
        if box.bound >= best / (1 + min(CLOSED, gap)) or expired():
            return
        if best - box.bound > 0.8 * (best - before.bound):
            # More probes help only once the space between them is what holds the bound back.
            each = len(cuts.probes)
            near = (best - box.bound) * each**2 < 200 * best
            cheap = each * len(shares) < 1_000_000
            if not (near and (cheap or box.bound < target) and each < len(cuts.weights)):
                break
            cuts.probe(each)
    if box.bound >= target:
        return

    trees = [_Tree(cuts, box, target)]
    if Modes.fit(cuts):
        modes = Modes(cuts, box)
        trees.append(_Tree(modes, modes.box, target))
    for turn in count():
        # Either tree's bound holds. The one ahead gets most turns; flat shares favour modes.
        flat = shares[0] * len(shares) < 4
        trees.sort(key=lambda tree: (tree.bound, isinstance(tree.relaxation, Modes) == flat))
        if turn:
            yield trees[-1].bound * travel.scale
        if trees[-1].bound >= target or expired():
            return
        trees[0 if turn % 5 == 4 else -1].grow(expired)


class _Tree:
    """Boxes that together hold every layout that beats the target."""

    def __init__(self, relaxation: Relaxation, box: Box, target: float) -> None:
        self.relaxation, self.target = relaxation, target
        self._arrival = count(1)
        self._boxes = [(box.bound, 0, box)]

    @property
    def bound(self) -> float:
        return self._boxes[0][0] if self._boxes else self.target

    def grow(self, expired: Expired) -> None:
        """Tighten the box with the lowest bound, and split it if that did little."""
        before = heapq.heappop(self._boxes)[2]
        box = self.relaxation.tighten(before, self.target, expired)
        if box.bound < self.target:
            stalled = self.relaxation.size(box) > 0.75 * self.relaxation.size(before)
            for part in self.relaxation.split(box) if stalled else [box]:
                heapq.heappush(self._boxes, (part.bound, next(self._arrival), part))
