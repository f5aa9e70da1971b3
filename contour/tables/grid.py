"""Tables whose cells have types: a workbook's sheet, or a DataFrame."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from contour.tables.conventions import HEAD_ROWS
from contour.tables.header import Row, filled
from contour.tables.table import (
    MAX_ROWS,
    Column,
    Table,
    tidy,
    tidy_column,
    too_many_rows,
)

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The first and the last cell, as (row, column) from 0."""


@dataclass
class Cells:
    """Rows of equal length. ``merges`` may reach beyond them."""

    rows: list[list[Any]]
    merges: Sequence[Merge] = field(default_factory=list)


def _text(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(float(value))
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return tidy(str(value))


def _column(cells: Any) -> Column:
    codes, values = pd.factorize(cells)
    texts = [*map(_text, values), ""]  # a missing value has the code −1
    exact = frozenset(text for text, v in zip(texts, values, strict=False) if isinstance(v, float))
    return replace(tidy_column(texts, codes % len(texts)), exact=exact)


def _spread(count: int) -> list[int]:
    return np.linspace(HEAD_ROWS, count - 1, 300).astype(int).tolist() if count > 600 else []


class SheetTable(Table):
    def __init__(self, name: str, cells: Cells, header_row: int | None) -> None:
        rows, self._continued = cells.rows, set()
        width = len(rows[0]) if rows else 0
        for (top, left), (bottom, right) in cells.merges:
            for y in range(top, min(bottom + 1, len(rows))):
                for x in range(left, min(right + 1, width)):
                    rows[y][x] = rows[top][left]
                    if (y, x) != (top, left):
                        self._continued.add((y, x))
        head = [[_text(value) for value in row] for row in rows[:HEAD_ROWS]]
        # A stray cell far to the right makes no columns.
        used = [x for x in range(width) if any(row[x] for row in head)]
        width = next((a + 1 for a, b in zip(used, [*used[1:], 1e9], strict=False) if b - a > 50), 0)
        self.find_header([row[:width] for row in head], header_row)
        kept = [y for y in range(self.first_row, len(rows)) if rows[y].count("") < len(rows[y])]
        if len(kept) > MAX_ROWS:
            raise too_many_rows()
        self._rows = [rows[y] for y in kept]
        self._lines, self._too_long = np.array(kept, dtype=np.int64) + 1, np.zeros(len(kept), bool)
        self.sample += filter(filled, map(self.row, _spread(len(kept))))
        header = f"header in row {self.first_row}" if self.has_header else "no header"
        self.description = f"a workbook, sheet '{name}', {header}"
        self.title = f"{name} {self.title}"

    def _read(self, positions: list[int]) -> dict[int, Column]:
        columns = {}
        for x in positions:
            merged = np.isin(self._lines - 1, [y for y, own in self._continued if own == x])
            cells = np.array([row[x] for row in self._rows], dtype=object)
            columns[x] = replace(_column(cells), merged=merged)
        return columns

    def row(self, index: int) -> Row:
        cells, y = self._rows[index][: len(self.names)], int(self._lines[index]) - 1
        # A label merged across several columns is there once.
        across = {x for x in range(1, len(cells)) if (y, x) in self._continued}
        return ["" if x in across and v == cells[x - 1] else _text(v) for x, v in enumerate(cells)]


class FrameTable(Table):
    description = "a DataFrame"

    def __init__(self, frame: pd.DataFrame) -> None:
        if len(frame) > MAX_ROWS:
            raise too_many_rows()
        if any(name is not None for name in frame.index.names):
            frame = frame.reset_index()
        self._frame = frame
        levels = (name if isinstance(name, tuple) else [name] for name in frame.columns)
        self.find_header([[" ".join(map(_text, name)) for name in levels]], 1)
        self._lines, self._too_long = np.arange(len(frame)) + 2, np.zeros(len(frame), bool)
        self.sample = self._texts([*range(min(len(frame), HEAD_ROWS)), *_spread(len(frame))])

    def _texts(self, rows: list[int]) -> list[Row]:
        part = self._frame.iloc[rows].astype(object)
        return [list(map(_text, row)) for row in part.where(part.notna(), "").to_numpy().tolist()]

    def _read(self, positions: list[int]) -> dict[int, Column]:
        return {x: _column(self._frame.iloc[:, x]) for x in positions}

    def row(self, index: int) -> Row:
        return self._texts([index])[0]
