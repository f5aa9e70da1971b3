"""Reading the tables that people really have: any common format, encoding and decoration."""

import os
from pathlib import Path

import pandas as pd

from contour.checks import InputError
from contour.tables.table import MAX_BYTES, Recognize, Table
from contour.tables.text import TextTable
from contour.tables.workbook import is_workbook, read_workbook

Source = str | os.PathLike[str] | bytes | pd.DataFrame
"""A path, a file's content, or a table that is already in memory."""


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError("file", f"The file is larger than the limit of {MAX_BYTES >> 20} MB.")


def read_file(path: str) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError("file", f"Cannot read '{path}': {error.strerror}.") from None
    check_size(len(content))
    return content


def read_table(
    source: Source, recognize: Recognize, sheet: str | None = None, encoding: str | None = None
) -> Table:
    """The format is told by the content: file names lie. ``recognize`` helps to find the header."""
    if isinstance(source, pd.DataFrame):
        source = source.to_csv(index=False, float_format="%.17e").encode()
    content = source if isinstance(source, bytes) else read_file(os.fspath(source))
    check_size(len(content))
    if is_workbook(content):
        return read_workbook(content, recognize, sheet)
    return TextTable(content, recognize, encoding)
