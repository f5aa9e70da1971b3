"""Park's preference index: the lower, the better the location."""

import math
from functools import lru_cache

import numpy as np

from contour import checks
from contour.arrays import Floats
from contour.checks import InputError
from contour.rack import Rack
from contour.travel import mean_time_grid, one_way_time, travel_of


def theta_of(omega: float) -> float:
    """θ = ω / (1 + ω), which maps ω = 0…∞ to 0…1."""
    return 1.0 if omega == math.inf else omega / (1 + omega)


def blend(one_way: Floats, mean_time: Floats, theta: float | Floats) -> Floats:
    """Equation (2)."""
    return theta * one_way + (1 - theta) * mean_time


def preference_index(
    rack: Rack, omega: float | None = None, *, theta: float | None = None
) -> Floats:
    """PI at the cell centres: equation (1) for ``omega``, (2) for ``theta``. NaN where blocked.

    At ω = ∞, where (1) has no finite value, it is the one-way time, as at θ = 1.

    >>> preference_index(Rack(columns=1, rows=1), omega=2).round(4)
    array([[1.3333]])
    """
    if (omega is None) == (theta is None):
        raise InputError("omega", "Give either omega or theta.")
    travel = travel_of(rack)
    if omega is None:
        index = blend(travel.one_way, travel.mean_time, checks.within("theta", theta, 0, 1))
    elif (weight := checks.omega(omega)) == math.inf:
        index = travel.one_way
    else:
        index = weight * travel.one_way + travel.mean_time
    return travel.to_grid(index, np.nan)


def continuous_index(rack: Rack, omega: float, steps: int) -> Floats:
    """Equation (2) on an even grid from edge to edge, without acceleration or blocked locations."""
    return blend(*_continuous_times(rack, steps), theta_of(omega))


@lru_cache(maxsize=64)
def _continuous_times(rack: Rack, steps: int) -> tuple[Floats, Floats]:
    at = np.linspace(0, 1, steps)
    return one_way_time(rack, at, at[:, None]), mean_time_grid(rack.extent, steps)
