"""Blocked locations as a setting: ``3-5,1-2;7,4,R;9,1@2``."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import groupby, product

import numpy as np

from contour import checks
from contour.arrays import Bools
from contour.checks import InputError
from contour.scenario.codes import FACES

Place = tuple[int, ...]

_ENTRY = re.compile(r"(\d{1,7})(?:-(\d{1,7}))?,(\d{1,7})(?:-(\d{1,7}))?(?:,([LR12]))?")
_FACES = {"1": 1, "l": 1, "2": 2, "r": 2}


def by_aisle(text: str) -> dict[int, str]:
    """An entry that ends in ``@2`` is for aisle 2. Those for all aisles are under 0."""
    entries = defaultdict(list)
    for entry in filter(None, "".join(text.split()).split(";")):
        place, mark, aisle = entry.partition("@")
        entries[checks.whole("blocked", aisle, 1, 10**6) if mark else 0].append(place)
    return {aisle: ";".join(own) for aisle, own in entries.items()}


def read_blocked(text: str, most: int) -> set[Place]:
    """Entries are ``COLUMNS,ROWS`` or ``COLUMNS,ROWS,FACE``; columns and rows may be ranges."""
    places: set[Place] = set()
    for entry in filter(None, "".join(text.upper().split()).split(";")):
        found = _ENTRY.fullmatch(entry)
        if found:
            columns = range(int(found[1]), int(found[2] or found[1]) + 1)
            rows = range(int(found[3]), int(found[4] or found[3]) + 1)
        if not (found and columns and rows):
            raise checks.refuse("blocked", entry, "column,row entries such as 3-5,1-2;7,4,R")
        if (most := most - len(columns) * len(rows)) < 0:
            raise InputError("blocked", "blocked lists more locations than the rack has.")
        face = (_FACES[found[5].lower()],) if found[5] else ()
        places.update((column, row, *face) for column, row in product(columns, rows))
    return places


def _runs(numbers: Iterable[int]) -> list[str]:
    runs = [
        [n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda p: p[1] - p[0])
    ]
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]


def write_blocked(places: Collection[Place]) -> str:
    """As rectangles, to keep links short."""
    rows_of = defaultdict(list)
    for column, row, *face in places:
        rows_of[column, "".join("," + FACES[number - 1] for number in face)].append(row)
    columns_of = defaultdict(list)
    for (column, side), rows in sorted(rows_of.items()):
        for run in _runs(rows):
            columns_of[run + side].append(column)
    return ";".join(
        f"{run},{rest}" for rest, columns in columns_of.items() for run in _runs(columns)
    )


def write_by_aisle(blocked: Bools) -> str:
    """From a mask [aisle, face, row, column]."""
    everywhere, entries = blocked.all(axis=0), []
    for aisle, own in enumerate([everywhere, *(blocked & ~everywhere)]):
        # Without a face an entry holds for both, so it survives a change in the number of faces.
        both = own.all(axis=0)
        places = [np.argwhere(mask.T) + 1 for mask in (both, own & ~both)]
        text = write_blocked([tuple(place) for part in places for place in part.tolist()])
        entries += [entry + f"@{aisle}" * bool(aisle) for entry in text.split(";") if entry]
    return ";".join(entries)
