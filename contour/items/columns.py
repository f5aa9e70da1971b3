"""Which column of a file means what. Where that is not clear, the user is asked."""

import re
from dataclasses import dataclass

import numpy as np

from contour.checks import InputError
from contour.items.headers import DOUBTFUL_SKUS, TIERS, TRIP_WORDS
from contour.tables.table import Question, Table, header_key

NONE = "none"
"""As a choice of column: there is none. For activity that means counting lines."""

_WORD = re.compile(r"[A-ZÄÖÜ]?[a-zäöüß]+|[A-ZÄÖÜ]+")


@dataclass(frozen=True)
class Choices:
    """What the user has settled. None leaves it to the reader."""

    sku_column: str | None = None
    activity_column: str | None = None
    slots_column: str | None = None
    location_column: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None


@dataclass(frozen=True)
class Columns:
    """Positions in the table."""

    sku: int
    activity: int | None
    slots: int | None
    location: int | None

    def describe(self, table: Table) -> str:
        names = {role: f"'{table.names[k]}'" for role, k in vars(self).items() if k is not None}
        parts = [f"SKU from {names['sku']}"]
        parts.append(
            f"activity from {names['activity']}" if "activity" in names else "each line one trip"
        )
        for role, label in (("slots", "locations needed"), ("location", "current location")):
            if role in names:
                parts.append(f"{label} from {names[role]}")
        return ", ".join(parts) + "."


def candidates(table: Table, role: str) -> list[int]:
    """The columns whose names are in the role's best tier."""
    keys = [header_key(name.partition(" (column ")[0]) for name in table.names]
    tiers = [[k for k, key in enumerate(keys) if key in tier] for tier in TIERS[role]]
    if role == "activity":
        words = [map(header_key, _WORD.findall(name)) for name in table.names]
        longer = [k for k, own in enumerate(words) if TRIP_WORDS & set(own) and table.numeric(k)]
        tiers[1] = sorted({*tiers[1], *longer})
    best = next(filter(None, tiers), [])
    if role == "sku" and "material" in keys:
        rivals = [k for k, key in enumerate(keys) if key == "material" or key in DOUBTFUL_SKUS]
        return rivals if set(best) <= set(rivals) else best
    return best


def _question(table: Table, role: str, message: str, among: list[int] | None = None) -> Question:
    choices = {name: name for k, name in enumerate(table.names) if not among or k in among}
    if role != "sku":
        choices[NONE] = "each line is one trip" if role == "activity" else "no such column"
    return Question(f"{role}-column", message, choices)


def choose_columns(table: Table, choices: Choices) -> Columns:
    meanings = {
        "sku": "the SKU",
        "activity": "the activity (crane trips)",
        "slots": "the locations needed",
        "location": "the current location",
    }
    found: dict[str, int | None] = {}
    for role in meanings:
        if name := getattr(choices, f"{role}_column"):
            absent = name.lower() == NONE and role != "sku"
            found[role] = None if absent else table.position(name, f"{role}-column")
            if not absent and list(found.values()).count(found[role]) > 1:
                raise InputError(f"{role}-column", f"The column '{name}' is chosen twice.")

    for role, meaning in meanings.items():
        if role in found:
            continue
        options = [k for k in candidates(table, role) if k not in found.values()]
        if len(options) > 1:
            raise _question(table, role, f"Several columns could be {meaning}. Which?", options)
        if role == "sku" and not options:
            raise _question(table, role, "No column is named like a SKU. Which is it?")
        if role == "slots" and candidates(table, "order"):
            # On an order line, "pallets" is what was ordered, not what is in stock.
            options = [k for k in options if header_key(table.names[k]) in TIERS[role][0]]
        found[role] = options[0] if options else None

    sku = found["sku"]
    assert sku is not None
    if found["activity"] is None and not choices.activity_column:
        found["activity"] = _unnamed_activity(table, sku, set(found.values()))
    return Columns(sku, found["activity"], found["slots"], found["location"])


def _unnamed_activity(table: Table, sku: int, taken: set[int | None]) -> int | None:
    """Order lines need no activity column. A list that names each SKU once does."""
    if candidates(table, "order") or len(table.names) == 1:
        return None
    column = table.body([sku]).columns[sku]
    lines = np.bincount(column.codes[column.where(bool)])
    lines = lines[lines > 0]
    numbers = [k for k in range(len(table.names)) if k not in taken and table.numeric(k)]
    # A few SKUs listed twice do not make a list into order lines, nor does each listed twice.
    once = len(lines) >= 0.9 * lines.sum()
    if not len(lines) or not (once or (numbers and lines.min() == lines.max())):
        return None
    quantity = len(numbers) == 1 and numbers == candidates(table, "quantity")
    if once and quantity and not candidates(table, "date"):
        return numbers[0]
    message = "This looks like an item list, but no column is named like an activity. Which is it?"
    raise _question(table, "activity", message)
