"""A warehouse system's list of bins, as a building."""

import math

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.checks import InputError
from contour.records import limits
from contour.records.bins import in_rack
from contour.records.locations import JOINT, closed_bins, joined_parts
from contour.records.reading import Reading
from contour.scenario import Scenario
from contour.scenario.codes import DEFAULT_PATTERN, CodePattern
from contour.tables.table import Column, Question
from contour.warehouse.building import Building, given_sizes
from contour.warehouse.code_parts import as_column, split_codes
from contour.warehouse.scheme import Scheme, guess_roles, named_roles, read_roles

Placed = tuple[Ints, Scheme]
"""The rows that are bins of the rack, and their positions."""


def read_location_list(reading: Reading, scenario: Scenario, chosen: str | None) -> Building:
    """``chosen`` is the user's word on which part of a code is which."""
    if not (reading.location or reading.parts):
        names = {field.name: field.name for field in reading.found.fields if field.cells}
        raise Question("location-column", "Which column holds the bins' codes?", names)
    texts = reading.column(reading.location) if reading.location else joined_parts(reading)
    rows = np.flatnonzero(reading.rows)
    # With its contents, a list has a row for each load.
    unique = rows[np.sort(np.unique(texts.codes[rows], return_index=True)[1])]
    reading.check_not_empty()
    rows, scheme = _place(reading, texts, unique, scenario, chosen)
    size = math.prod(scheme.shape)
    building = Building(scheme.shape, np.zeros(size, bool), scheme=scheme, listed=True)
    bins = scheme.bins
    building.own_codes = np.full(size, "", dtype=object)
    building.own_codes[bins] = np.array(texts.values, dtype=object)[texts.codes[rows]]
    if reading.parts:
        parts = joined_parts(reading)
        building.aliases = {
            parts.at(row): k for row, k in zip(rows.tolist(), bins.tolist(), strict=True)
        }
    if not reading.location:
        _name_by_pattern(building, scenario)

    bin_of = np.full(len(texts.values), -1)
    bin_of[texts.codes[rows]] = bins
    every = np.flatnonzero(reading.rows & (bin_of[texts.codes] >= 0))
    at = bin_of[texts.codes[every]]
    building.blocked[at[closed_bins(reading)[every]]] = True
    for quantity in limits.QUANTITIES:
        if (values := limits.of_bins(reading, quantity)) is not None:
            building.limits[quantity] = np.full(size, np.inf)
            np.minimum.at(building.limits[quantity], at, values[every])
    building.rows = np.full(size, -1)
    building.rows[bins] = rows

    outside = np.setdiff1d(unique, rows)
    facts = [f"{len(bins):,} bins in {building.describe()}"]
    facts += [
        f"{count:,} {what}"
        for what, count in (
            ("blocked", building.blocked.sum()),
            ("missing from that grid", size - len(bins)),
        )
        if count
    ]
    if len(outside):
        examples = ", ".join(texts.at(row)[:30] for row in outside[:3].tolist())
        facts.append(f"{len(outside):,} outside the rack, such as {examples}")
    building.notes.append(f"The rack is that of the location list: {'; '.join(facts)}.")
    return building


def _name_by_pattern(building: Building, scenario: Scenario) -> None:
    """A list of plain positions has no codes of its own."""
    assert building.own_codes is not None
    sized = scenario.changed({**building.sizes, "blocked": None, "pattern": None})
    text = scenario.settings.get("pattern", DEFAULT_PATTERN)
    bins = np.flatnonzero(building.exists)
    aisle, face, row, column = np.unravel_index(bins, building.shape)
    own = building.own_codes[bins]
    numbers = [str(c + 1) for c in column.tolist()]
    plain = all(
        n in [cell.lstrip("0") for cell in text.split(JOINT)]
        for n, text in zip(numbers, own, strict=True)
    )
    if plain or "pattern" in scenario.settings:
        building.own_codes[bins] = CodePattern(text, sized.rack, sized.aisles).write(
            aisle, face, column, row
        )


def _place(
    reading: Reading, texts: Column, rows: Ints, scenario: Scenario, chosen: str | None
) -> Placed:
    """By the columns of positions; or by the codes, if there are none or they leave bins alike."""
    given, attempts = given_sizes(scenario), []
    if reading.parts:
        placed = rows[joined_parts(reading).where(bool)[rows]]
        inside = in_rack(texts.values) if reading.location else set(texts.values)
        placed = placed[texts.where(inside.__contains__)[placed]] if inside else placed
        cells = [
            text.upper().split(JOINT) for text in map(joined_parts(reading).at, placed.tolist())
        ]
        if cells and all(len(own) == len(reading.parts) for own in cells):
            parts = [as_column(column) for column in zip(*cells, strict=True)]
            roles = (
                read_roles(chosen, parts)
                if chosen
                else named_roles(list(reading.parts), parts, given)
            )
            attempts.append((placed, Scheme(parts, roles, True, given)))
            if not _sharing(attempts[0][1]).any():
                return attempts[0]
    codes = [texts.at(row) for row in rows.tolist()]
    if reading.location and (split := split_codes(codes)) and len(split.parts) > 1:
        placed = rows[pd.Index(codes).get_indexer(pd.Index(split.codes))]
        roles = (
            read_roles(chosen, split.parts)
            if chosen and not attempts
            else guess_roles(split.parts, split.literals, True, given)
        )
        attempts.append((placed, Scheme(split.parts, roles, True, given)))
        if not _sharing(attempts[-1][1]).any():
            return attempts[-1]
    if not attempts:
        raise InputError(
            "file",
            f"The codes, such as '{codes[0][:40]}', do not show where a bin is. Add the columns "
            "aisle, column and row.",
        )
    placed, scheme = attempts[0]
    twins = placed[scheme.bins == scheme.bins[_sharing(scheme).argmax()]]
    names = " and ".join(f"'{texts.at(row)[:40]}'" for row in twins[:2].tolist())
    raise InputError(
        "code-parts",
        f"Read as {', '.join(scheme.roles)}, {names} are in one place. Say which part is which, "
        "or add a column for the face.",
    )


def _sharing(scheme: Scheme) -> np.ndarray:
    return pd.Series(scheme.bins).duplicated().to_numpy()
