"""A sum of squares for any travel time, around a good layout. docs/best-layout.md has the proof.

Leaving that layout costs something to first order. A part of that cost pays for most of what
travel-between could gain, and the few modes that it cannot pay for become the squares.
"""

from collections.abc import Callable

import numpy as np

from contour.arrays import Floats, Ints
from contour.best.relaxation import ROUNDING, Box, Relaxation
from contour.best.spectrum import spectrum
from contour.cycle import place
from contour.travel import Travel

MOST_MODES = 400


class NearBest(Relaxation):
    def __init__(self, shares: Floats, linear: Floats, rows: Floats) -> None:
        self.shares, self.linear, self._rows = shares, linear, rows
        self.probes, self.weights = np.arange(len(rows)), np.ones(len(rows))
        ordered = np.sort(rows)
        self.box = Box(ordered @ shares - ROUNDING, ordered @ shares[::-1] + ROUNDING, 0.0)

    def ceiling(self, box: Box) -> float:
        cost = self.linear - self.combine(box.low + box.high)
        placed = place(np.argsort(cost), self.shares)
        return float(self.linear @ placed - ((self._rows @ placed) ** 2).sum())

    def rows(self, features: Ints) -> np.ndarray:
        return self._rows[features]

    def combine(self, amounts: Floats) -> Floats:
        return amounts @ self._rows


def near_best(
    travel: Travel,
    shares: Floats,
    placed: Floats,
    spent: float,
    loss: float,
    expired: Callable[[], bool],
    seconds: float = np.inf,
) -> NearBest | None:
    """Holds around any layout ``placed``.

    ``spent`` (α) is the part of the first-order cost that pays for modes, and ``loss`` (ε) the
    share of that layout's time that is given up.
    """
    rack = travel.rack
    _, first, cell = np.unique(
        travel.row * rack.columns + travel.column, return_index=True, return_inverse=True
    )
    paired = 2 * len(first) == len(cell)
    if paired:  # the two faces of a cell then act as one location
        shares, order = shares[::2] + shares[1::2], np.argsort(-np.bincount(cell, placed))
        placed = np.zeros(len(cell))
        placed[first[order]] = shares
    onward = travel.pairs.times_to(placed)
    time = float(placed @ (2 * travel.one_way + onward)) / travel.scale
    slope = 2 * (travel.one_way + onward) / travel.scale
    if paired:
        slope, placed, cell = slope[first], placed[first], np.arange(len(first))

    grant = max(loss * time, 1e-12 * len(shares))
    if (softness := _softness(slope, shares, placed, spent, grant / len(shares), expired)) is None:
        return None
    root = np.sqrt(np.bincount(cell, softness))
    weight = root / np.sqrt(travel.scale)
    found = spectrum(rack, travel.row[first], travel.column[first], weight, expired, seconds)
    if not found or (kept := found.values + found.rest > 1).sum() > MOST_MODES:
        return None
    rows = np.sqrt(found.values[kept] + found.rest - 1)[:, None] * found.vectors[kept] / root
    rows = rows[:, cell]
    # Shares add up to 1, so a constant can be added to every location.
    least = float(np.sort(slope) @ shares)
    constant = time - slope @ placed + spent * least - grant - 100 * ROUNDING
    return NearBest(shares, (1 - spent) * slope + constant, rows - (rows @ placed)[:, None])


def _softness(
    slope: Floats,
    shares: Floats,
    placed: Floats,
    spent: float,
    grant: float,
    expired: Callable[[], bool],
) -> Floats | None:
    """1/μ for each location: the most that its share can change, squared, for what that costs."""
    ordered, rank = np.sort(slope), np.argsort(np.argsort(slope))
    duals = np.append(0, (np.diff(shares) * (ordered[1:] + ordered[:-1]) / 2).cumsum())
    own = slope * shares[rank] - duals[rank]
    distinct = np.append(True, np.diff(shares) < 0)
    values, duals = shares[distinct], duals[distinct]
    softness, batch = np.empty(len(slope)), max(1, 40_000 // len(values))
    for start in range(0, len(slope), batch):
        if expired():
            return None
        some = slice(start, start + batch)
        cost = np.multiply.outer(slope[some], values)
        cost -= duals
        cost += (grant / spent - own[some])[:, None]
        change = values - placed[some, None]
        change *= change
        change /= cost
        softness[some] = change.max(axis=1) / spent
    return np.maximum(softness, 1e-18)
