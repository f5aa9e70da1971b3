"""``contour.size``: from a capacity, a rate and a building to the racks that would do."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from contour.checks import InputError, NoModel
from contour.cycle import fixed_time
from contour.design.throughput import throughput, turned_away
from contour.scenario import Scenario
from contour.scenario.settings import MAX_AISLES, POLICIES, by_name, merged
from contour.travel import centres, one_way_time

NEEDED = ("capacity", "required-rate", "building", "cell", "speed")
CHOSEN = ("columns", "rows", "length", "height", "aisles", "shape-factor", "blocked")
MOST_ROWS = 200
SPARE_AISLES = 3
"""Designs are listed for at least this many aisles more than the fewest."""
_WORK = 3_000_000
"""Locations evaluated, after which the list goes no further than that."""


@dataclass(frozen=True)
class Design:
    scenario: Scenario
    loads_per_hour: float
    """Of all cranes."""

    @property
    def summary(self) -> dict[str, Any]:
        own, rack = self.scenario, self.scenario.rack
        return {
            "aisles": own.aisles,
            "columns": rack.columns,
            "rows": rack.rows,
            "depth": own.depth,
            "locations": own.locations * own.aisles,
            "dual_command": own.times.dual_command,
            "loads_per_hour": self.loads_per_hour,
            "length": rack.length,
            "height": rack.height,
        }


def brief(settings: Mapping[str, Any]) -> Scenario:
    """The requirements and the crane, with a stand-in for the rack that is yet to be chosen."""
    given = merged({}, by_name(settings))
    if missing := [name for name in NEEDED if name not in given]:
        raise InputError(missing[0], f"Sizing needs {', '.join(missing)}.")
    pattern = {"pattern": None}  # it may not suit every size
    return Scenario(given | dict.fromkeys(CHOSEN) | pattern | {"length": 1, "height": 1})


class Sizing:
    """Cranes cost most, so the fewest aisles come first, and then the least floor.

    ``designs`` is a DataFrame of those that will do, and ``summary`` the command's JSON.
    """

    def __init__(self, scenario: Scenario, progress: Callable[[float, str], None]) -> None:
        self.brief, self._progress = scenario, progress
        assert scenario.building and scenario.cell and scenario.capacity
        self.capacity, self.rate = scenario.capacity, scenario.required_rate or 0.0
        self._cell, self._work = scenario.cell, 0
        self._most = [
            math.floor(a / b + 1e-9) for a, b in zip(scenario.building, self._cell, strict=True)
        ]
        self._racks: dict[tuple[int, int], Scenario | None] = {}
        self._problem: InputError | None = None
        self._check_building()
        columns, rows = self._most
        self.fewest_that_hold = math.ceil(self.capacity / (columns * rows * self._per_cell))
        self.best = self._search()

    @property
    def _per_cell(self) -> int:
        return self.brief.faces * self.brief.depth

    def _check_building(self) -> None:
        assert self.brief.building
        for count, word, room, cell in zip(
            self._most, ("length", "height"), self.brief.building, self._cell, strict=True
        ):
            if not count:
                message = f"The building's {word}, {room:g} m, is less than one cell's {cell:g} m."
                raise InputError("building", message)
        if self._most[1] > MOST_ROWS:
            message = (
                f"The building has room for {self._most[1]:,} rows, and the limit is {MOST_ROWS}. "
                "Are both the building and the cell in metres?"
            )
            raise InputError("building", message)
        if (held := math.prod(self._most) * self._per_cell * MAX_AISLES) < self.capacity:
            raise InputError(
                "capacity",
                f"The building limits the capacity: {MAX_AISLES} aisles of {self._most[0]:,} "
                f"columns by {self._most[1]} rows hold {held:,} of the {self.capacity:,} "
                "locations.",
            )

    def _shapes(self, aisles: int) -> list[tuple[int, int]]:
        """For each number of rows, the fewest columns. The shortest come first."""
        cells = self.capacity / (aisles * self._per_cell)
        shapes = ((math.ceil(cells / rows - 1e-9), rows) for rows in range(1, self._most[1] + 1))
        return sorted(shape for shape in shapes if shape[0] <= self._most[0])

    def _rack(self, shape: tuple[int, int]) -> Scenario | None:
        if shape not in self._racks:
            length, height = (round(n * side, 9) for n, side in zip(shape, self._cell, strict=True))
            self._racks[shape] = None
            try:
                own = self.brief.changed(
                    columns=shape[0], rows=shape[1], length=length, height=height
                )
                if own.depth == 2:
                    own.check_model()
                self._racks[shape] = own
            except NoModel:
                raise
            except InputError as error:  # such as a zone too small for relocations
                self._problem = self._problem or error
        return self._racks[shape]

    def _per_crane(self, rack: Scenario) -> float:
        searches = rack.optimized or (rack.policy_name == "class" and rack.classes)
        self._work += (rack.locations + 500) * (200 if searches else 10 ** (rack.depth - 1))
        rates = throughput(rack)
        return rates.loads_per_hour if rates else math.inf

    def _at_most(self, own: Scenario) -> float:
        """A quick limit on a crane's loads an hour: no travel-between, nearest locations first."""
        rack, dual = own.rack, own.dual_share
        zoned = own.policy_name == "class" and own.classes
        policy = own.changed(policy="turnover").policy if zoned else own.policy
        one_way = np.sort(
            one_way_time(rack, centres(rack.columns), centres(rack.rows)[:, None]), None
        )
        legs = 2 * float(one_way.repeat(rack.faces) @ policy.shares(rack.locations))
        cycle = legs + dual * fixed_time(rack) + (1 - dual) * 2 * rack.handling
        return 3600 * own.utilization * (1 + dual) / cycle if cycle else math.inf

    def _design(self, rack: Scenario, aisles: int) -> Design | None:
        with suppress(InputError):  # over a million locations
            whole = rack.changed(aisles=aisles)
            whole.times = rack.times
            return Design(whole, aisles * self._per_crane(rack))
        return None

    def with_aisles(self, aisles: int) -> list[Design]:
        """All that fit the building, fast enough or not."""
        racks = filter(None, map(self._rack, self._shapes(aisles)))
        return list(filter(None, (self._design(rack, aisles) for rack in racks)))

    def suffices(self, design: Design) -> bool:
        return design.loads_per_hour >= self.rate

    def _search(self) -> Design:
        limits: dict[Scenario, float] = {}
        for aisles in range(self.fewest_that_hold, MAX_AISLES + 1):
            self._progress(aisles / MAX_AISLES, f"Trying {aisles} aisle(s)")
            for rack in filter(None, map(self._rack, self._shapes(aisles))):
                limits[rack] = limits.get(rack) or self._at_most(rack)
                hopeful = aisles * limits[rack] * (1 + 1e-9) >= self.rate
                if hopeful and (design := self._design(rack, aisles)) and self.suffices(design):
                    return design
        last = (self.with_aisles(n) for n in range(MAX_AISLES, self.fewest_that_hold - 1, -1))
        if not (designs := next(filter(None, last), None)):
            raise self._problem or InputError(
                "capacity", "Every rack would have over a million locations."
            )
        fastest = max(designs, key=lambda design: design.loads_per_hour)
        raise InputError(
            "required-rate",
            f"The cranes limit the rate: even {fastest.scenario.aisles} aisles move only "
            f"{fastest.loads_per_hour:,.0f} of the {self.rate:,.0f} loads an hour. A faster "
            "crane, shorter handling or more dual cycles would help.",
        )

    @cached_property
    def one_fewer(self) -> str:
        """What one aisle fewer would lack."""
        if not (aisles := self.best.scenario.aisles - 1):
            return ""
        if aisles < self.fewest_that_hold:
            held = aisles * math.prod(self._most) * self._per_cell
            return (
                f"With one aisle fewer, the building holds {held:,} locations: "
                f"{self.capacity - held:,} too few."
            )
        most = max((design.loads_per_hour for design in self.with_aisles(aisles)), default=0)
        return (
            f"With one aisle fewer, the cranes move at most {most:,.1f} loads an hour: "
            f"{self.rate - most:,.1f} too few."
        )

    @cached_property
    def _listed(self) -> tuple[list[dict[str, Any]], int]:
        fewest, rows = self.best.scenario.aisles, []
        for aisles in range(fewest, MAX_AISLES + 1):
            self._progress(aisles / MAX_AISLES, f"Listing designs with {aisles} aisle(s)")
            rows += [own.summary for own in self.with_aisles(aisles) if self.suffices(own)]
            if aisles >= fewest + SPARE_AISLES and self._work > _WORK:
                break
        return rows, aisles

    @property
    def designs(self) -> pd.DataFrame:
        return pd.DataFrame(self._listed[0])

    @property
    def summary(self) -> dict[str, Any]:
        return {"designs": self._listed[0], "most_aisles": self._listed[1], "unit": "s"}

    def sentence(self, unit: tuple[str, float] = ("m", 1)) -> str:
        own, figures = self.best.scenario, self.best.summary
        length, height = (f"{side / unit[1]:,.1f}" for side in own.rack.size)
        return (
            f"Build {own.aisles} {'double-deep ' * (own.depth == 2)}aisle{'s' * (own.aisles > 1)} "
            f"of {own.rack.columns} columns by {own.rack.rows} rows, on "
            f"{'both sides' if own.faces == 2 else 'one side'}, {length} {unit[0]} long and "
            f"{height} {unit[0]} high: {figures['locations']:,} locations and "
            f"{self.best.loads_per_hour:,.0f} loads an hour."
        )

    @property
    def assumption(self) -> str:
        own = self.best.scenario
        stock = f"with the rack {own.mean_fill:.0%} full on average"
        if own.policy_name == "random" and own.depth == 1:
            stock = "over the whole rack"
        if own.policy_name in ("class", "turnover"):
            stock += f" and 20% of the loads steadily making {0.2**own.skew:.0%} of the moves"
        return (
            f"This assumes {POLICIES[own.policy_name].lower()} storage {stock}, "
            f"{own.dual_share:.0%} dual cycles, and cranes that work {own.utilization:.0%} of the "
            "time and share the work evenly."
        )

    @property
    def warnings(self) -> list[str]:
        return list(
            filter(None, [self.best.scenario.approximation, turned_away(self.best.scenario)])
        )


def size(
    scenario: Scenario | None = None,
    *,
    progress: Callable[[float, str], None] = lambda share, text: None,
    **settings: Any,
) -> Sizing:
    """``settings`` add to the scenario's, whose own rack is set aside.

    >>> needs = dict(capacity=2000, required_rate=100, building=(60, 12), cell=(1.4, 1.7))
    >>> size(**needs, speed=(3, 1), handling=7, faces=2).best.summary["aisles"]
    4
    """
    return Sizing(brief((scenario.settings if scenario else {}) | by_name(settings)), progress)
