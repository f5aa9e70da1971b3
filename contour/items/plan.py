"""The slotting plan: the loads with the most trips get the best locations that they fit."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from contour.arrays import Floats, Ints
from contour.best.optimum import search_layout
from contour.checks import InputError
from contour.items.items import Items
from contour.items.today import Today
from contour.policies import ClassBased
from contour.scenario import Scenario
from contour.scenario.priority_list import class_letter
from contour.warehouse.assignment import assign
from contour.warehouse.building import Building
from contour.warehouse.fit import Fit, Needs
from contour.warehouse.spots import Warehouse


class RackTooSmall(InputError):
    def __init__(self, loads: int, warehouse: Warehouse, subject: str = "The file") -> None:
        super().__init__(
            "columns",
            f"{subject} needs {loads:,} locations and the rack has {warehouse.size:,}: "
            f"{loads - warehouse.size:,} are missing.",
        )
        # Bins that are blocked in some aisles only would be in a larger rack too.
        self.loads = loads + warehouse.rack.locations * warehouse.aisles - warehouse.size
        self.own_rack = warehouse.building.own_codes is not None


@dataclass(frozen=True, eq=False)
class _Measured:
    """A policy whose shares come from a file."""

    values: Floats

    def shares(self, locations: int) -> Floats:
        return self.values


class Plan:
    """Arrays hold one entry a load, the busiest first. ``today`` is −1 where it is not known.

    ``fit`` also knows the strays, which come after the loads.
    """

    def __init__(self, items: Items, scenario: Scenario, building: Building) -> None:
        self.items, self.warehouse = items, Warehouse(scenario, building)
        today = Today(items, building)
        self.location_problems = today.problems
        counts = np.maximum(items.slots, 1)
        held = np.array(list(today.held), dtype=np.int64)
        counts[held] = np.maximum(counts[held], [len(bins) for bins in today.held.values()])
        if counts.sum() > self.warehouse.size:
            raise RackTooSmall(int(counts.sum()), self.warehouse)
        per_location = items.activity / counts
        # In single precision, so that 0.3/3 and 0.1 are a tie, which the SKU then breaks.
        ranked = np.argsort(-per_location.astype(np.float32), kind="stable")
        self.item: Ints = np.repeat(ranked, counts[ranked].astype(np.int64))
        self.trips: Floats = per_location[self.item]
        if scenario.optimized:
            self._optimize(scenario)
        self.scenario = self.warehouse.scenario

        self.strays = [name for _, name in today.strays]
        self.stray_spots = self.warehouse.spot_of[[number for number, _ in today.strays]]
        self.today, needs = self._locate(today)
        self.fit = Fit(self.warehouse, needs, len(self.item) + len(self.strays))
        loads = np.arange(len(self.item))
        self.limited = not self.fit.fits(loads, _deal(self.trips, loads, self.warehouse)).all()
        """Whether limits keep loads from the spots that the ranking would give them."""
        self.spot = self._keep_in_place(
            self.place(loads, self.trips, np.arange(self.warehouse.size))
        )

    @property
    def dual_command(self) -> float:
        return self.warehouse.dual_command(self.spot, self.trips)

    @cached_property
    def random_dual_command(self) -> float:
        size = self.warehouse.size
        return self.warehouse.dual_command(np.arange(size), np.ones(size))

    def as_policy(self, skew: float) -> dict[str, Any]:
        """Settings for turnover storage in this rack, with as many loads."""
        fill = float(f"{len(self.trips) / self.warehouse.size:.4g}")
        sizes = self.warehouse.building.sizes if self.warehouse.building.scheme else {}
        return {"policy": "turnover", "skew": skew, "fill": fill, **sizes}

    def settle(self, at: Ints, taken: Ints) -> None:
        """Loads stay ``at`` these spots. Those at −1 get the best that are not ``taken``."""
        free, rest = np.setdiff1d(np.arange(self.warehouse.size), taken), np.flatnonzero(at < 0)
        if len(rest) > len(free):
            raise RackTooSmall(self.warehouse.size + len(rest) - len(free), self.warehouse)
        self.spot = at.copy()
        if len(rest):
            self.spot[rest] = self.place(rest, self.trips[rest], free)

    def skus(self, loads: Ints) -> Any:
        return pd.array(np.array(self.items.skus, dtype=object)[self.item[loads]], dtype="str")

    def table(self) -> pd.DataFrame:
        """A line for each load, by its location, best first."""
        loads, warehouse = np.argsort(self.spot, kind="stable"), self.warehouse
        table = warehouse.table(self.spot[loads])
        table.insert(0, "sku", self.skus(loads))
        table["activity"] = self.trips[loads]
        if self.today.max() >= 0:
            codes = np.where(self.today[loads] < 0, "", warehouse.codes(self.today[loads]))
            table["current_location"] = pd.array(codes, dtype="str")
        # A SKU's class is the zone that its rank earns it, wherever limits make it stand.
        middle = np.bincount(self.item, np.arange(len(self.item))) // np.bincount(self.item)
        earned = middle.astype(np.int64)[self.item[loads]]
        for name, spots in (("class", earned), ("location_class", self.spot[loads])):
            table[name] = self._classes(spots)
        return table

    def _classes(self, spots: Ints) -> np.ndarray:
        """As in the priority list."""
        scenario, warehouse = self.scenario, self.warehouse
        ends = (
            ClassBased(scenario.skew, scenario.boundaries).sizes(warehouse.rack.locations).cumsum()
        )
        letters = np.array([class_letter(k) for k in range(len(ends))] + [""], dtype=object)
        zone = np.searchsorted(ends, warehouse.priority[spots])
        return letters[np.where(spots < warehouse.size, zone, -1)]

    def _locate(self, today: Today) -> tuple[Ints, Needs]:
        items, warehouse = self.items, self.warehouse
        spots, first = (
            np.full(len(self.item), -1),
            np.unique(self.item, return_index=True)[1].tolist(),
        )
        located = [
            (first[item] + k, number, item, cell)
            for item, bins in today.held.items()
            for k, (number, cell) in enumerate(bins.items())
        ]
        spots[[own[0] for own in located]] = warehouse.spot_of[[own[1] for own in located]]
        needs = items.needs.of(self.item)
        sizes = {}
        for name, values in needs.sizes.items():
            own = items.sizes_at.get(name, {})
            for load, _, item, cell in located if own else ():
                values[load] = own.get((item, cell)) or values[load]
            # All that is known of a stray is that its bin bears it.
            bearing = (
                warehouse.limits[name][self.stray_spots]
                if name in warehouse.limits
                else np.zeros(len(self.strays))
            )
            sizes[name] = np.append(values, bearing)
        types, of_bins = needs.types, warehouse.building.types
        if types is not None and of_bins is not None:
            types = np.append(types, of_bins[warehouse.bin[self.stray_spots]])
        return spots, Needs(sizes, types)

    def _optimize(self, scenario: Scenario) -> None:
        """One layout serves all aisles, found for their mean shares."""
        before, spots = self.warehouse, np.arange(len(self.trips))
        shares = np.bincount(
            before.priority[spots] - 1, self.trips / self.trips.sum(), before.rack.locations
        )
        policy = _Measured(np.sort(shares)[::-1].astype(float))
        after = Warehouse(scenario, before.building, lambda rack: search_layout(rack, policy))
        self.warehouse = min(
            before,
            after,
            key=lambda own: own.dual_command(_deal(self.trips, spots, own), self.trips),
        )

    def place(self, loads: Ints, trips: Floats, free: Ints) -> Ints:
        """Spots for loads that come busiest first."""
        warehouse, fit = self.warehouse, self.fit
        whole = len(free) == warehouse.size
        spots = _deal(trips, free[: len(loads)], warehouse) if whole else free[: len(loads)]
        if fit.fits(loads, spots).all():
            return spots
        spots = assign(fit, loads, trips, free, warehouse.one_way[free])
        return _deal(trips, spots, warehouse, fit.spot_kind) if whole else spots

    def _keep_in_place(self, spot: Ints) -> Ints:
        """Loads that are alike are interchangeable, so one that has a spot of theirs keeps it."""
        if self.today.max() < 0:
            return spot
        alike = pd.factorize(self.trips)[0] * len(self.fit.matrix) + self.fit.load_kind[: len(spot)]
        group_at = np.full(len(self.warehouse.bin) + 1, -1)
        group_at[spot] = alike
        stays = (group_at[self.today] == alike) & ~pd.Series(
            self.today * (alike.max() + 1) + alike
        ).duplicated().to_numpy()
        left, movers = np.setdiff1d(spot, self.today[stays]), np.flatnonzero(~stays)
        kept = self.today.copy()
        kept[movers[np.argsort(alike[movers], kind="stable")]] = left[
            np.argsort(group_at[left], kind="stable")
        ]
        return kept


def _deal(trips: Floats, spots: Ints, warehouse: Warehouse, kind: Ints | None = None) -> Ints:
    """Among spots that differ only in their aisle, the busiest load goes where work is least."""
    if warehouse.aisles == 1:
        return spots
    key = warehouse.priority[: warehouse.size]
    if kind is not None:
        key = key * (kind.max() + 1) + kind[: warehouse.size]
    by_key = np.argsort(key, kind="stable")
    loads = np.argsort(key[spots], kind="stable")
    keys, starts = np.unique(key[spots][loads], return_index=True)
    lows, highs = (np.searchsorted(key[by_key], keys, side).tolist() for side in ("left", "right"))
    aisles, own, weights = warehouse.aisle[by_key].tolist(), [], trips[loads].tolist()
    work = [0.0] * warehouse.aisles
    for start, end, low, high in zip(
        starts.tolist(), [*starts[1:].tolist(), len(loads)], lows, highs, strict=True
    ):
        takers = sorted(range(low, high), key=lambda k: work[aisles[k]])[: end - start]
        for k, weight in zip(takers, weights[start:end], strict=True):
            work[aisles[k]] += weight
        own += takers
    dealt = np.empty_like(spots)
    dealt[loads] = by_key[own]
    return dealt
