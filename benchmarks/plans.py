"""Plans under limits, and moves against the released version: python -m benchmarks.plans"""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import report, seconds
from benchmarks.released import released_tree, run_in
from contour import Scenario, slot

CRANE = {"rows": 14, "faces": 2, "height": 24, "speed": "3,1", "acceleration": "0.5,0.5"}
LIMITS = {"weight-limits": "1-4:1200,5-9:900,10-14:600", "height-limits": "1-2:2.2,3-14:1.8"}
TIMED = """
import contextlib, io, sys, timeit
from contour.cli import main
with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
    best = min(timeit.repeat(lambda: main(sys.argv[1:]) and sys.exit(1), number=1, repeat=3))
print(best)
"""


def settings(aisles: int) -> dict[str, object]:
    return {**CRANE, "columns": 85, "length": 119, "handling": 7, "aisles": aisles}


def items(count: int) -> pd.DataFrame:
    rng = np.random.default_rng(1)
    return pd.DataFrame(
        {
            "SKU": [f"S{k}" for k in range(count)],
            "Picks": rng.lognormal(4, 1.3, count).round(),
            "Weight": (1200 * rng.random(count) ** 1.5).round(),
            "Height": (0.8 + 1.08 * rng.random(count)).round(2),
        }
    )


def drifted(aisles: int, folder: Path) -> list[str]:
    """The command for a rack that was slotted well before demand changed."""
    plan = slot(items(2000 * aisles), Scenario(settings(aisles))).plan
    picks = (plan.activity * np.random.default_rng(2).lognormal(0, 0.6, len(plan))).round()
    path = folder / f"{aisles}.csv"
    pd.DataFrame({"SKU": plan.sku, "Picks": picks, "Bin": plan.location}).to_csv(path, index=False)
    flags = [f"--{name}={value}" for name, value in settings(aisles).items()]
    return ["slot", str(path), "--moves", str(folder / "moves.csv"), *flags]


def main() -> None:
    content = items(20_000).to_csv(index=False).encode()
    free, limited = (
        seconds(partial(lambda own: slot(content, Scenario(own)).plan, settings(10) | limits))
        for limits in ({}, LIMITS)
    )
    report("20,000 loads with limits, over without", limited / free, "≤ 3", f"{limited:.2f} s")
    with tempfile.TemporaryDirectory() as folder, released_tree() as released:
        command = drifted(10, Path(folder))
        before, now = (float(run_in(tree, TIMED, *command)) for tree in (released, None))
        report("Moves for 20,000 loads, over the release", now / before, "≤ 1", f"{now:.2f} s")
        large = float(run_in(None, TIMED, *drifted(100, Path(folder))))
        report("Moves for 200,000 loads, over 20,000", large / now, "≤ 10", f"{large:.1f} s")


if __name__ == "__main__":
    main()
