"""Weights, heights and types: what a load has, and what a bin allows."""

import re
from dataclasses import replace

import numpy as np

from contour.arrays import Floats
from contour.checks import InputError
from contour.records.choices import NONE, ORDER_LINES
from contour.records.fields import Field
from contour.records.reading import Reading
from contour.tables.numbers import is_blank, read_numbers
from contour.tables.table import Question, line_list
from contour.tables.vocabulary import key, words

QUANTITIES = {
    "weight": {
        "kg": 1,
        "kgs": 1,
        "g": 0.001,
        "t": 1000,
        "to": 1000,
        "tonnes": 1000,
        "lb": 0.45359237,
        "lbs": 0.45359237,
    },
    "height": {
        "m": 1,
        "cm": 0.01,
        "mm": 0.001,
        "ft": 0.3048,
        "feet": 0.3048,
        "in": 0.0254,
        "inch": 0.0254,
        "inches": 0.0254,
    },
}
"""Each unit in kilograms or metres."""

_WITH_UNIT = re.compile(r"(.*\d)\s*([a-z]+)\.?", re.I)


def _chosen(reading: Reading, role: str) -> list[Field] | None:
    if not (name := getattr(reading.choices, f"{role}_column")):
        return None
    if name != NONE and (position := reading.table.find(name)) is None:
        names = {own: own for own in [*reading.table.names, NONE]}
        raise Question(f"{role}-column", f"The file has no column '{name[:60]}'.", names)
    return [] if name == NONE or position is None else [reading.found.fields[position]]


def _field(reading: Reading, quantity: str, of_bin: bool) -> Field | None:
    """A list with bins and their contents may have both a limit and a load's own figure."""

    def fit(field: Field) -> float:
        if (
            not field.says(quantity)
            or field.says("money unit" * of_bin or "money")
            or not field.share(lambda c: c[0].isdecimal())
        ):
            return 0
        bins = field.says("limit bin location") or bool(
            re.search("(?i)last|trag|portata|nośn|承|荷重|하중", field.name)
        )
        if of_bin:
            return 1 + bins - 0.9 * field.says("current item stock")
        if reading.kind == ORDER_LINES and not field.says("pallet"):
            return 0  # that is the weight of the line
        gross = 0.3 * bool({"gross", "brutto", "bruttogewicht"} & set(words(field.name)))
        return (
            1 - 0.5 * bins - 0.4 * field.says("unit total") + field.says("pallet pallets") + gross
        ) * (not field.says("bin location"))

    if (fields := _chosen(reading, quantity)) is None:
        fields = sorted(filter(fit, reading.found.fields), key=fit, reverse=True)
        if len(fields) > 1 and fit(fields[0]) == fit(fields[1]):
            names = {f.name: f.name for f in fields} | {NONE: "no such column"}
            raise Question(
                f"{quantity}-column", f"Several columns could be the {quantity}. Which?", names
            )
    return next(iter(fields), None)


def _read(reading: Reading, field: Field, quantity: str, label: str) -> Floats:
    """In kilograms or metres; NaN where a cell is empty."""
    units, column = QUANTITIES[quantity], reading.column(field)
    found = [_WITH_UNIT.fullmatch(value) for value in column.values]
    own = [units.get(match[2].lower(), np.nan) if match else np.nan for match in found]
    bare = [m[1] if m and u > 0 else v for v, m, u in zip(column.values, found, own, strict=True)]
    values = read_numbers(
        reading.table, replace(column, values=bare, merged=None), reading.choices.decimal
    )[0]
    if (bad := reading.rows & ~column.where(is_blank) & ~(values >= 0)).any():
        lines = line_list(reading.table.lines[bad], 5)
        raise InputError(
            "file",
            f"'{field.name}' is no {quantity} on {lines}, so a limit could be broken there. Mend "
            "it, or leave it empty.",
        )
    scale = np.array(own)[column.codes]
    beside = reading.found.fields[field.position + 1 : field.position + 2]
    if beside and beside[0].says("unit"):
        named = reading.column(beside[0])
        scale = np.fmin(
            scale, np.array([units.get(v.lower(), np.nan) for v in named.values])[named.codes]
        )
    unit = next(
        (word for word in reversed(words(field.name)) if word in units and word != "to"), ""
    )
    if not unit:
        # Without a word on it, a height of 1800 is in millimetres.
        plain = values[np.isnan(scale) & (values > 0)]
        typical = np.median(plain) if len(plain) else 0
        unit = (
            "kg"
            if quantity == "weight"
            else "mm"
            if typical > 350
            else "cm"
            if typical > 8
            else "m"
        )
    told = f", in {unit}" if np.isnan(scale[values > 0]).any() else ""
    reading.note(f"{label} from '{field.name}'{told}.")
    return values * np.where(np.isnan(scale), units[unit], scale)


def of_bins(reading: Reading, quantity: str) -> Floats | None:
    """Infinite where a cell is empty or 0, which is how systems write that there is no limit."""
    if not (field := _field(reading, quantity, of_bin=True)):
        return None
    values = _read(reading, field, quantity, f"{quantity.capitalize()} limit")
    return np.where(values > 0, values, np.inf)


def of_loads(reading: Reading, quantity: str) -> Floats | None:
    """0 where a cell is empty."""
    if not (field := _field(reading, quantity, of_bin=False)):
        return None
    return np.nan_to_num(_read(reading, field, quantity, f"A load's {quantity}"))


def type_fields(reading: Reading) -> list[Field]:
    if (fields := _chosen(reading, "type")) is not None:
        return fields
    typed = [f for f in reading.found.fields if f.says("type") and not f.says("trip order in out")]
    return [field for field in typed if 0 < len(field.distinct) <= 100]


def type_keys(reading: Reading, field: Field) -> np.ndarray:
    column = reading.column(field)
    return np.array([key(value).upper() for value in column.values], dtype=object)[column.codes]


def shared_type(loads: Reading, bins: Reading) -> tuple[Field, Field] | None:
    """The pair of columns that speak of the same types. "Raw material" is no kind of bin."""

    def overlap(pair: tuple[Field, Field]) -> int:
        one, other = (
            set(map(key, reading.column(field).values))
            for reading, field in zip((loads, bins), pair, strict=True)
        )
        return len(one & other - {""}) + bool(
            loads.choices.type_column and bins.choices.type_column
        )

    pairs = [(own, other) for own in type_fields(loads) for other in type_fields(bins)]
    return max(filter(overlap, pairs), key=overlap, default=None)
