"""Loads that arrive, take the best open location, stay, and leave. The mean stay is 1."""

import math
from array import array
from collections.abc import Callable
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

import numpy as np

from contour.arrays import Floats, Ints

STAYS = ("exponential", "constant", "lognormal")
LOGNORMAL_SIGMA = 1.0
TURNED_AWAY = -1
_CHUNK = 100_000


@dataclass(frozen=True)
class History:
    """Locations are priorities, from 0."""

    stored: Ints
    """For each arrival: its location, or TURNED_AWAY."""
    retrieved: Ints
    """The location of each retrieval, in order."""
    retrievals_before: Ints
    """For each arrival: how many retrievals came before it."""


def draw_stays(rng: np.random.Generator, kind: str, count: int) -> Floats:
    if kind == "constant":
        return np.ones(count)
    if kind == "lognormal":
        return rng.lognormal(-(LOGNORMAL_SIGMA**2) / 2, LOGNORMAL_SIGMA, count)
    return rng.exponential(size=count)


def _draw_remaining(rng: np.random.Generator, kind: str, count: int) -> Floats:
    """What is left of the stays of loads met at a random moment, when long stays are met more."""
    if kind == "exponential":
        return rng.exponential(size=count)
    longer = math.exp(LOGNORMAL_SIGMA**2) if kind == "lognormal" else 1
    return rng.random(count) * draw_stays(rng, kind, count) * longer


def run_loads(
    rng: np.random.Generator,
    locations: int,
    rate: float,
    stay: str,
    arrivals: int,
    in_stock: int = 0,
    progress: Callable[[float], None] = lambda share: None,
) -> History:
    """``in_stock`` loads are in the best locations at the start."""
    leaving = list(zip(_draw_remaining(rng, stay, in_stock).tolist(), range(in_stock), strict=True))
    leaving.append((math.inf, TURNED_AWAY))
    heapify(leaving)
    free = list(range(in_stock, locations))
    stored, retrieved, before = array("i"), array("i"), array("i")
    clock = 0.0
    for start in range(0, arrivals, _CHUNK):
        count = min(_CHUNK, arrivals - start)
        times = clock + rng.exponential(1 / rate, count).cumsum()
        ends = times + draw_stays(rng, stay, count)
        for clock, end in zip(times.tolist(), ends.tolist(), strict=True):
            while leaving[0][0] <= clock:
                location = heappop(leaving)[1]
                heappush(free, location)
                retrieved.append(location)
            before.append(len(retrieved))
            if free:
                location = heappop(free)
                heappush(leaving, (end, location))
                stored.append(location)
            else:
                stored.append(TURNED_AWAY)
        progress((start + count) / arrivals)
    return History(np.asarray(stored), np.asarray(retrieved), np.asarray(before))
