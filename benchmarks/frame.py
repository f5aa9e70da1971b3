"""The server's processor time for a frame, against the first release: python -m benchmarks.frame"""

import json
from pathlib import Path

from benchmarks.measure import report
from benchmarks.released import released_tree, run_in
from layouts.shared.presets import CRANES

SMALL, LARGE = {"columns": "30", "rows": "30"}, {"columns": "200", "rows": "100"}
CASES = {
    "30×30, ω": (SMALL, "omega", False),
    "30×30, demand": (SMALL, "demand", False),
    "30×30, I/O": (SMALL, "io-x", False),
    "30×30, dragging ω": (SMALL, "omega", True),
    "30×30, dragging demand": (SMALL, "demand", True),
    "30×30, dragging I/O": (SMALL, "io-x", True),
    "200×100, ω": (LARGE, "omega", False),
    "200×100, demand": (LARGE, "demand", False),
    "200×100, skew": (LARGE | {"policy": "turnover"}, "skew", False),
    "200×100, dragging ω": (LARGE, "omega", True),
    "200×100, dragging demand": (LARGE, "demand", True),
    "200×100, dragging skew": (LARGE | {"policy": "turnover"}, "skew", True),
    "200×100, dragging I/O": (LARGE, "io-x", True),
    "best 3 classes, dragging ω": (
        CRANES["pallet"].settings | {"policy": "class", "classes": "3"},
        "omega",
        True,
    ),
}


def main() -> None:
    steps, cases = Path(__file__).with_name("steps.py").read_text("utf-8"), json.dumps(CASES)
    with released_tree() as tree:
        # In turns, and the quickest of four runs counts.
        runs = [json.loads(run_in(own, steps, cases)) for own in (tree, None) * 4]
    then, now = ({name: min(run[name] for run in runs[k::2]) for name in CASES} for k in (0, 1))
    for name in CASES:
        detail = f"{now[name] * 1e3:.1f} ms against {then[name] * 1e3:.1f} ms"
        report(f"{name}: over the release", now[name] / then[name], "none", detail)
    for label, first in (("single steps", 0), ("drags", 3)):
        ours, before = (sum([*own.values()][first : first + 3]) for own in (now, then))
        report(f"30×30, {label}, the three alike: over the release", ours / before, "≤ 0.5")
    for name in CASES:
        if name.startswith("200") and name.endswith(("demand", "skew")):
            step = now[f"{name.rpartition(' ')[0]} ω"]
            report(f"{name}: over an ω step", now[name] / step, "≤ 1.8")


if __name__ == "__main__":
    main()
