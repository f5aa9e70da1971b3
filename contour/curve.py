"""Cycle time as a function of ω."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from contour.arrays import Floats
from contour.cycle import fixed_time, legs, place
from contour.policies import Policy
from contour.rack import Rack
from contour.ranking import best_first, rank_locations
from contour.travel import travel_of

OMEGAS: tuple[float, ...] = (
    *(k / 100 for k in (0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 33, 36)),
    *(k / 100 for k in range(40, 100, 5)),
    *(k / 10 for k in range(10, 20)),
    *(k / 10 for k in (20, 22, 24, 26, 28, 30, 32, 35, 40, 45, 50, 55)),
    *map(float, (6, 7, 8, 9, 10, 12, 15, 20, 30, 50, 100, 200)),
    math.inf,
)
"""64 round values, about evenly spaced in θ, that include the paper's."""


def sweep(rack: Rack, policies: Sequence[Policy], omegas: Sequence[float]) -> Floats:
    """[policy, omega, (one-way, travel-between, dual command)], ranking once for each ω."""
    travel, fixed = travel_of(rack), fixed_time(rack)
    shares = [policy.shares(rack.locations) for policy in policies]
    times = np.empty((len(policies), len(omegas), 3))
    for k, omega in enumerate(omegas):
        order = best_first(rank_locations(rack, omega))
        for j, by_priority in enumerate(shares):
            one_way, between = legs(travel, place(order, by_priority))
            times[j, k] = one_way, between, 2 * one_way + between + fixed
    return times


def omega_curve(rack: Rack, policy: Policy, omegas: Iterable[float] = OMEGAS) -> pd.DataFrame:
    """One line for each ω: ``omega``, ``one_way``, ``travel_between``, ``dual_command``."""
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
