"""The search for a design, against evaluating its largest rack: python -m benchmarks.sizing"""

from itertools import count

from benchmarks.measure import report, seconds
from contour import Scenario, size
from layouts.shared.presets import CRANES, SIZING_EXAMPLE

CASES = {
    "pallets": CRANES["pallet"].settings | SIZING_EXAMPLE,
    "pallets, 2,000 an hour": CRANES["pallet"].settings
    | SIZING_EXAMPLE
    | {"required-rate": "2000"},
    "totes": CRANES["miniload"].settings
    | {"capacity": "60000", "required-rate": "2500", "building": "80,14", "cell": "0.5,0.4"},
}
_runs = count(1)


def unseen(settings: dict[str, str]) -> Scenario:
    """With figures that no cache knows."""
    nudge = next(_runs) * 1e-9
    return Scenario(settings, handling=float(settings["handling"]) + nudge, demand=0.7 + nudge)


def measure(name: str, settings: dict[str, str]) -> None:
    sizing = size(Scenario(settings))
    designs = sizing.with_aisles(sizing.fewest_that_hold)
    largest = max((own.scenario for own in designs), key=lambda own: own.locations).settings
    first = seconds(lambda: unseen(largest).times)
    search = seconds(lambda: size(unseen(settings)).one_fewer)
    report(
        f"{name}: search, in first evaluations", search / first, "≤ 100", f"{search * 1e3:.0f} ms"
    )
    listing = seconds(lambda: size(unseen(settings)).summary, 1)
    report("  with the whole list", listing / first, "none", f"{len(sizing.designs):,} designs")


if __name__ == "__main__":
    for case in CASES.items():
        measure(*case)
