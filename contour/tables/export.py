"""Tables as CSV and XLSX. Users' text stays text in a spreadsheet."""

import io
from collections.abc import Iterator
from typing import Any

import pandas as pd
from rustpy_xlsxwriter import Format, write_worksheets

from contour.checks import InputError

SHEET_ROWS = 1_048_575
"""Below the header."""
CELL_CHARACTERS = 32_767
_FORMULA = r"^(?=\s*[=+\-@]|[\t\r])"


def to_csv(table: pd.DataFrame) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    guarded = {
        str(name): column.str.replace(_FORMULA, "'", regex=True)
        for name, column in table.items()
        if pd.api.types.is_string_dtype(column)
    }
    return table.assign(**guarded).to_csv(index=False, lineterminator="\n", float_format="%.12g")


def to_csv_file(table: pd.DataFrame) -> bytes:
    """With the byte-order mark that Excel needs to read UTF-8."""
    return to_csv(table).encode("utf-8-sig")


def to_xlsx(sheets: dict[str, pd.DataFrame]) -> bytes:
    """Text is written as text, so ``007`` and ``=1+1`` survive. A long table takes more sheets."""
    parts, widths = {}, {}
    for title, table in sheets.items():
        own = {str(name): _width(str(name), column) for name, column in table.items()}
        for number, start in enumerate(range(0, max(len(table), 1), SHEET_ROWS), 1):
            name = title if number == 1 else f"{title} {number}"
            parts[name], widths[name] = table[start : start + SHEET_ROWS], own
    file, text = io.BytesIO(), Format().set_num_format("@")
    write_worksheets(
        [(name, _records(part) if len(part) else part) for name, part in parts.items()],
        file,
        freeze_panes={"general": {"row": 1}},
        bold_headers=True,
        autofilter=dict.fromkeys(parts, True),
        column_widths=dict(widths),
        column_formats={
            name: {str(own): text for own in part if pd.api.types.is_string_dtype(part[own])}
            for name, part in parts.items()
        },
    )
    return file.getvalue()


def _width(name: str, column: pd.Series) -> float:
    numeric = pd.api.types.is_numeric_dtype(column)
    longest = 0 if numeric else max(map(len, map(str, column.unique())), default=0)
    if longest > CELL_CHARACTERS:
        raise InputError(
            "out",
            f"A cell of '{name}' has {longest:,} characters, and XLSX holds {CELL_CHARACTERS:,}. "
            "Use CSV.",
        )
    return min(max(len(name) + 4, longest + 2), 60)


def _records(table: pd.DataFrame) -> Iterator[dict[str, Any]]:
    names = list(map(str, table.columns))
    for start in range(0, len(table), 20_000):
        part = table[start : start + 20_000]
        columns = [
            (own.astype(object).where(own.notna(), None) if own.hasnans else own).tolist()
            for _, own in part.items()
        ]
        yield from (dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True))
