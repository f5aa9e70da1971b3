"""The yardsticks that a scenario is measured against."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from contour.arrays import Floats
from contour.curve import OMEGAS, lowest, sweep
from contour.cycle import fixed_time, legs
from contour.policies import Policy, PureRandom
from contour.rack import Rack
from contour.scenario import Scenario
from contour.travel import travel_of


@dataclass(frozen=True)
class Comparison:
    """Dual command times. ``curve`` follows ``omegas``; ``current`` and ``best`` are (ω, time).

    What a double-deep rack adds hardly depends on ω, and is that of the current one throughout.
    """

    random: float
    square_in_time: float
    omegas: tuple[float, ...]
    curve: Floats
    current: tuple[float, float]
    best: tuple[float, float]


def omegas_for(scenario: Scenario) -> tuple[float, ...]:
    """A rough scenario in a large rack gets a coarser curve."""
    rack = scenario.rack
    work = rack.locations + 6 * rack.rows * rack.columns * bool(rack.acceleration)
    step = min(work // 700 + 1, 9) if scenario.rough else 1
    return (*OMEGAS[:-1:step], OMEGAS[-1])


@lru_cache(maxsize=128)
def curves(rack: Rack, omegas: tuple[float, ...], *policies: Policy) -> Floats:
    """Dual command time by [policy, ω]. Remembered, as dragging ω leaves it unchanged."""
    return sweep(rack, policies, omegas, keep=True)[:, :, 2].copy()


@lru_cache(maxsize=64)
def _at_random(rack: Rack) -> float:
    one_way, between = legs(travel_of(rack), PureRandom().shares(rack.locations))
    return 2 * one_way + between + fixed_time(rack)


def compare(scenario: Scenario) -> Comparison:
    rack, omegas = scenario.rack, omegas_for(scenario)
    curve = curves(rack, omegas, scenario.policy)[0] + scenario.extra_time
    # The scenario's own ω may lie between those of the curve, and beat them.
    own = scenario.times.dual_command
    if scenario.optimized:
        own = float(sweep(rack, [scenario.policy], [scenario.omega])[0, 0, 2])
    random = _at_random(rack)
    if scenario.depth == 2:
        random = scenario.changed(policy="random").times.dual_command
    best = lowest((*omegas, scenario.omega), np.append(curve, own))
    return Comparison(random, float(curve[-1]), omegas, curve, (scenario.omega, own), best)
