"""The slotting plan: the loads with the most trips get the best locations."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from contour.arrays import Floats, Ints
from contour.best.optimum import search_layout
from contour.checks import InputError
from contour.cycle import cycle_time
from contour.items.items import Items
from contour.items.today import Stock
from contour.items.warehouse import Warehouse
from contour.policies import PureRandom
from contour.ranking import rank_locations
from contour.scenario import Scenario
from contour.scenario.priority_list import location_list


class RackTooSmall(InputError):
    def __init__(self, loads: int, locations: int) -> None:
        super().__init__(
            "columns",
            f"The file needs {loads:,} locations and the rack has {locations:,}: "
            f"{loads - locations:,} are missing.",
        )
        self.loads = loads


@dataclass(frozen=True, eq=False)
class _Measured:
    """A policy whose shares come from a file."""

    values: Floats

    def shares(self, locations: int) -> Floats:
        return self.values


class Plan:
    """Arrays hold one entry a load, the busiest first. ``today`` is −1 where it is not known."""

    def __init__(self, items: Items, scenario: Scenario) -> None:
        self.items, self.scenario = items, scenario
        rack, aisles = scenario.rack, scenario.aisles
        layout = rank_locations(rack, scenario.omega)
        stock = Stock(items, location_list(scenario, layout, None if items.places else 0))
        self.location_problems, self.strays = stock.problems, stock.strays

        counts = items.slots.copy()
        for item, spots in stock.held.items():
            counts[item] = max(counts[item], len(spots))
        counts = np.maximum(counts, 1)
        if counts.sum() > rack.locations * aisles:
            raise RackTooSmall(int(counts.sum()), rack.locations * aisles)
        per_location = items.activity / counts
        # In single precision, so that 0.3/3 and 0.1 are a tie, which the SKU then breaks.
        ranked = np.argsort(-per_location.astype(np.float32), kind="stable")
        self.item: Ints = np.repeat(ranked, counts[ranked].astype(np.int64))
        self.trips: Floats = per_location[self.item]
        self.today = self._today(stock.held)
        self.spot = _deal(self.trips, aisles)

        self.warehouse = Warehouse(layout, aisles)
        if scenario.optimized:
            self._optimize()
        self._keep_in_place()
        self.dual_command = self.warehouse.measure(self.spot, self.trips)[0]
        self.random_dual_command = cycle_time(layout, PureRandom()).dual_command

    @cached_property
    def locations(self) -> pd.DataFrame:
        """The warehouse by spot, as far as the plan or today's stock reaches."""
        count = None if self.today.max() >= 0 else int(self.spot.max()) + 1
        return location_list(self.scenario, self.warehouse.layout, count)

    def skus(self, loads: Ints) -> Any:
        return pd.array(np.array(self.items.skus, dtype=object)[self.item[loads]], dtype="str")

    def table(self) -> pd.DataFrame:
        """A line for each occupied location, best first."""
        loads = np.argsort(self.spot)
        table = self.locations.iloc[self.spot[loads]].drop(columns="ordinal").reset_index(drop=True)
        table.insert(0, "sku", self.skus(loads))
        table["activity"] = self.trips[loads]
        if self.today.max() >= 0:
            codes = np.append(self.locations.location.to_numpy(object), "")
            table["current_location"] = pd.array(codes[self.today[loads]], dtype="str")
        return table

    def _today(self, held: dict[int, list[int]]) -> Ints:
        today = np.full(len(self.item), -1)
        if not held:
            return today
        _, first = np.unique(self.item, return_index=True)
        for item, spots in held.items():
            today[first[item] : first[item] + len(spots)] = sorted(spots)
        return today

    def _optimize(self) -> None:
        """One layout serves all aisles, found for their mean shares."""
        rack, aisles, before = self.scenario.rack, self.scenario.aisles, self.warehouse
        shares = np.bincount(self.spot // aisles, self.trips / self.trips.sum(), rack.locations)
        after = Warehouse(
            search_layout(rack, _Measured(np.sort(shares)[::-1].astype(float))), aisles
        )
        if after.measure(self.spot, self.trips)[0] < before.measure(self.spot, self.trips)[0]:
            usable = before.layout.priority > 0
            renumber = np.empty(rack.locations, dtype=np.int64)
            renumber[before.layout.priority[usable] - 1] = after.layout.priority[usable] - 1
            spots = (renumber[:, None] * aisles + np.arange(aisles)).ravel()
            self.today = np.where(self.today < 0, -1, spots[self.today])
            self.strays = {int(spots[spot]): name for spot, name in self.strays.items()}
            self.warehouse = after

    def _keep_in_place(self) -> None:
        """Equally busy loads are interchangeable, so one that has a spot of its kind keeps it."""
        if self.today.max() < 0:
            return
        groups = defaultdict(list)
        for load, trips in enumerate(self.trips.tolist()):
            groups[trips].append(load)
        today = self.today.tolist()
        for loads in groups.values():
            spots = set(self.spot[loads].tolist())
            rest = iter(sorted(spots - {today[load] for load in loads}))
            self.spot[loads] = [today[k] if today[k] in spots else next(rest) for k in loads]


def _deal(trips: Floats, aisles: int) -> Ints:
    """At each priority, the busiest load goes to the aisle that has the least work so far."""
    spots = np.arange(len(trips))
    if aisles > 1:
        work = np.zeros(aisles)
        for start in range(0, len(trips), aisles):
            hand = trips[start : start + aisles]
            takers = np.argsort(work, kind="stable")[: len(hand)]
            work[takers] += hand
            spots[start : start + aisles] = start + takers
    return spots
