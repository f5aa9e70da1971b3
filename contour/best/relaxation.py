"""A lower bound from a sum of squares. docs/best-layout.md has the proof.

The time of a layout p is linear·p − Σ w·y², where each feature y is linear in p. A box gives
each feature an interval. Within it, −y² is a chord, which is linear and so minimized by one sort,
plus a bulge (y − low)·(high − y), which is never negative.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from contour.arrays import Floats, Ints

ROUNDING = 1e-11
"""Every deduced limit is widened by this share of the rack's longest move, taken as 1 here."""

_MULTIPLIERS = np.array([1.4, 0.7, 0.3])[:, None]


@dataclass(frozen=True)
class Box:
    """An interval for each feature, and a time that no layout inside can beat."""

    low: Floats
    high: Floats
    bound: float


class Relaxation(ABC):
    """Subclasses choose the features."""

    shares: Floats
    linear: Floats
    weights: Floats
    probes: Ints
    """The features whose intervals are shrunk directly."""

    @abstractmethod
    def rows(self, features: Ints) -> np.ndarray:
        """[feature, location]: y = row·p."""

    @abstractmethod
    def combine(self, amounts: Floats) -> Floats:
        """Σ amount·row over all features."""

    def spread(self, low: Floats, high: Floats) -> None:  # noqa: B027 (optional)
        """Carry limits from one feature to others, in place, along the last axis."""

    def ceiling(self, box: Box) -> float:
        """What no branching can lift the bound above, if the sum of squares is not exact."""
        return np.inf

    def size(self, box: Box) -> float:
        return float(self.weights @ (box.high - box.low) ** 2)

    def split(self, box: Box) -> list[Box]:
        """Two boxes that together hold the same layouts: the widest interval is halved."""
        widest = np.argmax(box.high - box.low)
        halves = [replace(box, low=box.low.copy(), high=box.high.copy()) for _ in range(2)]
        halves[0].high[widest] = halves[1].low[widest] = (box.low[widest] + box.high[widest]) / 2
        for half in halves:
            self.spread(half.low, half.high)
        return halves

    def tighten(self, box: Box, target: float, expired: Callable[[], bool]) -> Box:
        """A smaller box with all of this one's layouts that beat ``target``, and a better bound."""
        cost = self.linear - self.combine(self.weights * (box.low + box.high))
        cheapest = float(np.sort(cost) @ self.shares)
        base = cheapest + float(self.weights @ (box.low * box.high)) - ROUNDING
        box = replace(box, bound=min(max(box.bound, base), target))
        if box.bound >= target or not len(self.probes):
            return box

        # A layout's excess is its cost above the cheapest. The less it has, the closer its
        # features stay to those of the cheapest layout, so the more of the bulge it must pay.
        levels = min(max(2_000_000 // len(self.weights), 1), 48)
        excess = np.linspace(0, target - base, levels + 1)
        low, high = np.tile(box.low, (levels, 1)), np.tile(box.high, (levels, 1))
        batch = max(1, 30_000 // len(cost))
        for start in range(0, len(self.probes), batch):
            if expired():
                break
            probes = self.probes[start : start + batch]
            # Any multiplier gives a valid limit. These are near the one that gives the best.
            price = 4 * excess[-1] / np.maximum(box.high - box.low, 1e-6)[probes] * _MULTIPLIERS
            price = np.stack([price, -price])
            priced = self.rows(probes) * price[..., None]
            priced += cost
            priced.sort()
            rise = priced @ self.shares - cheapest - ROUNDING * (1 + np.abs(price))
            limits = (rise - excess[1:, None, None, None]) / price
            low[:, probes] = np.maximum(low[:, probes], limits[:, 0].max(axis=1))
            high[:, probes] = np.minimum(high[:, probes], limits[:, 1].min(axis=1))
        self.spread(low, high)

        bulge = np.minimum((low - box.low) * (box.high - low), (high - box.low) * (box.high - high))
        least = base + excess[:-1] + bulge @ self.weights
        least[(low > high).any(axis=1)] = np.inf
        if not (possible := np.flatnonzero(least < target)).size:
            return replace(box, bound=target)
        last = possible[-1]
        return Box(low[last].copy(), high[last].copy(), max(box.bound, float(least.min())))
