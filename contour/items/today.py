"""Where the loads are today, from location codes in the user's pattern."""

import re
from collections.abc import Iterator
from functools import cached_property

import pandas as pd

from contour.items.items import Items
from contour.items.places import JOINT


def _unpadded(code: str) -> str:
    """Spreadsheets drop leading zeros, and people type in either case."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", code.strip().upper())


def _by_parts(locations: pd.DataFrame, parts: tuple[str, ...]) -> list[str]:
    columns = [{"rack": "aisle", "level": "row"}.get(part, part) for part in parts]
    return [JOINT.join(map(str, cells)) for cells in locations[columns].to_numpy().tolist()]


class Stock:
    """Spots are positions in ``codes``."""

    def __init__(self, items: Items, locations: pd.DataFrame) -> None:
        codes = _by_parts(locations, items.place_parts) if items.place_parts else locations.location
        self._exact = {code: spot for spot, code in enumerate(codes)}
        self.held: dict[int, list[int]] = {}
        """Each item's spots."""
        self.problems: list[str] = []
        owners: dict[int, int] = {}
        for item, cell in items.places:
            for code, spot in self._spots(cell):
                subject = f"'{code}' of {items.skus[item]}"
                if spot is None:
                    self.problems.append(f"{subject} is no usable location of this rack")
                elif spot not in owners:
                    owners[spot] = item
                    self.held.setdefault(item, []).append(spot)
                elif owners[spot] != item:
                    self.problems.append(f"{subject} already holds {items.skus[owners[spot]]}")
        self.strays = {
            spot: name
            for cell, name in items.strays.items()
            for _, spot in self._spots(cell)
            if spot is not None and spot not in owners
        }

    @cached_property
    def _loose(self) -> dict[str, int]:
        loose = {_unpadded(code): spot for code, spot in self._exact.items()}
        return loose if len(loose) == len(self._exact) else {}

    def _spots(self, cell: str) -> Iterator[tuple[str, int | None]]:
        codes = [cell] if cell in self._exact else re.split(r"\s*[;,|\n]\s*", cell)
        for code in filter(None, codes):
            yield (
                code,
                self._exact[code] if code in self._exact else self._loose.get(_unpadded(code)),
            )
