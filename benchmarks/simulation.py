"""Arrivals a second against the same model in SimPy: python -m benchmarks.simulation"""

import heapq
import random
from collections.abc import Generator
from typing import Any

import numpy as np
import simpy

from benchmarks.measure import report, seconds
from contour import Layout, OpenLocation, Rack, rank_locations
from contour.simulation.crane import Crane
from contour.simulation.experiment import simulate

ARRIVALS = 200_000
DEMAND = 0.9


def with_simpy(layout: Layout, arrivals: int) -> float:
    """A process a load, with the same heap of open locations and the same timing of cycles."""
    env, rng = simpy.Environment(), random.Random(1)
    free = list(range(layout.rack.locations))
    waiting: list[int] = []
    cycles: list[tuple[int, int]] = []

    def load(location: int) -> Generator[Any, Any, None]:
        waiting.append(location)
        yield env.timeout(rng.expovariate(1))
        heapq.heappush(free, location)
        cycles.extend((stored, location) for stored in waiting)
        waiting.clear()

    def source() -> Generator[Any, Any, None]:
        rate = DEMAND * len(free)
        for _ in range(arrivals):
            yield env.timeout(rng.expovariate(rate))
            if free:
                env.process(load(heapq.heappop(free)))

    env.run(env.process(source()))
    return float(Crane(layout).dual_cycles(*np.array(cycles[len(cycles) // 20 :]).T).mean())


def main() -> None:
    layout, policy = rank_locations(Rack(30, 30)), OpenLocation(DEMAND)
    found = simulate(layout, policy, ARRIVALS)
    total = found.arrivals + found.warm_up
    ours = seconds(lambda: simulate(layout, policy, ARRIVALS), 5)
    theirs = seconds(lambda: with_simpy(layout, total), 5)
    detail = (
        f"{total / ours:,.0f} against {total / theirs:,.0f}; "
        f"means {found.dual_command:.4f} and {with_simpy(layout, total):.4f}"
    )
    report("30×30: arrivals a second over SimPy's", theirs / ours, "≥ 3", detail)


if __name__ == "__main__":
    main()
