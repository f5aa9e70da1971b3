"""XLSX, XLS and ODS, through calamine."""

import io
import re
import zipfile
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from contour.checks import InputError
from contour.tables.table import (
    HEAD_ROWS,
    MAX_ROWS,
    Body,
    Column,
    Question,
    Recognize,
    Row,
    Table,
    filled,
    known_names,
    tidy,
    too_many_rows,
)

MAX_UNPACKED = 300 * 2**20
MAX_CELLS = 20_000_000

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WIDE_CELL = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_CELL = re.compile(rb' r="([A-Z]{1,3})(\d{1,9})"[^>/]*>')


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def _too_many_cells() -> InputError:
    return InputError("file", f"A sheet spans more cells than the limit of {MAX_CELLS:,}.")


def _check_unpacked(content: bytes) -> None:
    """Refuse before calamine allocates: a small file can unpack, or spread, to any size."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            limit = MAX_UNPACKED >> 20
            raise InputError(
                "file", f"Unpacked, the workbook is larger than the limit of {limit} MB."
            )
        for member in archive.infolist():
            rows, columns = 0, 1
            # Reading to the end also proves that the declared size is the true one.
            with archive.open(member) as part:
                while chunk := part.read(1 << 22):
                    if "worksheets/" not in member.filename:
                        continue
                    cells = _CELL.findall(chunk[-50_000:]) or _CELL.findall(chunk)
                    rows = max([rows, *(int(row) for _, row in cells)])
                    for letters in {*_WIDE_CELL.findall(chunk), *(name for name, _ in cells)}:
                        number = sum((c - 64) * 26**k for k, c in enumerate(reversed(letters)))
                        columns = max(columns, number)
            if rows > MAX_ROWS + HEAD_ROWS:
                raise too_many_rows()
            if rows * columns > MAX_CELLS:
                raise _too_many_cells()


def _text(value: Any) -> str:
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(value)
    return tidy(str(value))


def _number_text(value: Any) -> str:
    """A number cell leaves no doubt, so 1.234 must not look like a thousand and more."""
    return (
        f"{value!r}e0"
        if isinstance(value, float) and re.search(r"\.\d{3}$", repr(value))
        else _text(value)
    )


def _head(sheet: CalamineSheet) -> list[Row]:
    last_row, last_column = sheet.end or (0, 0)
    if (last_row + 1) * (last_column + 1) > MAX_CELLS:
        raise _too_many_cells()
    rows = sheet.to_python(skip_empty_area=False, nrows=HEAD_ROWS) if sheet.end else []
    return [[_text(value) for value in row] for row in rows]


class SheetTable(Table):
    def __init__(self, sheet: CalamineSheet, recognize: Recognize, sheets: Sequence[str]) -> None:
        self.find_header(_head(sheet), recognize)
        if sheet.total_height - self.first_row >= MAX_ROWS:
            raise too_many_rows()
        self.sheets = sheets
        self._rows = sheet.to_python(skip_empty_area=False)[self.first_row :]
        header = f"header in row {self.first_row}" if self.has_header else "no header"
        self.description = f"a workbook, sheet '{sheet.name}', {header}"

    def body(self, texts: Sequence[int], numbers: Sequence[int] = ()) -> Body:
        columns = {}
        for position in {*texts, *numbers}:
            write = _text if position in texts else _number_text
            cells = np.array([write(row[position]) for row in self._rows], dtype=object)
            codes, values = pd.factorize(cells)
            columns[position] = Column(list(values), codes)
        count = len(self._rows)
        return Body(columns, np.arange(count) + self.first_row + 1, np.zeros(count, dtype=bool))

    def row(self, index: int) -> Row:
        return [_text(value) for value in self._rows[index]]


def read_workbook(content: bytes, recognize: Recognize, sheet: str | None) -> Table:
    try:
        if content.startswith(_ZIP):
            _check_unpacked(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [
            about.name
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
        ]
        if sheet and sheet not in book.sheet_names:
            raise Question("sheet", f"The workbook has no sheet '{sheet}'.", {n: n for n in names})
        chosen = book.get_sheet_by_name(sheet) if sheet else _only_table(book, names, recognize)
        return SheetTable(chosen, recognize, names)
    except PasswordError:
        raise InputError("file", "The workbook has a password. Save a copy without it.") from None
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise InputError(
            "file", "The file is damaged, or is no XLSX, XLS or ODS workbook."
        ) from None


def _only_table(book: CalamineWorkbook, names: list[str], recognize: Recognize) -> CalamineSheet:
    """The one sheet that looks like the table; covers and notes are passed over."""
    scores, best = {}, None
    for name in names:
        sheet = book.get_sheet_by_name(name)
        if rows := [row for row in _head(sheet) if filled(row)]:
            known = min(max(known_names(row, recognize) for row in rows), 2)
            scores[name] = known, len(rows) > 1
            best = sheet if scores[name] == max(scores.values()) else best
    if best is None:
        raise InputError("file", "The workbook is empty.")
    rivals = [name for name, score in scores.items() if score == scores[best.name]]
    if len(rivals) > 1:
        raise Question(
            "sheet", "Several sheets could hold the table. Which?", {n: n for n in rivals}
        )
    return best
