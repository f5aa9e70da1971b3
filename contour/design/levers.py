"""What matters most: the time that each kind of change would save in a scenario."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from contour.checks import InputError
from contour.scenario import Scenario
from contour.scenario.settings import POLICIES

IO_POINTS = {
    "the corner": "0,0",
    "mid-floor": "0.5,0",
    "mid-wall": "0,0.5",
    "the centre": "0.5,0.5",
}

Option = tuple[str, dict[str, Any]]


@dataclass(frozen=True)
class Lever:
    """The best option of one kind. ``saving`` is in the time unit of the unchanged scenario."""

    kind: str
    action: str
    changes: dict[str, Any]
    saving: float


def levers(scenario: Scenario, most: tuple[int, int]) -> list[Lever]:
    """Largest saving first. ``most`` limits the columns and rows of a reshaped rack."""
    kinds = {
        "Policy": _policies(scenario),
        "I/O point": _io_points(scenario),
        "Rack shape": _shapes(scenario, most),
        "Layout": iter([("Use the best layout", {"layout": "best"})]),
    }
    found = [_best(scenario, kind, options) for kind, options in kinds.items()]
    return sorted(found, key=lambda lever: -lever.saving)


def _best(scenario: Scenario, kind: str, options: Iterator[Option]) -> Lever:
    now = scenario.times.dual_command
    best = Lever(kind, "Nothing to gain", {}, 0.0)
    for action, changes in options:
        try:
            other = scenario.changed(changes)
        except InputError:  # such as a code pattern that does not fit the new shape
            continue
        saving = now - other.times.dual_command * _cell_time(scenario) / _cell_time(other)
        if saving > best.saving + 1e-9 * now:
            best = Lever(kind, action, changes, saving)
    return best


def _cell_time(scenario: Scenario) -> float:
    """Reshaping keeps the cells, so this puts differently normalized racks on one time scale."""
    return scenario.rack.extent[0] / scenario.rack.columns


def _policies(scenario: Scenario) -> Iterator[Option]:
    for name, label in POLICIES.items():
        assumed = f"s = {scenario.skew:.3g}" if name in ("class", "turnover") else ""
        assumed = f"δ = {scenario.demand:g}" if name in ("col", "pol") else assumed
        yield f"{label} storage" + (f", if {assumed}" if assumed else ""), {"policy": name}


def _io_points(scenario: Scenario) -> Iterator[Option]:
    for label, point in IO_POINTS.items():
        both = "input and output" if scenario.rack.output else "it"
        yield f"Move {both} to {label}", {"io": point, "output": None}


def _shapes(scenario: Scenario, most: tuple[int, int]) -> Iterator[Option]:
    """The same number of the same cells."""
    rack = scenario.rack
    if rack.blocked:  # there is no telling where they would be
        return
    cells = rack.columns * rack.rows
    for columns in range(1, most[0] + 1):
        rows, rest = divmod(cells, columns)
        if rest or rows > most[1]:
            continue
        wider, higher = columns / rack.columns, rows / rack.rows
        changes: dict[str, Any] = {"columns": columns, "rows": rows}
        if rack.speed:
            changes |= {"length": rack.size[0] * wider, "height": rack.size[1] * higher}
        elif "shape-factor" in scenario.settings:
            changes["shape-factor"] = rack.extent[1] / rack.extent[0] * higher / wider
        yield f"{columns} columns × {rows} rows of the same cells", changes
