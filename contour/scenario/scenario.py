"""One scenario, read from settings. Flags, links and files are all validated here."""

import math
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from contour import checks
from contour.arrays import Bools
from contour.best.boundaries import best_boundaries
from contour.best.optimum import best_layout
from contour.checks import InputError
from contour.cycle import CycleTime, cycle_time
from contour.policies import ClassBased, OpenLocation, Policy, PureRandom, Turnover
from contour.rack import MAX_LOCATIONS, Rack
from contour.ranking import Layout, rank_locations
from contour.scenario.blocked import by_aisle, read_blocked
from contour.scenario.codes import CodePattern
from contour.scenario.settings import DEFAULTS, RACK_SETTINGS, SETTINGS, Settings, by_name, merged


@lru_cache(maxsize=16)
def _rack(blocked: str | None, **settings: Any) -> Rack:
    """Remembered, as a long list of blocked locations takes a while to read."""
    cells = Rack(**settings).usable.size
    return Rack(**settings, blocked=read_blocked(blocked or "", max(4 * cells, 100_000)))


class Scenario(Settings):
    """A rack, a ranking and a policy. ``settings`` holds what was given, as text.

    >>> round(Scenario(columns=30, rows=30, policy="random").times.dual_command, 4)
    1.7993
    """

    def __init__(self, settings: Mapping[str, Any] | None = None, **more: Any) -> None:
        named = by_name(settings or {}) | by_name(more)
        for name in named.keys() - SETTINGS.keys():
            raise checks.refuse("setting", name, "one of " + ", ".join(SETTINGS))
        self.settings = merged({}, named)
        given = DEFAULTS | self.settings
        self.values = {
            name: setting.parser.read(name, given[name]) if name in given else None
            for name, setting in SETTINGS.items()
        }

        of_rack = {name.replace("-", "_"): self.values[name] for name in RACK_SETTINGS}
        blocked = by_aisle(self.blocked or "")
        self.rack = _rack(**of_rack | {"blocked": blocked.pop(0, None)})
        """What all aisles have in common."""
        self._own_racks = {
            aisle: _rack(**of_rack | {"blocked": own}) for aisle, own in blocked.items()
        }
        if max(blocked, default=0) > self.aisles:
            message = (
                f"Locations are blocked in aisle {max(blocked)}, but there are {self.aisles} "
                "aisle(s)."
            )
            raise InputError("blocked", message)
        self.omega = math.inf if self.policy_name == "col" else self.given_omega
        self.optimized = self.layout_name == "best"
        if self.policy_name == "class" and (self.classes or 0) > self.rack.locations:
            raise checks.refuse("classes", self.classes, "at most the number of locations")
        checks.whole("aisles", self.aisles, 1, MAX_LOCATIONS // self.rack.usable.size)
        self.pattern = CodePattern(self.pattern_text, self.rack, self.aisles)

    def __repr__(self) -> str:
        return f"Scenario({self.settings})"

    def changed(self, changes: Mapping[str, Any] | None = None, **more: Any) -> "Scenario":
        """A copy with other settings. None removes one."""
        return Scenario(merged(self.settings, by_name(changes or {}) | by_name(more)))

    @cached_property
    def usable(self) -> Bools:
        """[aisle, face, row, column]: False where blocked."""
        usable = np.repeat(self.rack.usable[None], self.aisles, axis=0)
        for aisle, rack in self._own_racks.items():
            usable[aisle - 1] &= rack.usable
        return usable

    @property
    def caveat(self) -> str:
        """On what the figures of one aisle leave out."""
        count = self.rack.locations * self.aisles - int(self.usable.sum()) if self._own_racks else 0
        return (
            f"{count:,} location(s) are blocked in single aisles. Lists and plans leave them out; "
            "cycle times are for an aisle without them." * bool(count)
        )

    @cached_property
    def idle(self) -> dict[str, str]:
        """The settings that have no effect here, each with the reason."""
        reasons = {name: s.applies.idle(self) for name, s in SETTINGS.items() if s.applies}
        return {name: reason for name, reason in reasons.items() if reason}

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
