"""What the user can settle about a table. Flags and keywords follow from here."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from typing import Any

from contour import checks
from contour.checks import InputError
from contour.tables.conventions import HEAD_ROWS, MARKS, ORDERS

NONE = "none"
"""As a choice of column: there is none. For activity that means counting lines."""

ITEMS, STOCK, ORDER_LINES, HISTORY, PERIODS, LOCATIONS = (
    "item-list",
    "stock-list",
    "order-lines",
    "movement-history",
    "period-report",
    "location-list",
)
PREFIXES = ("", "stock-", "locations-")
"""Of the choices for each table."""
ROLES = {
    "aisle": "Aisle",
    "rack": "Rack: two to an aisle",
    "face": "Face",
    "column": "Column (bay)",
    "odd-even": "Bay: odd left, even right",
    "position": "Place within the bay",
    "row": "Row (level)",
    "ignore": "Says nothing",
}
"""What a part of a location code can be."""
KINDS = {
    ITEMS: "an item list",
    STOCK: "a stock list",
    ORDER_LINES: "order lines",
    HISTORY: "a ledger or movement history",
    PERIODS: "a report with a column for each period",
    LOCATIONS: "a location list",
}
REPEATS = {"once": "count it once", "add": "add the rows up"}
BLANK_SKUS = {"above": "they belong to the SKU above", "skip": "leave them out"}


def _choice(help: str, options: Any = ()) -> Any:
    return field(default=None, metadata={"help": help, "options": tuple(options)})


@dataclass(frozen=True)
class Choices:
    """None leaves it to the reader."""

    kind: str | None = _choice("what the table is", KINDS)
    sku_column: str | None = _choice("the column with the SKU, by name or number")
    activity_column: str | None = _choice(
        f"the column with trips, or several joined by +; {NONE} counts lines"
    )
    slots_column: str | None = _choice(f"the column with the number of loads, or {NONE}")
    location_column: str | None = _choice(f"the column with the location, or {NONE}")
    date_column: str | None = _choice(f"the column with the date or time, or {NONE}")
    weight_column: str | None = _choice(
        f"the column with a load's weight, or a bin's limit, or {NONE}"
    )
    height_column: str | None = _choice("the same for the height")
    type_column: str | None = _choice(
        f"the column with the type that item and bin must share, or {NONE}"
    )
    issue_types: str | None = _choice("the movement types that take loads out, joined by +")
    repeats: str | None = _choice("for a figure that recurs on each row of a SKU", REPEATS)
    blank_skus: str | None = _choice("for rows without a SKU", BLANK_SKUS)
    sheet: str | None = _choice("the sheet of a workbook")
    header_row: int | None = _choice("the line that holds the header, or 0 for none")
    encoding: str | None = _choice("the code page of a text file, such as cp1250")
    decimal: str | None = _choice("where a number such as 1.234 could be either", MARKS)
    dates: str | None = _choice("where a date such as 01/02/2026 could be either", ORDERS)
    where: tuple[str, ...] = _choice(
        "COLUMN=VALUE keeps rows, COLUMN!=VALUE drops them, COLUMN=* keeps all; repeatable"
    )
    prefix: str = ""
    """What the names of these choices start with, such as ``stock-``."""

    @classmethod
    def of(cls, options: Mapping[str, Any], prefix: str = "") -> "Choices":
        """From options under their flags' names, checked and in one spelling."""
        given: dict[str, Any] = {}
        for name, about in CHOICES.items():
            value, flag = options.get(prefix + name), prefix + name
            if name == "where":
                given[name] = _conditions(value)
            elif value is None or not (text := str(value).strip()):
                continue
            elif name == "header-row":
                given[name] = checks.whole(flag, text, 0, HEAD_ROWS)
            elif about["options"]:
                given[name] = checks.one_of(flag, text, about["options"])
            else:
                given[name] = text.lower() if name == "encoding" or text.lower() == NONE else text
        return cls(**{name.replace("-", "_"): v for name, v in given.items()}, prefix=prefix)

    @contextmanager
    def naming_errors(self, subject: str = "") -> Iterator[None]:
        """So that a question about the stock file asks for ``--stock-sheet``, not ``--sheet``."""
        try:
            yield
        except InputError as error:
            if error.name in CHOICES or error.name == "file":
                error.name = self.prefix + error.name
                error.message = f"{subject}: {error.message}" if subject else error.message
            raise


CHOICES = {own.name.replace("_", "-"): own.metadata for own in fields(Choices) if own.metadata}


def _conditions(value: Any) -> tuple[str, ...]:
    if isinstance(value, Mapping):
        return tuple(f"{column}={wanted}" for column, wanted in value.items())
    listed = value if isinstance(value, list | tuple) else [value]
    return tuple(str(condition) for condition in listed if condition)
