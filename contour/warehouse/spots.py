"""A building's bins in the order of preference, and the cycle time of loads in them."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
import pandas as pd

from contour.arrays import Floats, Ints
from contour.checks import InputError
from contour.cycle import fixed_time
from contour.rack import Rack
from contour.ranking import Layout, best_first, rank_locations
from contour.scenario import Scenario
from contour.scenario.blocked import write_by_aisle
from contour.scenario.codes import FACES
from contour.travel import travel_of
from contour.warehouse.building import Building


class Warehouse:
    """A spot is a bin's rank: by priority, and aisle by aisle within a priority.

    The first ``size`` spots are usable. The others follow, as a load may stand in one.
    """

    def __init__(
        self, scenario: Scenario, building: Building, rank: Callable[[Rack], Layout] | None = None
    ) -> None:
        self.building, self.aisles = building, building.shape[0]
        own = {"pattern": None} if building.own_codes is not None else {}
        sized = scenario.changed({**building.sizes, **own, "classes": None})
        closed = (building.blocked | ~building.exists).reshape(building.shape) | ~sized.usable
        if closed.all():
            raise InputError("blocked", "Every location is blocked: leave at least one usable.")
        self.scenario = sized.changed(blocked=write_by_aisle(np.asarray(closed.all(axis=0))[None]))
        rack = self.scenario.rack
        self.layout = rank(rack) if rank else rank_locations(rack, scenario.omega)

        ranked, order = travel_of(rack), best_first(self.layout)
        cells = np.ravel_multi_index(
            (ranked.face[order], ranked.row[order], ranked.column[order]), rack.shape
        )
        bins = (cells[:, None] + np.arange(self.aisles) * rack.usable.size).ravel()
        usable = bins[~closed.ravel()[bins]]
        self.size = len(usable)
        self.bin: Ints = np.append(usable, np.flatnonzero(closed))
        self.spot_of: Ints = np.empty_like(self.bin)
        self.spot_of[self.bin] = np.arange(len(self.bin))
        self.aisle, self.face, self.row, self.column = np.unravel_index(self.bin, building.shape)
        self.priority: Ints = self.layout.priority.reshape(rack.shape)[
            self.face, self.row, self.column
        ]

        self._travel = travel_of(self.scenario.changed(blocked=None).rack)
        self._cell = self._travel.to_grid(np.arange(rack.usable.size)).ravel()[
            self.bin % rack.usable.size
        ]
        self.one_way: Floats = self._travel.one_way[self._cell]
        self.rack, self.fixed = rack, fixed_time(rack)

    @cached_property
    def limits(self) -> dict[str, Floats]:
        """By spot: the lower of the bin's own limit and its row's."""
        found = {name: values[self.bin] for name, values in self.building.limits.items()}
        for name, by_rows in (
            ("weight", self.scenario.weight_limits),
            ("height", self.scenario.height_limits),
        ):
            for first, last, limit in by_rows or ():
                within = (first <= self.row + 1) & (self.row + 1 <= last)
                found[name] = np.minimum(found.get(name, np.inf), np.where(within, limit, np.inf))
        return found

    def codes(self, spots: Ints) -> np.ndarray:
        return self.building.codes(self.bin[spots])

    def table(self, spots: Ints) -> pd.DataFrame:
        return pd.DataFrame(
            {
                "location": pd.array(self.codes(spots), dtype="str"),
                "column": self.column[spots] + 1,
                "row": self.row[spots] + 1,
                "priority": self.priority[spots],
                "aisle": self.aisle[spots] + 1,
                "face": np.array(list(FACES), dtype=object)[self.face[spots]],
                "one_way": self.one_way[spots],
            }
        )

    def between(self, one: Ints, other: Ints) -> Floats:
        """The time of a move, as if both spots were in one aisle."""
        across = (self.column[one] - self.column[other]) / self.rack.columns
        return self.rack.move_time(across, (self.row[one] - self.row[other]) / self.rack.rows)

    @cached_property
    def spots_by_aisle(self) -> Ints:
        """[aisle, cell], with cells in the order of the travel tables."""
        spots = np.empty((self.aisles, len(self._travel.one_way)), dtype=np.int64)
        spots[self.aisle, self._cell] = np.arange(len(self.bin))
        return spots

    def onward(self, weights: Floats) -> Floats:
        """Σ w·d for each cell of one aisle."""
        return self._travel.pairs.times_to(weights)

    def dual_command(self, spots: Ints, trips: Floats) -> float:
        """Both locations of a cycle lie in one aisle; an aisle counts by its share of the trips."""
        shares = np.bincount(spots, trips / trips.sum(), len(self.bin))
        time = self.fixed + 2 * float(shares @ self.one_way)
        for weights in shares[self.spots_by_aisle]:
            if (share := weights.sum()) > 0:
                time += share * self._travel.pairs.between(weights / share)
        return float(time)
