"""The tables that a plan or a replay is made from."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pandas as pd

from contour import checks
from contour.items.items import Items, read_items
from contour.items.stock_list import join, read_stock
from contour.records.choices import CHOICES, NONE, STOCK
from contour.records.reading import Reading
from contour.records.sources import File
from contour.scenario.settings import by_name
from contour.tables import Source

PREFIXES = ("", "stock-")


@dataclass
class Inputs:
    activity: Reading
    stock: Reading | None = None

    @classmethod
    def open(cls, activity: Source, stock: Source | None, choices: Mapping[str, Any]) -> "Inputs":
        """``stock`` may name a sheet of the first file. Without it, such a sheet is looked for."""
        options, known = by_name(choices), [p + name for p in PREFIXES for name in CHOICES]
        for name in options.keys() - set(known):
            raise checks.refuse("option", name, "one of " + ", ".join(CHOICES))
        file = File(activity, options)
        return cls(file.main(), _other(file, "stock", stock))

    @contextmanager
    def about(self, reading: Reading) -> Iterator[None]:
        with reading.choices.naming_errors("" if reading is self.activity else "In the stock"):
            yield

    def read_stock(self, skus: list[str]) -> Items | None:
        if not (stock := self.stock):
            return None
        # A filter on the site holds for both tables, where both have its column.
        shared = [c for c in self.activity.choices.where if self._filters_site(c, stock)]
        stock.choices = replace(
            stock.choices, kind=STOCK, where=stock.choices.where or tuple(shared)
        )
        stock.known_skus, stock.kinds = set(skus), [STOCK]
        with self.about(stock):
            return read_stock(stock)

    @staticmethod
    def _filters_site(condition: str, stock: Reading) -> bool:
        name = condition.partition("=")[0].removesuffix("!").strip()
        return not name.isdecimal() and stock.table.find(name) in [
            f.position for f in stock.found.site
        ]

    def items(self) -> Items:
        with self.about(self.activity):
            items = read_items(self.activity)
        stock = self.read_stock(items.skus)
        return join(items, stock) if stock else items

    @property
    def notes(self) -> list[str]:
        stock = self.stock.describe() if self.stock else []
        return [*self.activity.describe(), *(f"Stock: {line}" for line in stock)]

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
