"""What every kind of table offers, and how its header is found among title rows."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from contour.arrays import Bools, Ints
from contour.checks import InputError

MAX_BYTES = 50 * 2**20
MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
HEAD_ROWS = 200
"""The header must be among the first this many rows."""

TOTAL_WORDS = (
    "(grand |sub-?)?totals?|sum|(gesamt|zwischen|end)?summe|(ins)?gesamt|(gesamt|teil)?ergebnis"
)
_TOTAL = re.compile(rf"\W*({TOTAL_WORDS})( ?\(.*\)|:.*)?\W*", re.I)

Row = list[str]
Recognize = Callable[[str], bool]
"""Tells whether a header, as ``header_key`` writes it, is one that the reader looks for."""


class Question(InputError):
    """The file can be read in several ways. ``choices`` maps each answer to its label."""

    def __init__(self, name: str, message: str, choices: Mapping[str, str]) -> None:
        super().__init__(name, message)
        self.choices = dict(choices)


@dataclass(frozen=True)
class Column:
    """Row k holds ``values[codes[k]]``. Work done on the distinct values is done once."""

    values: list[str]
    codes: Ints

    def where(self, test: Callable[[str], object]) -> Bools:
        return np.array([bool(test(value)) for value in self.values], dtype=bool)[self.codes]

    def at(self, row: int) -> str:
        return self.values[self.codes[row]]


@dataclass(frozen=True)
class Body:
    """Some columns of all rows below the header, empty rows included."""

    columns: dict[int, Column]
    lines: Ints
    too_long: Bools
    """Rows with more cells than the header."""


class Table(ABC):
    description: str
    """How the file was read, for the user."""

    delimiter = ""
    encoding_guessed = False
    sheets: Sequence[str] = ()

    def find_header(self, head: Sequence[Row], recognize: Recognize) -> None:
        if not any(map(filled, head)):
            raise InputError("file", "The file is empty.")
        at, self.has_header = header_row(head, recognize)
        self.first_row = at + self.has_header
        header = [tidy(cell) for cell in head[at]]
        if len(header) > MAX_COLUMNS:
            raise InputError(
                "file", f"The file has more columns than the limit of {MAX_COLUMNS:,}."
            )
        self.names: list[str] = []
        for k, cell in enumerate(header, 1):
            name = " ".join(cell.split()) if self.has_header and cell else f"Column {k}"
            self.names.append(f"{name} (column {k})" if name in self.names else name)
        self.sample = [[tidy(c) for c in row] for row in head[self.first_row :] if filled(row)]

    def position(self, name: str, setting: str) -> int:
        """The column that a user names: exactly, in any case or padding, or by its number."""
        for key in (str, header_key):
            found = [k for k, own in enumerate(self.names) if key(own) == key(name)]
            if len(found) == 1:
                return found[0]
        if name.isdecimal() and len(name) < 5 and 1 <= int(name) <= len(self.names):
            return int(name) - 1
        raise Question(setting, f"The file has no column '{name}'.", {n: n for n in self.names})

    def numeric(self, position: int) -> bool:
        """Whether most of a column's first values look like numbers."""
        cells = [row[position] for row in self.sample if len(row) > position and row[position]]
        numbers = [re.fullmatch(r"-?\d[\d\s'’]*([.,]\d{3})*([.,]\d*)?", cell) for cell in cells]
        return 2 * sum(map(bool, numbers)) > len(cells)

    @abstractmethod
    def body(self, texts: Sequence[int], numbers: Sequence[int] = ()) -> Body:
        """The columns at these positions, as tidied text."""

    @abstractmethod
    def row(self, index: int) -> Row:
        """One whole row of the body."""


def too_many_rows() -> InputError:
    return InputError("file", f"The file has more rows than the limit of {MAX_ROWS:,}.")


def filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row)


def tidy(cell: str) -> str:
    """Without padding, or the wrappers that keep a spreadsheet from changing the text."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", cell))
    cell = cell.strip().strip("\x1a")
    if cell.startswith('="') and cell.endswith('"') and '"' not in cell[2:-1]:
        return cell[2:-1]
    return cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell


def header_key(name: str) -> str:
    """``Stellplätze (Stk.)`` and ``STELLPLAETZE`` are the same header."""
    name = re.sub(r"(?<=\S)\s*[(\[].*[)\]]\s*$", "", tidy(name).casefold())
    return re.sub(r"[\W_]", "", name.translate({228: "ae", 246: "oe", 252: "ue"}))


def known_names(row: Row, recognize: Recognize) -> int:
    """Not counting labels, as in a report's filter line: ``Item:, All``."""
    cells = [cell.strip()[:100] for cell in row[:MAX_COLUMNS]]
    labels = [cell.endswith(":") for cell in cells if cell]
    if any(labels) and not all(labels):
        cells = [cell for cell in cells if not cell.endswith(":")]
    return sum(recognize(header_key(cell)) for cell in cells)


def header_row(head: Sequence[Row], recognize: Recognize) -> tuple[int, bool]:
    """Where the table starts, and whether that row is a header."""
    usual = Counter(count for row in head if (count := filled(row))).most_common(1)[0][0]
    first = next(k for k, row in enumerate(head) if filled(row) >= max(usual - 1, min(usual, 2)))
    numeric = [any(re.fullmatch(r"\s*-?\d[\d.,]*\s*", cell) for cell in row) for row in head]
    scores = [(known_names(row, recognize), filled(row)) for row in head]
    best = scores.index(max(scores))
    # One familiar word may be part of a title above the table, or of the data in it.
    known, width = scores[best]
    if known > 1 or (known and width >= min(usual, 2) and (best == first or not numeric[best])):
        return best, True
    return first, not numeric[first]


def is_total_label(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(cell))


def is_total(row: Row) -> bool:
    return is_total_label(next((cell for cell in row if cell), ""))
