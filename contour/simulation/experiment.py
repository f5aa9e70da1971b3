"""One seeded run, and what can be concluded from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from contour import checks
from contour.arrays import Floats, Ints
from contour.checks import InputError
from contour.policies import OpenLocation, Policy
from contour.ranking import Layout
from contour.simulation.crane import Crane
from contour.simulation.lanes import run_lanes
from contour.simulation.loads import STAYS, TURNED_AWAY, run_loads

MIN_ARRIVALS = 1_000
MAX_ARRIVALS = 10_000_000
WARM_UP_STAYS = 10
BATCHES = 20
STUDENT_T = 2.093024
"""The 97.5% quantile for BATCHES − 1 degrees of freedom."""

STAYS_A_BATCH = 5
"""Shorter batches share loads with their neighbours, so their means are not independent."""

PAIRING = (
    "Each storage is paired with the next retrieval after it. The model takes the two locations "
    "as independent, as they are when paired at random. In order they are not quite, least of "
    "all with constant stays, when loads leave in the order that they came."
)


@dataclass(frozen=True)
class Simulation:
    """Everything is counted after the warm-up. Half widths are those of 95% intervals."""

    dual_command: float
    half_width: float
    paired_at_random: float
    """The mean cycle when each storage meets a retrieval from any time in the run."""
    lost_share: float
    lost_half_width: float
    arrivals: int
    warm_up: int
    too_short: bool
    """True if the batches are so short that the intervals may be too narrow."""
    frequency: Floats
    """The share of storages that went to each priority."""
    running_mean: tuple[Ints, Floats]
    """Numbers of cycles, and the mean up to each."""
    relocation_share: float | None
    """Of the retrievals, in a double-deep rack."""


def half_width(values: np.ndarray) -> float:
    """From batch means, as successive cycles are not independent."""
    means = [batch.mean() for batch in np.array_split(values, BATCHES)]
    return STUDENT_T * float(np.std(means, ddof=1)) / math.sqrt(BATCHES)


def simulate(
    layout: Layout,
    policy: Policy,
    arrivals: int | None = None,
    seed: int = 1,
    stay: str = "exponential",
    progress: Callable[[float, str], None] = lambda share, text: None,
) -> Simulation:
    """Without ``arrivals``, the run is made long enough for the rack."""
    rng = np.random.default_rng(checks.whole("seed", seed, 0, 2**53))
    stay, count = checks.one_of("stay", stay, STAYS), layout.rack.locations
    rate = max(policy.demand * count, 1e-6) if isinstance(policy, OpenLocation) else 0
    if WARM_UP_STAYS * rate > MAX_ARRIVALS:
        raise InputError(
            "demand",
            f"At this demand the warm-up alone needs more than the limit of {MAX_ARRIVALS:,} "
            "arrivals. Lower the demand.",
        )
    enough = math.ceil(BATCHES * STAYS_A_BATCH * rate)
    if arrivals is None:
        arrivals = min(max(200_000, 2 * enough), MAX_ARRIVALS // 2)
    arrivals = checks.whole("arrivals", arrivals, MIN_ARRIVALS, MAX_ARRIVALS)
    warm_up = math.ceil(WARM_UP_STAYS * rate)

    if rate:
        total = warm_up + arrivals

        def report(share: float) -> None:
            progress(share, f"Simulated {share * total:,.0f} of {total:,} arrivals")

        history = run_loads(rng, count, rate, stay, total, int(min(rate, count)), report)
        stored, following = history.stored[warm_up:], history.retrievals_before[warm_up:]
        all_retrieved = history.retrieved[following[0] :]
        lost = stored == TURNED_AWAY
        paired = ~lost & (following < len(history.retrieved))
        stored, retrieved = stored[paired], history.retrieved[following[paired]]
    else:
        shares, draws = policy.shares(count), []
        for start in range(0, arrivals, 500_000):
            progress(start / arrivals, f"Drawn {start:,} of {arrivals:,} cycles")
            draws.append(rng.choice(count, (2, min(500_000, arrivals - start)), p=shares))
        (stored, retrieved), lost = np.hstack(draws), np.zeros(arrivals, dtype=bool)
        all_retrieved = retrieved
    if len(stored) < 2 * BATCHES:
        raise InputError(
            "arrivals", f"Only {len(stored)} loads found room. Simulate more arrivals."
        )

    crane = Crane(layout)
    shuffled = float(crane.dual_cycles(stored, rng.choice(all_retrieved, len(stored))).mean())
    times = crane.dual_cycles(stored, retrieved)
    return Simulation(
        dual_command=float(times.mean()),
        half_width=half_width(times),
        paired_at_random=shuffled,
        lost_share=float(lost.mean()),
        lost_half_width=half_width(lost),
        arrivals=arrivals,
        warm_up=warm_up,
        too_short=arrivals < enough,
        frequency=np.bincount(stored, minlength=count) / len(stored),
        running_mean=_running_mean(times),
        relocation_share=None,
    )


def simulate_double_deep(
    layout: Layout,
    zones: Ints,
    policy: Policy,
    fill: float,
    rear: float,
    arrivals: int | None,
    seed: int,
    progress: Callable[[float, str], None],
) -> Simulation:
    """``zones`` are the lanes of each zone, best first."""
    seed, zones, count = (
        checks.whole("seed", seed, 0, 2**53),
        zones[zones > 0],
        layout.rack.locations,
    )
    arrivals = 200_000 if arrivals is None else arrivals
    arrivals = checks.whole("arrivals", arrivals, MIN_ARRIVALS, MAX_ARRIVALS)
    crane, shares = Crane(layout), np.add.reduceat(policy.shares(count), zones.cumsum() - zones)

    def report(share: float) -> None:
        progress(share, f"Moved {share:.0%} of the loads")

    cycles, warm_up = run_lanes(crane, zones, shares, fill, rear, arrivals, seed, report)
    times = crane.dual_cycles(cycles.stored, cycles.retrieved) + cycles.extra
    shuffled = crane.dual_cycles(
        cycles.stored, np.random.default_rng(seed).permutation(cycles.retrieved)
    )
    return Simulation(
        dual_command=float(times.mean()),
        half_width=half_width(times),
        paired_at_random=float((shuffled + cycles.extra).mean()),
        lost_share=0.0,
        lost_half_width=0.0,
        arrivals=arrivals,
        warm_up=warm_up,
        too_short=False,
        frequency=np.bincount(cycles.stored, minlength=count) / arrivals,
        running_mean=_running_mean(times),
        relocation_share=float(cycles.relocated.mean()),
    )


def _running_mean(times: Floats) -> tuple[Ints, Floats]:
    cycles = np.unique(np.geomspace(10, len(times), 300).round().astype(np.int64))
    return cycles, times.cumsum()[cycles - 1] / cycles
