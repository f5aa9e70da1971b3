"""The best layout that can be found, with a proof of how little could be left to gain."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import count

import numpy as np

from contour import checks
from contour.best.bound import lower_bounds
from contour.best.search import EVERY_ORDER_UP_TO, Search
from contour.curve import OMEGAS, lowest
from contour.cycle import cycle_time, fixed_time, place
from contour.policies import Policy
from contour.rack import Rack
from contour.ranking import Layout, best_first, rank_locations
from contour.travel import travel_of

SECONDS = 10.0
GAP = 0.005
_COARSE_FIRST = list(
    dict.fromkeys([math.inf, 2.0, *(omega for step in (16, 4, 1) for omega in OMEGAS[::step])])
)
"""So that a sweep that is cut short still covers the range."""

Progress = Callable[[float, str], None]


@dataclass(frozen=True)
class Optimum:
    """``layout`` takes ``dual_command``; no layout takes less than ``lower_bound``."""

    layout: Layout
    dual_command: float
    lower_bound: float
    square_in_time: float
    best_omega: float
    best_omega_dual_command: float

    @property
    def gap(self) -> float:
        """At most this share could still be gained."""
        return self.dual_command / self.lower_bound - 1 if self.lower_bound else 0.0


def _search(
    rack: Rack, policy: Policy, expired: Callable[[], bool]
) -> tuple[Layout, float, tuple[float, float]]:
    """The layout, the time of square-in-time, and the best ω with its time."""
    times: dict[float, float] = {}
    for omega in _COARSE_FIRST:
        if times and expired():
            break
        times[omega] = cycle_time(rank_locations(rack, omega), policy).dual_command
    omegas = sorted(times)
    best = lowest(omegas, np.array([times[omega] for omega in omegas]))
    search = Search(travel_of(rack), policy.shares(rack.locations), expired)
    return search.run([best[0], math.inf, 2, 1, 0.5, 0]), times[math.inf], best


def search_layout(rack: Rack, policy: Policy) -> Layout:
    """The layout that ``optimize`` finds, without the proof, which takes most of its time."""
    return _search(rack, policy, lambda: False)[0]


best_layout = lru_cache(maxsize=16)(search_layout)


def rough_layout(rack: Rack, policy: Policy) -> Layout:
    """A few steps from one start, for a picture that is about to be replaced."""
    steps = count()
    search = Search(travel_of(rack), policy.shares(rack.locations), lambda: next(steps) > 3)
    return search.run([2])


def optimize(
    rack: Rack,
    policy: Policy,
    *,
    seconds: float = SECONDS,
    gap: float = GAP,
    progress: Progress | None = None,
) -> Optimum:
    """Find the layout with the shortest dual command time, and bound all others.

    The whole run ends when ``seconds`` are up, or when it has reached ``gap`` and gets no better
    without branching. ``progress`` is called with a share and a line of text.

    >>> from contour import Turnover
    >>> result = optimize(Rack(30, 30), Turnover(skew=0.222))
    >>> round(result.dual_command, 6), result.gap < 0.0001
    (0.986726, True)
    """
    seconds, gap = checks.positive("seconds", seconds), checks.within("gap", gap, 0, 1)
    start = time.monotonic()

    def used() -> float:
        return (time.monotonic() - start) / seconds

    def expired() -> bool:
        return used() >= 1

    report = progress or (lambda share, text: None)
    report(0.02, "Searching for the best layout")
    layout, square, best = _search(rack, policy, expired)
    found, fixed = cycle_time(layout, policy).dual_command, fixed_time(rack)
    travel, shares = travel_of(rack), policy.shares(rack.locations)
    if rack.locations <= EVERY_ORDER_UP_TO or shares[0] == shares[-1]:
        # Every order was tried, or all take the same time.
        return Optimum(layout, found, found, square, *best)

    # Travel-between is never negative, and the travel order is by one-way time.
    bound = float(2 * travel.one_way @ shares) * (1 - 1e-11)
    placed, moving = place(best_first(layout), shares), found - fixed
    # The gap is a share of the whole cycle, and the fixed part needs no proof.
    wanted = gap * found / max(moving - gap * fixed, 0.01 * moving)
    bounds = lower_bounds(travel, shares, moving, wanted, expired, placed, start + seconds)
    for proven in () if expired() else bounds:
        bound = max(bound, proven)
        share = found / max(bound + fixed, 1e-300) - 1
        report(min(used(), 1), f"Proving: within {share:.3%} of the best possible so far")
    return Optimum(layout, found, min(bound + fixed, found), square, *best)
