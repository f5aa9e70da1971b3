"""What a table says of its bins: where they are, and whether they are blocked."""

import re
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from contour.arrays import Bools
from contour.records.fields import Field
from contour.tables.numbers import is_blank
from contour.tables.table import Column
from contour.tables.vocabulary import meanings

if TYPE_CHECKING:
    from contour.records.reading import Reading

JOINT = "/"
"""Between the parts of a location that a table spreads over several columns."""


def joined_parts(reading: "Reading") -> Column:
    """Empty where the column or the level is missing."""
    if "_joined" not in vars(reading):
        columns = {part: reading.column(field) for part, field in reading.parts.items()}
        codes = np.zeros(len(reading.table.lines), dtype=np.int64)
        for column in columns.values():
            codes = pd.factorize(codes * len(column.values) + column.codes)[0]
        rows = np.unique(codes, return_index=True)[1]
        cells = {
            part: np.array(
                [re.sub(r"[.,]0+$", "", value) for value in column.values], dtype=object
            )[column.codes[rows]]
            for part, column in columns.items()
        }
        texts = np.array(
            [JOINT.join(own) for own in zip(*cells.values(), strict=True)], dtype=object
        )
        texts[(cells["column"] == "") | (cells["level"] == "")] = ""
        vars(reading)["_joined"] = Column(texts.tolist(), codes)
    joined: Column = vars(reading)["_joined"]
    return joined


def location_column(reading: "Reading") -> Column | None:
    if reading.location:
        return reading.column(reading.location)
    return joined_parts(reading) if reading.parts else None


def flag_of(reading: "Reading") -> list[Field]:
    """The columns that tell blocked bins from others."""

    def tells(field: Field) -> bool:
        if field.says("description date") or field.dates or field is reading.location:
            return False
        said = (
            {meaning for value in reading.column(field).values for meaning in meanings(value)}
            if field.says("status stock")
            else set()
        )
        if field.says("stock"):  # "Available: yes"
            return bool(said & {"yes", "no"}) and not field.numeric
        return field.says("blocked usable") or "closed" in said

    return [field for field in reading.found.fields if tells(field)]


def closed_bins(reading: "Reading") -> Bools:
    closed = np.zeros(len(reading.table.lines), dtype=bool)
    for field in flag_of(reading):
        column = reading.column(field)
        if field.says("blocked"):
            closed |= column.where(
                lambda v: not is_blank(v) and "no" not in meanings(v) and v.strip("0.,")
            )
        elif field.says("usable stock"):
            closed |= column.where(
                lambda v: meanings(v) & {"no", "closed"} and not re.match("(?i)a[ck]ti|avail", v)
            )
        else:
            closed |= column.where(
                lambda v: (
                    meanings(v) & {"no", "closed"} == {"closed"}
                    or v.casefold() in ("not available", "not active")
                )
            )
        reading.note(f"Blocked bins by '{field.name}'.")
    return closed
