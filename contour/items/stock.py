"""Where the loads are today, from location codes in the user's pattern."""

import re
from collections.abc import Iterator
from functools import cached_property

from contour.items.reading import Items


def _unpadded(code: str) -> str:
    """Spreadsheets drop leading zeros, and people type in either case."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", code.strip().upper())


class Stock:
    """Spots are positions in ``codes``."""

    def __init__(self, items: Items, codes: list[str]) -> None:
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
