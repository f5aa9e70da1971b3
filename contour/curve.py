"""Cycle time as a function of ω."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from contour import checks
from contour.arrays import Floats
from contour.cycle import fixed_time
from contour.policies import Policy
from contour.preference import blend, theta_of
from contour.rack import Rack
from contour.ranking import sort_locations
from contour.travel import travel_of

if TYPE_CHECKING:
    import pandas as pd

OMEGAS: tuple[float, ...] = (
    *(k / 100 for k in (0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 33, 36)),
    *(k / 100 for k in range(40, 100, 5)),
    *(k / 10 for k in range(10, 20)),
    *(k / 10 for k in (20, 22, 24, 26, 28, 30, 32, 35, 40, 45, 50, 55)),
    *map(float, (6, 7, 8, 9, 10, 12, 15, 20, 30, 50, 100, 200)),
    math.inf,
)
"""64 round values, about evenly spaced in θ, that include the paper's."""


_BATCH = 10_000
"""Locations times rankings that are worked on at once, which then fit the processor's cache."""
_KEPT_UP_TO = 50_000


def _rankings(rack: Rack, omegas: tuple[float, ...]) -> Iterator[np.ndarray]:
    """Batches of [omega, location]: each location's priority, from 0."""
    travel, count = travel_of(rack), rack.locations
    thetas = np.array([theta_of(checks.omega(omega)) for omega in omegas])[:, None]
    places, step = np.arange(count, dtype=np.min_scalar_type(count)), max(_BATCH // count, 1)
    for start in range(0, len(omegas), step):
        index = blend(travel.one_way, travel.mean_time, thetas[start : start + step])
        ranks = np.empty(index.shape, places.dtype)
        for own, order in zip(ranks, sort_locations(travel, index), strict=True):
            own[order] = places
        yield ranks


def _listed(rack: Rack, omegas: tuple[float, ...]) -> list[np.ndarray]:
    return list(_rankings(rack, omegas))


_small, _large = lru_cache(maxsize=48)(_listed), lru_cache(maxsize=6)(_listed)


def sweep(
    rack: Rack, policies: Sequence[Policy], omegas: Sequence[float], keep: bool = False
) -> Floats:
    """[policy, omega, (one-way, travel-between, dual command)], ranking once for each ω.

    Rankings do not depend on the policy, so ``keep`` remembers them for the next one.
    """
    travel, count = travel_of(rack), rack.locations
    shares = [policy.shares(count) for policy in policies]
    source = (_small if count <= 2500 else _large) if keep and count <= _KEPT_UP_TO else _rankings
    times, done = np.empty((len(policies), len(omegas), 3)), 0
    for ranks in source(rack, tuple(omegas)):
        for own, by_priority in zip(times[:, done : done + len(ranks)], shares, strict=True):
            placed = by_priority.take(ranks)
            own[:, 0], own[:, 1] = placed @ travel.one_way, travel.pairs.between_each(placed)
        done += len(ranks)
    times[..., 2] = 2 * times[..., 0] + times[..., 1] + fixed_time(rack)
    return times


def omega_curve(rack: Rack, policy: Policy, omegas: Iterable[float] = OMEGAS) -> "pd.DataFrame":
    """One line for each ω: ``omega``, ``one_way``, ``travel_between``, ``dual_command``."""
    import pandas as pd  # slow to load, and the settings import this module

    values = list(omegas)
    times = sweep(rack, [policy], values)[0]
    return pd.DataFrame(
        np.column_stack([np.array(values, dtype=float), times]),
        columns=["omega", "one_way", "travel_between", "dual_command"],
    )


def lowest(omegas: Sequence[float], times: Floats) -> tuple[float, float]:
    """The curve's minimum. Of equal times the simple rule, ω = ∞, wins; else the lowest ω."""
    tied = np.flatnonzero(times <= times.min() * (1 + 1e-13)).tolist()
    k = min(tied, key=lambda k: (omegas[k] != math.inf, omegas[k]))
    return omegas[k], float(times[k])


def best_omega(rack: Rack, policy: Policy, omegas: Iterable[float] = OMEGAS) -> tuple[float, float]:
    """The best of ``omegas`` and its dual command time.

    The curve is a step function with several local minima, so every value is tried.
    """
    values = list(omegas)
    return lowest(values, sweep(rack, [policy], values)[0, :, 2])
