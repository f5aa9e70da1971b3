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
    """Dual command times. ``curve`` follows ``OMEGAS``; ``current`` and ``best`` are (ω, time).

    What a double-deep rack adds hardly depends on ω, and is that of the current one throughout.
    """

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
    curve = curves(rack, policy)[0] + scenario.extra_time
    # The scenario's own ω may lie between those of the curve, and beat them.
    own, random = sweep(rack, [policy, PureRandom()], [scenario.omega])[:, 0, 2]
    own += scenario.extra_time
    if scenario.depth == 2:
        random = scenario.changed(policy="random").times.dual_command
    best = lowest((*OMEGAS, scenario.omega), np.append(curve, own))
    return Comparison(float(random), float(curve[-1]), curve, (scenario.omega, float(own)), best)
