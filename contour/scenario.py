"""One scenario, read from settings. Flags, links and files are all validated here."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

from contour import checks
from contour.best.boundaries import best_boundaries
from contour.best.optimum import best_layout
from contour.blocked import read_blocked
from contour.codes import CodePattern
from contour.cycle import CycleTime, cycle_time
from contour.policies import (
    ClassBased,
    OpenLocation,
    Policy,
    PureRandom,
    Turnover,
    read_boundaries,
    read_skew,
)
from contour.rack import MAX_LOCATIONS, Rack
from contour.ranking import Layout, rank_locations
from contour.settings import CRANE_SETTINGS, DEFAULTS, POLICIES, SETTINGS, merged

MAX_AISLES = 100
RACK_SETTINGS = (
    "columns",
    "rows",
    "shape-factor",
    "io",
    "output",
    "faces",
    "blocked",
    *CRANE_SETTINGS,
)


@lru_cache(maxsize=16)
def _rack(blocked: str = "", **settings: Any) -> Rack:
    """Remembered, as a long list of blocked locations takes a while to read."""
    cells = Rack(**settings).usable.size
    return Rack(**settings, blocked=read_blocked(blocked, max(4 * cells, 100_000)))


class Scenario:
    """A rack, a ranking and a policy. ``settings`` holds what was given, as text."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        for name in settings.keys() - SETTINGS.keys():
            raise checks.refuse("setting", name, "one of " + ", ".join(SETTINGS))
        self.settings = merged({}, settings)
        given: dict[str, Any] = DEFAULTS | self.settings

        self.rack = _rack(**{n.replace("-", "_"): given[n] for n in RACK_SETTINGS if n in given})
        self.policy_name = checks.one_of("policy", given["policy"], POLICIES)
        omega = checks.omega(given["omega"])
        self.omega = math.inf if self.policy_name == "col" else omega
        self.demand = checks.positive("demand", given["demand"])
        self.skew = read_skew(given["skew"])
        self.boundaries = read_boundaries(given["boundaries"])
        self.classes = checks.whole("classes", given["classes"], 2, 5) if "classes" in given else 0
        if self.policy_name == "class" and self.classes > self.rack.locations:
            raise checks.refuse("classes", self.classes, "at most the number of locations")
        self.optimized = checks.one_of("layout", given["layout"], ("omega", "best")) == "best"

        most_aisles = min(MAX_AISLES, MAX_LOCATIONS // self.rack.usable.size)
        self.aisles = checks.whole("aisles", given["aisles"], 1, most_aisles)
        self.pattern = CodePattern(given["pattern"], self.rack, self.aisles)
        self.rank = checks.one_of("rank", given["rank"], ("lowest-best", "highest-best"))

        self.dual_share = checks.within("dual-share", given["dual-share"], 0, 1)
        self.utilization = checks.within("utilization", given["utilization"], 0.01, 1)
        self.required_rate = checks.within("required-rate", given.get("required-rate", 0), 0, 1e9)

    def changed(self, changes: Mapping[str, Any]) -> "Scenario":
        return Scenario(merged(self.settings, changes))

    @cached_property
    def policy(self) -> Policy:
        match self.policy_name:
            case "random":
                return PureRandom()
            case "turnover":
                return Turnover(self.skew)
            case "class" if self.classes:
                found = best_boundaries(self.rack, self.omega, self.skew, self.classes)
                return ClassBased(self.skew, found)
            case "class":
                return ClassBased(self.skew, self.boundaries)
        return OpenLocation(self.demand)

    @cached_property
    def layout(self) -> Layout:
        if self.optimized:
            return best_layout(self.rack, self.policy)
        return rank_locations(self.rack, self.omega)

    @cached_property
    def times(self) -> CycleTime:
        return cycle_time(self.layout, self.policy)
