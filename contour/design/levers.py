"""What matters most: the time that each kind of change would save in a scenario."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from contour.checks import InputError
from contour.design.equal_stock import Option, other_policies
from contour.scenario import Scenario

IO_POINTS = {"the corner": "0,0", "mid-floor": "0.5,0", "mid-wall": "0,0.5"}
"""A conveyor can reach only the rack's edge."""


@dataclass(frozen=True)
class Lever:
    """The best option of one kind. ``saving`` is in the time unit of the unchanged scenario."""

    kind: str
    action: str
    changes: dict[str, Any]
    saving: float

    @property
    def needs_building(self) -> bool:
        return self.kind in ("I/O point", "Rack shape")


def pair_time(scenario: Scenario) -> float:
    """The crane's time for one load in and one out, at the scenario's share of dual cycles."""
    times, dual = scenario.times, scenario.dual_share if scenario.rack.speed else 1
    return 2 * (dual * times.dual_command + (1 - dual) * times.single_command) / (1 + dual)


def levers(scenario: Scenario, most: tuple[int, int]) -> list[Lever]:
    """Largest saving first. ``most`` limits the columns and rows of a reshaped rack."""
    kinds = {
        "Policy": other_policies(scenario),
        "I/O point": _io_points(scenario),
        "Rack shape": _shapes(scenario, most),
    }
    if scenario.depth == 1:
        kinds["Layout"] = iter([("Use the best layout", {"layout": "best"})])
    if scenario.rack.speed and scenario.dual_share < 1:
        action = "Pair every store with a retrieval, if both are always waiting"
        kinds["Dual cycles"] = iter([(action, {"dual-share": 1})])
    found = [_best(scenario, kind, options) for kind, options in kinds.items()]
    return sorted(found, key=lambda lever: -lever.saving)


def _best(scenario: Scenario, kind: str, options: Iterator[Option]) -> Lever:
    now = pair_time(scenario)
    best = Lever(kind, "Nothing to gain", {}, 0.0)
    for action, changes in options:
        try:
            other = scenario.changed(changes)
            saving = now - pair_time(other) * _cell_time(scenario) / _cell_time(other)
        except InputError:  # such as a code pattern that does not fit the new shape
            continue
        if saving > best.saving + 1e-9 * now:
            best = Lever(kind, action, changes, saving)
    return best


def _cell_time(scenario: Scenario) -> float:
    """Reshaping keeps the cells, so this puts differently normalized racks on one time scale."""
    return scenario.rack.extent[0] / scenario.rack.columns


def _io_points(scenario: Scenario) -> Iterator[Option]:
    for label, point in IO_POINTS.items():
        both = "input and output" if scenario.rack.output else "it"
        yield f"Move {both} to {label}", {"io": point, "output": None}


def _shapes(scenario: Scenario, most: tuple[int, int]) -> Iterator[Option]:
    """The same number of the same cells, within the building if one is given."""
    rack = scenario.rack
    if rack.blocked:  # there is no telling where they would be
        return
    cells = rack.columns * rack.rows
    for columns in range(1, most[0] + 1):
        rows, rest = divmod(cells, columns)
        if rest or rows > most[1]:
            continue
        wider, higher = columns / rack.columns, rows / rack.rows
        size = rack.size[0] * wider, rack.size[1] * higher
        if (
            rack.speed
            and scenario.building
            and any(a > b + 1e-9 for a, b in zip(size, scenario.building, strict=True))
        ):
            continue
        changes: dict[str, Any] = {"columns": columns, "rows": rows}
        if rack.speed:
            changes |= {"length": size[0], "height": size[1]}
        elif "shape-factor" in scenario.settings:
            changes["shape-factor"] = rack.extent[1] / rack.extent[0] * higher / wider
        yield f"{columns} columns × {rows} rows of the same cells", changes
