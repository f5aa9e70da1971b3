"""Which loads fit which spots. Those that behave alike are one kind."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from contour.arrays import Bools, Floats, Ints
from contour.checks import InputError
from contour.warehouse.spots import Warehouse

UNITS = {"weight": "kg", "height": "m"}
MOST_KINDS = 2000
_SLACK = 1 + 1e-9
"""1800 mm is within 1.8 m."""


@dataclass(frozen=True)
class Needs:
    """Of each load. A size of 0 is not known, and neither is the type ""."""

    sizes: dict[str, Floats]
    types: np.ndarray | None = None

    def of(self, loads: Ints) -> "Needs":
        types = None if self.types is None else self.types[loads]
        return Needs({name: values[loads] for name, values in self.sizes.items()}, types)


def _kinds(keys: list[Ints], count: int) -> tuple[Ints, Ints]:
    """Each one's kind, and an example of each kind."""
    kind = np.zeros(count, dtype=np.int64)
    for key in keys:
        kind = pd.factorize(kind * (key.max(initial=0) + 2) + key + 1)[0]
    example = np.zeros(kind.max(initial=-1) + 1, dtype=np.int64)
    example[kind] = np.arange(count)
    return kind, example


class Fit:
    """``matrix[load_kind[load], spot_kind[spot]]``. No load fits a spot that is not usable."""

    def __init__(self, warehouse: Warehouse, needs: Needs, loads: int) -> None:
        self._needs, self._limits = needs, warehouse.limits
        usable = np.arange(len(warehouse.bin)) < warehouse.size
        steps = []
        for name in needs.sizes.keys() & self._limits.keys():
            # Only the steps between limits that some load's size falls into make a difference.
            levels, level = np.unique(self._limits[name], return_inverse=True)
            needed, need = np.unique(
                np.searchsorted(levels * _SLACK, needs.sizes[name]), return_inverse=True
            )
            steps.append((need, np.searchsorted(needed, level, side="right") - 1))
        types = warehouse.building.types
        self._types = None if types is None or needs.types is None else types[warehouse.bin]
        own, others = (
            [need for need, _ in steps],
            [usable.astype(np.int64), *(has for _, has in steps)],
        )
        if self._types is not None and needs.types is not None:
            codes = pd.factorize(np.concatenate([[""], needs.types, self._types]))[0][1:]
            own, others = [*own, codes[:loads]], [*others, codes[loads:]]
        self.load_kind, self._load = _kinds(own, loads)
        self.spot_kind, self._spot = _kinds(others, len(usable))
        if max(len(self._load), len(self._spot)) > MOST_KINDS:
            raise InputError(
                "locations",
                f"The limits and types make more than {MOST_KINDS:,} kinds of load or of "
                "location. Round the limits.",
            )
        self.matrix: Bools = np.tile(usable[self._spot], (len(self._load), 1))
        for need, has in steps:
            self.matrix &= need[self._load, None] <= has[self._spot]
        if self._types is not None:
            wanted, offered = own[-1][self._load, None], others[-1][self._spot]
            self.matrix &= (wanted == offered) | (wanted == 0) | (offered == 0)

    def fits(self, loads: Ints | int, spots: Ints | int) -> Bools:
        return self.matrix[self.load_kind[loads], self.spot_kind[spots]]

    def breach(self, load: int, spot: int) -> str:
        for name, sizes in self._needs.sizes.items():
            if name in self._limits and sizes[load] > (limit := self._limits[name][spot]) * _SLACK:
                return f"{sizes[load]:,.6g} {UNITS[name]} where {limit:,.6g} is the limit"
        if self._types is not None and self._needs.types is not None:
            wanted, offered = self._needs.types[load], self._types[spot]
            if wanted and offered and wanted != offered:
                return f"type {wanted[:30]} in a bin of type {offered[:30]}"
        return "the bin is blocked"

    def describe(self, loads: Ints) -> str:
        """What all of these loads need, as far as some location lacks it."""
        parts = []
        for name, sizes in self._needs.sizes.items():
            least = sizes[loads].min()
            if name in self._limits and least > self._limits[name].min() * _SLACK:
                parts.append(f"a {name} of {least:,.6g} {UNITS[name]} or more")
        types = [""] if self._needs.types is None else sorted(set(self._needs.types[loads]))
        if self._types is not None and "" not in types:
            parts.append("the type " + " or ".join(types)[:100])
        if parts:
            return " and ".join(parts)
        examples = self._load[np.unique(self.load_kind[loads])]
        kinds = [loads[self.load_kind[loads] == kind] for kind in self.load_kind[examples[:3]]]
        return (
            ", or ".join(dict.fromkeys(map(self.describe, kinds)))
            if len(examples) > 1
            else "any load"
        )
