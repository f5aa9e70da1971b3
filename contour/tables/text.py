"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.checks import InputError
from contour.tables.conventions import HEAD_ROWS
from contour.tables.encoding import to_utf8
from contour.tables.header import Row, filled, known_names
from contour.tables.table import (
    MAX_ROWS,
    Column,
    Table,
    tidy,
    tidy_column,
    too_many_rows,
)

DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_SEP_LINE = re.compile(rb'"?sep=([^\w\n"])"?[,;\t ]*\n', re.I)


def _records(content: bytes, delimiter: str, strict: bool = False) -> Iterator[tuple[int, Row]]:
    """Each row with the number of lines read up to its end."""
    lines = io.TextIOWrapper(io.BytesIO(content), "utf-8", newline="\n")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    return ((reader.line_num, row) for row in reader)


def _head(content: bytes, delimiter: str) -> list[tuple[int, Row]]:
    head = []
    try:
        for record in islice(_records(content, delimiter), HEAD_ROWS):
            head.append(record)
    except csv.Error:  # an endless cell, which reading the body will report
        pass
    return head


def _fit(head: list[Row]) -> tuple[int, float]:
    """How well a delimiter explains the rows: familiar headers first, then even rows."""
    rows = [row for row in head if filled(row)] or [[]]
    width, count = Counter(map(len, rows)).most_common(1)[0]
    known = max((known_names(row) for row in rows if len(row) >= width > 1), default=0)
    return known * (4 * count >= len(rows)), count / len(rows) if width > 1 else 0


def _factorized(cells: np.ndarray) -> Column | None:
    """None if a cell fills its bytes, and so may have been cut."""
    if cells.dtype == object:
        codes, values = pd.factorize(cells)
        return tidy_column(values.tolist(), codes)
    words = np.ascontiguousarray(cells).view("<u8").reshape(len(cells), cells.itemsize // 8)
    if (words[:, -1] >> np.uint64(56)).any():
        return None
    codes = pd.factorize(words[:, 0])[0]
    for word in words.T[1:]:
        own, values = pd.factorize(word)
        codes = pd.factorize(codes * len(values) + own)[0] if len(values) > 1 else codes
    example = np.zeros(codes.max(initial=-1) + 1, dtype=np.int64)
    example[codes] = np.arange(len(codes))
    return tidy_column(b"\0".join(cells[example].tolist()).decode().split("\0"), codes)


class TextTable(Table):
    def __init__(self, content: bytes, encoding: str | None, header_row: int | None) -> None:
        decoded = to_utf8(content, encoding)
        content, encoding = decoded.content, decoded.name
        self.encoding_guessed, self.encoding_doubts = decoded.guessed, decoded.doubts
        if content[:1000].lstrip()[:2] in (b"<?", b"<!", b"<h", b'{"', b"[{", b"{\n", b"[\n"):
            raise InputError("file", "This is HTML, XML or JSON. Save it as CSV or XLSX.")
        candidates = list(DELIMITERS)
        if declared := _SEP_LINE.match(content):
            candidates, content = [declared[1].decode("latin-1")], content[declared.end() - 1 :]
        heads = {delimiter: _head(content, delimiter) for delimiter in candidates}
        self.delimiter = max(heads, key=lambda d: _fit([row for _, row in heads[d]]))
        head = heads[self.delimiter]
        if not head and content.strip():
            raise InputError("file", "This is no table: its first line never ends.")
        # The user counts lines, and a quoted cell may span several.
        above = sum(end < header_row for end, _ in head) + 1 if header_row else header_row
        self.find_header([row for _, row in head], above)

        self._lines_above = head[self.first_row - 1][0] if self.first_row else 0
        parts = content.split(b"\n", self._lines_above)
        body = parts[-1] if len(parts) > self._lines_above else b""
        # Spreadsheets can write a million empty rows below the data.
        self._body = body.rstrip(b"\n " + self.delimiter.encode()) + b"\n"
        if b'"' not in self._body and self._body.count(b"\n") > MAX_ROWS:
            raise too_many_rows()
        self._starts: Ints = np.empty(0, dtype=np.int64)
        self.sample += self._rows_from_all_over()
        separated = f", separated by {DELIMITERS.get(self.delimiter, self.delimiter)}"
        header = f"header on line {self._lines_above}" if self.has_header else "no header"
        self.description = f"{encoding} text{separated * (len(self.names) > 1)}, {header}"

    def _rows_from_all_over(self) -> Iterator[Row]:
        """A piece may start within a quoted cell, so only rows of the right width are trusted."""
        for start in range(50_000, len(self._body), max(len(self._body) // 30, 20_000)):
            lines = self._body[start : start + 20_000].split(b"\n", 11)[1:-1]
            for _, row in _head(b"\n".join(lines), self.delimiter):
                if len(row) == len(self.names):
                    yield [tidy(cell) for cell in row]

    def _parse(self, kinds: dict[int, str]) -> pd.DataFrame:
        header = self.delimiter.join(map(str, range(len(self.names) + 1))).encode() + b"\n"
        try:
            frame = pd.read_csv(
                io.BytesIO(header + self._body),
                sep=self.delimiter,
                usecols=list(kinds),
                index_col=False,
                dtype={str(position): kind for position, kind in kinds.items()},
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                nrows=MAX_ROWS + 1,
            )
        except pd.errors.ParserError:
            self._row_starts()
            raise InputError("file", "The file's rows cannot be told apart.") from None
        if len(frame) > MAX_ROWS:
            raise too_many_rows()
        return frame

    def _read(self, positions: list[int]) -> dict[int, Column]:
        # One column more than the header has, to catch rows that are too long.
        spare = len(self.names)
        # Short cells are read as plain bytes, which spares a string for each row.
        longest = {
            k: max((len(row[k].encode()) for row in self.sample if len(row) > k), default=0)
            for k in (*positions, spare)
        }
        frame = self._parse(
            {k: f"S{n // 8 * 8 + 8}" if n < 32 else "O" for k, n in longest.items()}
        )
        one_line_each = len(frame) == self._body.count(b"\n")
        self._starts = np.arange(len(frame) + 1) if one_line_each else self._row_starts()
        columns = {k: own for k in longest if (own := _factorized(frame[str(k)].to_numpy()))}
        if cut := [k for k in longest if k not in columns]:
            frame = self._parse(dict.fromkeys(cut, "O"))
            columns |= {k: own for k in cut if (own := _factorized(frame[str(k)].to_numpy()))}
        self._too_long = columns.pop(spare).where(bool)
        self._lines = self._starts[:-1] + self._lines_above + 1
        return columns

    def row(self, index: int) -> Row:
        start, end = self._line_offsets[self._starts[index : index + 2]]
        text = self._body[start:end].decode()[:100_000]
        cells = next(csv.reader([text], delimiter=self.delimiter, skipinitialspace=True), [])
        return [tidy(cell) for cell in cells]

    @cached_property
    def _line_offsets(self) -> Ints:
        return np.append(0, np.flatnonzero(np.frombuffer(self._body, np.uint8) == 10) + 1)

    def _row_starts(self) -> Ints:
        """Where cells span lines. A stray quote would swallow rows, so this reading is strict."""
        starts = [0]
        try:
            for end, _ in _records(self._body, self.delimiter, strict=True):
                starts.append(end)
        except csv.Error:
            line = self._lines_above + starts[-1] + 1
            raise InputError(
                "file", f"Line {line} has a quotation mark that is not closed."
            ) from None
        return np.array(starts)
