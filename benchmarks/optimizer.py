"""Proven gaps, and the time to prove them: python -m benchmarks.optimizer"""

import statistics
import time
from functools import partial
from itertools import product

from threadpoolctl import threadpool_limits

from benchmarks.measure import enumerate_pairs, report, seconds
from contour import Rack, optimize, rank_locations
from contour.paper import experiment

POLICIES = [policy for series in experiment.SERIES for policy in series.policies()]
IO_POINTS = {"corner": (0, 0), "mid-floor": (0.5, 0), "mid-wall": (0, 0.5), "centre": (0.5, 0.5)}
OTHER_RACKS = {
    "200×100": Rack(200, 100),
    "200×100, I/O at the centre": Rack(200, 100, io=(0.5, 0.5)),
    "200×100, b = 0.77": Rack(200, 100, 0.77),
    "30×30, b = 0.77": Rack(30, 30, 0.77),
    "30×30, b = 0.77, I/O at the centre": Rack(30, 30, 0.77, (0.5, 0.5)),
    "60×12, 2 faces, acceleration": Rack(
        60, 12, length=80, height=20, speed=(3, 1), acceleration=(0.5, 0.5), handling=6, faces=2
    ),
}


def paper_cases(name: str, io: tuple[float, float]) -> None:
    gaps, gains, losses, ratios = [], [], [], []
    baseline = partial(enumerate_pairs, rank_locations(Rack(30, 30)), POLICIES[0])
    for size, policy in product(experiment.RACKS, POLICIES):
        start = time.perf_counter()
        result = optimize(Rack(*size, io=io), policy)
        if size == (30, 30):
            ratios.append((time.perf_counter() - start) / seconds(baseline, 5))
        gaps.append(result.gap)
        gains.append(1 - result.dual_command / result.square_in_time)
        losses.append(result.square_in_time / result.lower_bound - 1)
    target = "≤ 0.01" if name == "corner" else "≤ 0.5"
    report(f"I/O at {name}: largest gap of 72, %", 100 * max(gaps), target)
    detail = f"median {statistics.median(ratios):.0f}"
    report("  30×30: longest run, in enumerations", max(ratios), "≈ 100", detail)
    detail = f"median {statistics.median(gains):.3%}; proven loss at most {max(losses):.2%}"
    report("  largest gain over square-in-time, %", 100 * max(gains), "none", detail)


def main() -> None:
    threadpool_limits(1)
    for name, io in IO_POINTS.items():
        paper_cases(name, io)
    for (name, rack), policy in product(OTHER_RACKS.items(), [POLICIES[0], POLICIES[9]]):
        start = time.perf_counter()
        gap = optimize(rack, policy).gap
        detail = f"{policy}, {time.perf_counter() - start:.1f} s"
        report(f"{name}: gap, %", 100 * gap, "none", detail)


if __name__ == "__main__":
    main()
