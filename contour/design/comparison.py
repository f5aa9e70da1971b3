"""The yardsticks that a scenario is measured against."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from contour.arrays import Floats
from contour.curve import OMEGAS, lowest, sweep
from contour.policies import Policy, PureRandom
from contour.rack import Rack
from contour.scenario import Scenario


@dataclass(frozen=True)
class Comparison:
    """Dual command times. ``curve`` follows ``OMEGAS``; ``current`` and ``best`` are (ω, time)."""

    random: float
    square_in_time: float
    curve: Floats
    current: tuple[float, float]
    best: tuple[float, float]


@lru_cache(maxsize=64)
def curves(rack: Rack, *policies: Policy) -> Floats:
    """Dual command time by [policy, ω]. Remembered, as dragging ω leaves it unchanged."""
    return sweep(rack, policies, OMEGAS)[:, :, 2].copy()


def compare(scenario: Scenario) -> Comparison:
    rack, policy = scenario.rack, scenario.policy
    curve = curves(rack, policy)[0]
    # The scenario's own ω may lie between those of the curve, and beat them.
    own, random = sweep(rack, [policy, PureRandom()], [scenario.omega])[:, 0, 2]
    best = lowest((*OMEGAS, scenario.omega), np.append(curve, own))
    return Comparison(float(random), float(curve[-1]), curve, (scenario.omega, float(own)), best)
