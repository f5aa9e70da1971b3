"""The tables that a plan or a replay is made from."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from contour import checks
from contour.items import needs
from contour.items.items import Items, read_items, take_stock_from_history
from contour.items.stock_list import join, read_stock
from contour.records.choices import CHOICES, LOCATIONS, NONE, PREFIXES, STOCK
from contour.records.limits import type_fields
from contour.records.reading import Reading
from contour.records.sources import File
from contour.scenario import Scenario
from contour.scenario.settings import by_name
from contour.tables.opening import Source
from contour.warehouse.blocked_list import blocked_bins
from contour.warehouse.building import Building
from contour.warehouse.inferred import AUTO, building_for
from contour.warehouse.location_list import read_location_list

OTHER_CHOICES = ("stock", "locations", "code-parts", "blocked")


@dataclass
class Inputs:
    activity: Reading
    stock: Reading | None = None
    locations: Reading | None = None
    code_parts: str | None = None
    """Which part of a location code is which."""
    blocked: Source | None = None

    @classmethod
    def open(cls, activity: Source, choices: Mapping[str, Any]) -> "Inputs":
        """``stock`` and ``locations`` may name sheets of the first file, or be found there."""
        options, known = by_name(choices), [p + name for p in PREFIXES for name in CHOICES]
        for name in options.keys() - {*known, *OTHER_CHOICES}:
            raise checks.refuse("option", name, "one of " + ", ".join([*OTHER_CHOICES, *CHOICES]))
        file = File(activity, options)
        main = file.main()
        others = [_other(file, purpose, options.get(purpose)) for purpose in ("stock", "locations")]
        return cls(main, others[0], others[1], options.get("code-parts"), options.get("blocked"))

    @contextmanager
    def about(self, reading: Reading) -> Iterator[None]:
        subject = "In the stock" if reading is self.stock else "In the location list"
        with reading.choices.naming_errors("" if reading is self.activity else subject):
            yield

    def read_stock(self, skus: list[str]) -> Items | None:
        if not (stock := self.stock):
            return None
        self._take_as(stock, STOCK)
        stock.known_skus = set(skus)
        with self.about(stock):
            return read_stock(stock)

    def _take_as(self, reading: Reading, kind: str) -> None:
        # A filter on the site holds for every table that has its column.
        shared = tuple(c for c in self.activity.choices.where if self._filters_site(c, reading))
        reading.choices = replace(reading.choices, kind=kind, where=reading.choices.where or shared)
        reading.kind, reading.kinds = kind, [kind]

    @staticmethod
    def _filters_site(condition: str, stock: Reading) -> bool:
        name = condition.partition("=")[0].removesuffix("!").strip()
        return not name.isdecimal() and stock.table.find(name) in [
            f.position for f in stock.found.site
        ]

    def items(self) -> Items:
        with self.about(self.activity):
            own = read_items(self.activity)
        stock = self.read_stock(own.skus)
        items = join(own, stock) if stock else own
        # A stock list with bins shows the rack as it is. One without may as well open the history.
        if not (stock and stock.places):
            take_stock_from_history(items, own)
        return items

    def building(
        self, items: Items, scenario: Scenario, cells: list[str] | None = None
    ) -> Building:
        """That of the location list, or of ``cells``: by default, the current locations.

        The items learn what they need of it.
        """
        chosen = str(self.code_parts or "").strip().lower() or None
        if self.locations:
            self._take_as(self.locations, LOCATIONS)
            with self.about(self.locations):
                building = read_location_list(
                    self.locations, scenario, None if chosen in (NONE, AUTO) else chosen
                )
        else:
            cells = [cell for _, cell in items.places] if cells is None else cells
            building = building_for(scenario, cells, items.place_parts, chosen)
        if self.blocked is not None:
            building.blocked |= blocked_bins(self.blocked, building).ravel()
        quantities = needs.limited(building, scenario)
        for reading in filter(None, (self.stock, self.activity)):
            with self.about(reading):
                needs.add_sizes(items, reading, quantities)
                if self.locations:
                    needs.add_types(items, reading, self.locations, building)
        building.warnings += needs.gaps(items, quantities)
        typed = [
            reading for reading in (self.stock, self.activity) if reading and type_fields(reading)
        ]
        if self.locations and typed and type_fields(self.locations) and building.types is None:
            building.warnings.append(
                "The items and the bins have no type in common, so types are not checked."
            )
        return building

    @property
    def notes(self) -> list[str]:
        stock = self.stock.describe() if self.stock else []
        bins = self.locations.describe() if self.locations else []
        return [
            *self.activity.describe(),
            *(f"Stock: {line}" for line in stock),
            *(f"Locations: {line}" for line in bins),
        ]

    @property
    def skipped(self) -> pd.DataFrame:
        """Rows that cannot be used: ``line``, ``sku``, ``reason``."""
        own = self.activity.skipped
        if not self.stock:
            return own
        other = self.stock.skipped
        return pd.concat([own, other.assign(reason=other.reason + " (stock)")], ignore_index=True)


def _other(first: File, purpose: str, source: Source | None) -> Reading | None:
    if source is None:
        return first.beside(purpose)
    if isinstance(source, str | os.PathLike):
        with suppress(OSError):
            if Path(source).is_file():
                return File(source, first.options, f"{purpose}-").main(purpose)
        if sheet := first.find_sheet(os.fspath(source)):
            return first.beside(purpose, sheet)
        if os.fspath(source).lower() == NONE:
            return None
    return File(source, first.options, f"{purpose}-").main(purpose)
