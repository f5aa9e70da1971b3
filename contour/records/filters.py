"""Which rows count: those of one site, those not cancelled, those that the user picks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from contour import checks
from contour.arrays import Bools
from contour.records.fields import Field
from contour.tables.numbers import is_blank
from contour.tables.table import Column, Question, Table
from contour.tables.vocabulary import meanings

ALL = "*"


@dataclass
class Condition:
    wanted: list[str]
    unwanted: list[str]

    def rows(self, name: str, column: Column) -> Bools:
        wanted, unwanted = (_matching(name, column, own) for own in (self.wanted, self.unwanted))
        return column.where(lambda v: (not self.wanted or v in wanted) and v not in unwanted)


def _plain(value: str) -> str:
    return re.sub(r"^0+(?=\d+$)", "", unicodedata.normalize("NFKC", value).strip(" .").casefold())


def distinct(counts: Mapping[str, int]) -> dict[str, int]:
    """Spellings of one value count together, under the commonest."""
    spelling: dict[str, str] = {}
    together: Counter[str] = Counter()
    for value, count in counts.items():
        together[spelling.setdefault(_plain(value), value)] += count
    return dict(together)


def _matching(name: str, column: Column, texts: Iterable[str]) -> set[str]:
    found: set[str] = set()
    for text in texts:
        whole = [v for v in column.values if text == ALL or _plain(v) == _plain(text)]
        for part in [] if whole else text.split(","):
            if not (own := [v for v in column.values if _plain(v) == _plain(part)]):
                raise choose_rows(f"No row has '{part[:40]}' in '{name}'.", name, column.counts())
            whole += own
        found.update(whole)
    return found


def choose_rows(message: str, name: str, counts: Mapping[str, int]) -> Question:
    choices = {f"{name}={value}": f"{value}: {count:,} rows" for value, count in counts.items()}
    return Question("where", message, dict(list(choices.items())[:25]) | {f"{name}={ALL}": "all"})


def read_conditions(table: Table, texts: Iterable[str]) -> dict[int, Condition]:
    """By column. Several values of one column are alternatives."""
    conditions: dict[int, Condition] = {}
    for text in texts:
        name, sign, value = text.partition("=")
        if not sign or not name.strip("! "):
            raise checks.refuse("where", text, "COLUMN=VALUE or COLUMN!=VALUE")
        if (position := table.find(name.removesuffix("!").strip())) is None:
            listed = ", ".join(table.names[:30])
            raise checks.InputError("where", f"The file has no column '{name}'; it has {listed}.")
        own = conditions.setdefault(position, Condition([], []))
        (own.unwanted if name.endswith("!") else own.wanted).append(value.strip())
    return conditions


def cancelled(field: Field, column: Column) -> Bools:
    """By a status, or by a column such as "Cancelled" that holds a yes or a date."""
    if "cancelled" in meanings(field.name):
        return column.where(lambda value: not is_blank(value) and "no" not in meanings(value))
    return column.where(lambda value: meanings(value) & {"cancelled", "no"} == {"cancelled"})
