"""Every bin of every aisle. A bin's number counts through [aisle, face, row, column]."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from contour.arrays import Bools, Floats, Ints
from contour.records.bins import code_parts, named_outside
from contour.scenario import Scenario
from contour.scenario.codes import CodePattern
from contour.warehouse.scheme import ROLES, Given, Scheme

SIZES = ("aisles", "faces", "rows", "columns")


def _by_parts(code: str) -> str:
    """Spreadsheets drop leading zeros, and people type in either case."""
    return " ".join(part.lstrip("0") or "0" for part in code_parts(code.upper()))


def _run_together(code: str) -> str:
    return "".join(code_parts(code.upper()))


def _last_of_path(code: str) -> str:
    return _by_parts(code.rpartition("/")[2])


@dataclass
class Building:
    shape: tuple[int, int, int, int]
    blocked: Bools
    pattern: CodePattern | None = None
    """It writes the codes, unless the bins have their own."""
    own_codes: np.ndarray | None = None
    """Empty where there is no bin."""
    aliases: dict[str, int] = field(default_factory=dict)
    limits: dict[str, Floats] = field(default_factory=dict)
    """``weight`` in kg and ``height`` in metres; infinite where there is none."""
    types: np.ndarray | None = None
    rows: Ints | None = None
    """Each bin's row in the location list."""
    scheme: Scheme | None = None
    rival: "Building | None" = None
    """The rack that the current locations show, where a set size has overruled it."""
    listed: bool = False
    """Whether a location list vouches for it."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, scenario: Scenario) -> "Building":
        shape = (scenario.aisles, *scenario.rack.shape)
        return cls(shape, np.zeros(math.prod(shape), dtype=bool), scenario.pattern)

    @property
    def sizes(self) -> dict[str, int]:
        return dict(zip(SIZES, self.shape, strict=True))

    @property
    def exists(self) -> Bools:
        return np.ones(len(self.blocked), bool) if self.own_codes is None else self.own_codes != ""

    def codes(self, bins: Ints) -> np.ndarray:
        if self.own_codes is not None:
            return self.own_codes[bins]
        assert self.pattern
        aisle, face, row, column = np.unravel_index(bins, self.shape)
        return np.array(self.pattern.write(aisle, face, column, row), dtype=object)

    @cached_property
    def _exact(self) -> dict[str, int]:
        bins = np.flatnonzero(self.exists)
        return self.aliases | dict(zip(self.codes(bins).tolist(), bins.tolist(), strict=True))

    @cached_property
    def _loose(self) -> dict[Callable[[str], str], dict[str, int]]:
        return {}

    def _by(self, form: Callable[[str], str]) -> dict[str, int]:
        """−1 for a key that several bins share."""
        if form not in self._loose:
            table: dict[str, int] = {}
            for code, number in self._exact.items():
                own = form(code)
                table[own] = number if table.get(own, number) == number else -1
            self._loose[form] = table
        return self._loose[form]

    def find(self, code: str) -> int | None:
        """In any case and padding, and with or without a path such as WH/Stock/ in front."""
        if code in self._exact:
            return self._exact[code]
        tail = code.rpartition("/")[2]
        if tail in self._exact:
            return self._exact[tail]
        if named_outside(code):
            return None
        for form in (_by_parts, _run_together, _last_of_path):
            # One path is not another: WH2/Stock/A-1-1 is no bin of WH1.
            if form is _last_of_path and "/" in code and "/" in next(reversed(self._exact)):
                break
            if form is _last_of_path and len(code_parts(tail)) < 2:
                break
            if (number := self._by(form).get(form(code), -1)) >= 0:
                return number
        return None

    def find_all(self, cell: str) -> Iterator[tuple[str, int | None]]:
        """A cell may list several."""
        return (
            (code, self.find(code)) for code in ([cell] if cell in self._exact else several(cell))
        )

    def describe(self) -> str:
        aisles, faces, rows, columns = self.shape
        size = f"{aisles} aisle(s) of {faces} face(s), {columns} columns by {rows} rows"
        if not self.scheme:
            return size
        parts = zip(self.scheme.parts, self.scheme.roles, strict=True)
        read = (f"{part.at(0)} = {ROLES[role].lower()}" for part, role in parts if role != "ignore")
        return f"{size} (from the left, {'; '.join(read)})"


def several(cell: str) -> list[str]:
    return list(filter(None, re.split(r"\s*[;,|\n]\s*", cell)))


def given_sizes(scenario: Scenario) -> Given:
    return {name: scenario.values[name] for name in SIZES if name in scenario.settings}
