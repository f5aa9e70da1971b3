"""At constant speed, travel-between is exactly a sum of squares."""

import numpy as np

from contour.arrays import Floats, Ints
from contour.best.relaxation import ROUNDING, Box, Relaxation
from contour.travel import Travel
from contour.travel.cuts import Cuts


class CutShares(Relaxation):
    """The features are the shares q before each cut: h·q·(1 − q) = h·q − h·q²."""

    def __init__(self, travel: Travel, cuts: Cuts, shares: Floats) -> None:
        self.shares, self.diagonals = shares, cuts.diagonals
        self.weights = np.concatenate([d.gaps for d in self.diagonals]) / travel.scale
        first = len(self.diagonals[0].gaps)
        self.parts = slice(0, first), slice(first, len(self.weights))
        self._lines = np.stack([self.diagonals[0].line, self.diagonals[1].line + first])
        self.linear = 2 * travel.one_way / travel.scale + self.combine(self.weights)
        self.probe(64)

    def probe(self, each: int) -> None:
        """Probe up to ``each`` cuts of each diagonal, evenly spread."""
        spread = [np.linspace(p.start, p.stop - 1, min(each, p.stop - p.start)) for p in self.parts]
        self.probes = np.concatenate(spread).round().astype(np.int64)

    def whole_box(self) -> Box:
        """n locations before a cut hold at least the n smallest shares, at most the n largest."""
        counts = np.concatenate([np.bincount(d.line).cumsum()[:-1] for d in self.diagonals])
        low, high = self.shares[::-1].cumsum()[counts - 1], self.shares.cumsum()[counts - 1]
        return Box(low - ROUNDING, high + ROUNDING, 0.0)

    def rows(self, features: Ints) -> np.ndarray:
        diagonal = (features >= self.parts[1].start).astype(int)
        return self._lines[diagonal] <= features[:, None]

    def combine(self, amounts: Floats) -> Floats:
        one, other = (d.charge(amounts[p]) for d, p in zip(self.diagonals, self.parts, strict=True))
        return one + other

    def spread(self, low: Floats, high: Floats) -> None:
        """q never falls along a diagonal."""
        for part in self.parts:
            low[..., part] = np.maximum.accumulate(low[..., part], axis=-1)
            high[..., part] = np.minimum.accumulate(high[..., part][..., ::-1], axis=-1)[..., ::-1]
