"""Travel between locations at constant speed, in O(N).

max(|dx|, |dy|) = (|dx + dy| + |dx − dy|) / 2, so a move is half a move along each diagonal.
"""

import numpy as np

from contour.arrays import Floats, dense_rank


class Diagonal:
    """The locations sorted along x + y or x − y, with a cut between neighbouring values."""

    def __init__(self, position: Floats, scale: float) -> None:
        self.line = dense_rank(position, 1e-15 * scale)
        values = np.empty(self.line.max() + 1)
        values[self.line] = position
        self.gaps = np.diff(values)

    def shares_before(self, shares: Floats) -> Floats:
        """q: the share of accesses on the near side of each cut."""
        return np.bincount(self.line, shares).cumsum()[:-1].astype(np.float64, copy=False)

    def charge(self, prices: Floats) -> Floats:
        """For each location, the summed prices of the cuts that it lies before."""
        return np.append(prices[::-1].cumsum()[::-1], 0.0)[self.line]


class Cuts:
    """Both diagonals of a rack. Positions are in units of time."""

    def __init__(self, x: Floats, y: Floats, scale: float) -> None:
        self.diagonals = Diagonal(x + y, scale), Diagonal(x - y, scale)

    def between(self, shares: Floats) -> float:
        """Σ Σ p_i·p_k·d(i, k): each cut of width h adds h·q·(1 − q)."""
        total = 0.0
        for diagonal in self.diagonals:
            q = diagonal.shares_before(shares)
            total += float(diagonal.gaps @ (q * (1 - q)))
        return max(total, 0.0)

    def between_each(self, layouts: Floats) -> Floats:
        """The same for each row."""
        total = np.zeros(len(layouts))
        for diagonal in self.diagonals:
            lines = len(diagonal.gaps) + 1
            own = diagonal.line + lines * np.arange(len(layouts))[:, None]
            q = np.bincount(own.ravel(), layouts.ravel()).reshape(-1, lines).cumsum(axis=1)[:, :-1]
            total += (q * (1 - q)) @ diagonal.gaps
        return np.maximum(total, 0.0)

    def times_to(self, weights: Floats) -> Floats:
        """Σ_k w_k·d(i, k) for every location i."""
        times = np.zeros(len(weights))
        total = weights.sum()
        for diagonal in self.diagonals:
            q = diagonal.shares_before(weights)
            times += diagonal.gaps @ q + diagonal.charge(diagonal.gaps * (total - 2 * q))
        return times / 2
