"""Whether each line of a ledger takes a load out, brings one in, or does neither."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from contour.arrays import Bools, Ints
from contour.records.bins import in_rack
from contour.records.fields import Field
from contour.records.filters import ALL
from contour.tables.table import Column, Question
from contour.tables.vocabulary import meanings

if TYPE_CHECKING:
    from contour.records.reading import Reading

ISSUE, NEITHER, RECEIPT, TRANSFER = -1, 0, 1, 2
_SIGNS = {"issue": ISSUE, "receipt": RECEIPT, "return": RECEIPT}


class Directions(NamedTuple):
    of_row: Ints
    source: str
    """What told them, for the user."""


def type_directions(values: Iterable[str]) -> dict[str, str]:
    """For each movement type: issue, receipt, return, booking, or "" if it is not known."""
    found = {}
    for value in values:
        said = meanings(value)
        clear = [name for name in ("issue", "receipt") if name in said]
        first = [name for name in ("booking", "return") if name in said] or clear * (
            len(clear) == 1
        )
        found[value] = first[0] if first else "either" * ("either" in said)
    other = "receipt" if "issue" in found.values() and "receipt" not in found.values() else "issue"
    return {value: other if kind == "either" else kind for value, kind in found.items()}


def _by_type(reading: "Reading", column: Column, types: dict[str, str]) -> Ints:
    chosen, name = reading.choices.issue_types, reading.found.movement_type[0].name
    if chosen:
        wanted = {
            part.strip().casefold()
            for part in (types if chosen == ALL else [chosen, *chosen.split("+")])
        }
        if not wanted & {value.casefold() for value in types}:
            raise Question(
                "issue-types", f"'{name}' has no type '{chosen}'.", {v: v for v in types}
            )
        rest = {
            value: "booking" if kind == "booking" else "receipt" for value, kind in types.items()
        }
        types = rest | {value: "issue" for value in types if value.casefold() in wanted}
    counts = column.counts(reading.rows)
    unknown = sum(counts.get(value, 0) for value, kind in types.items() if not kind)
    if unknown > 0.2 * sum(counts.values()):
        likeliest = sorted(counts, key=lambda value: types[value] != "issue")
        message = f"Which types in '{name}' take loads out of the rack? Join several with +."
        raise Question("issue-types", message, {value: value for value in likeliest} | {ALL: "all"})
    return np.array([_SIGNS.get(types.get(v, ""), NEITHER) for v in column.values])[column.codes]


def _in_then_out(reading: "Reading") -> tuple[Field, Field]:
    assert reading.found.in_and_out
    one, other = reading.found.in_and_out
    chosen = (reading.choices.issue_types or "").casefold()
    if chosen == one.name.casefold():
        return other, one
    if chosen == other.name.casefold() or other.says("out") or meanings(other.name):
        return one, other
    message = f"Each line fills either '{one.name}' or '{other.name}'. Which takes loads out?"
    raise Question("issue-types", message, {own.name: own.name for own in (other, one)})


def _inside(*columns: Column) -> list[Bools]:
    rack = in_rack({value for column in columns for value in column.values})
    return [column.where(rack.__contains__) for column in columns]


def read_directions(reading: "Reading") -> Directions:
    """From a sign, a type, two columns of amounts, or the bins at both ends, in that order."""
    found, table, amount = reading.found, reading.table, reading.amounts
    ends = [table.column(own[0].position) for own in (found.source, found.destination) if own]
    kind = found.movement_type[0] if found.movement_type else None
    column = table.column(kind.position) if kind else None
    types = type_directions(column.counts(reading.rows)) if column else {}
    typed = {"issue", "receipt"} <= set(types.values()) or reading.choices.issue_types
    negative = (amount < 0) & reading.rows
    # Where types give directions, a few negative amounts are reversals.
    issues = column.where(lambda value: types.get(value) == "issue") if column else negative
    if (
        reading.quantity
        and negative.any()
        and not (typed and 2 * (negative & issues).sum() < issues.sum())
    ):
        signs, source = (
            np.sign(np.nan_to_num(amount)).astype(np.int64),
            f"the sign of '{reading.quantity.name}'",
        )
        reading.skip("the amount is not a number", np.isnan(amount))
        if (
            reading.location
            and (inside := _inside(table.column(reading.location.position))[0]).any()
        ):
            signs[~inside & table.column(reading.location.position).where(bool)] = NEITHER
    elif found.in_and_out and not (typed and column):
        received, issued = (np.nan_to_num(reading.rough(f)) != 0 for f in _in_then_out(reading))
        signs = np.select([issued, received], [ISSUE, RECEIPT], NEITHER)
        source = " and ".join(f"'{field.name}'" for field in found.in_and_out)
    elif (
        len(ends) == 2
        and not reading.choices.issue_types
        and not (typed and not all(i.any() for i in _inside(*ends)))
    ):
        leaves, arrives = _inside(*ends)
        signs = np.select([leaves & arrives, leaves, arrives], [TRANSFER, ISSUE, RECEIPT], NEITHER)
        source = f"'{found.source[0].name}' and '{found.destination[0].name}'"
    elif kind and column:
        signs, source = (
            np.where(negative, NEITHER, _by_type(reading, column, types)),
            f"'{kind.name}'",
        )
    else:
        signs, source = np.full(len(amount), ISSUE), "nothing, so all are issues"
    if column:
        signs[column.where(lambda value: types.get(value) == "booking") & (signs != TRANSFER)] = (
            NEITHER
        )
    return Directions(np.where(reading.rows, signs, NEITHER), source)
