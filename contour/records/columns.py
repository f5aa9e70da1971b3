"""Which column has which role. Where two fit and would give different plans, the user is asked."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from contour.checks import InputError
from contour.records import roles
from contour.records.candidates import Candidates
from contour.records.choices import (
    HISTORY,
    ITEMS,
    KINDS,
    LOCATIONS,
    NONE,
    ORDER_LINES,
    PERIODS,
    STOCK,
    Choices,
)
from contour.records.fields import Field
from contour.records.kinds import plausible_kinds
from contour.tables.numbers import rough_numbers
from contour.tables.table import Question, Table
from contour.tables.vocabulary import UNKNOWN

ROLES = {
    "sku": "the SKU",
    "activity": "the activity (crane trips)",
    "slots": "the number of loads",
    "location": "the location",
    "date": "the date",
}
COUNT_LINES = "each line is one trip"


@dataclass
class Columns:
    """Each role is settled when it is first needed, and may then raise a ``Question``."""

    table: Table
    choices: Choices
    known_skus: Collection[str] = ()
    """Of the table that this one is joined to."""

    @cached_property
    def found(self) -> Candidates:
        found = Candidates(self.table)
        self.table.load(field.position for field in found.likely())
        return found

    @cached_property
    def _chosen(self) -> dict[str, list[Field]]:
        chosen: dict[str, list[Field]] = {}
        for role in ROLES:
            if not (text := getattr(self.choices, f"{role}_column")):
                continue
            names = [text] if self.table.find(text) is not None else re.split("[+,]", text)
            names = (
                [] if text == NONE and role != "sku" else names if role == "activity" else [text]
            )
            positions = [self.table.find(name.strip()) for name in names]
            if None in positions:
                message = f"The file has no column '{names[positions.index(None)][:60]}'."
                raise self._question(role, message, getattr(self.found, role) or self.found.fields)
            own = [self.found.fields[k] for k in positions if k is not None]
            if twice := [f for f in own for other in chosen.values() if f in other]:
                raise InputError(f"{role}-column", f"The column '{twice[0].name}' is chosen twice.")
            chosen[role] = own
        return chosen

    def _free(self, fields: list[Field]) -> list[Field]:
        taken = [field for own in self._chosen.values() for field in own]
        return [f for f in fields if f not in taken and f is not self.__dict__.get("sku")]

    @staticmethod
    def _question(role: str, message: str, fields: list[Field]) -> Question:
        choices = {field.name: field.name for field in fields}
        if role != "sku":
            choices[NONE] = COUNT_LINES if role == "activity" else "no such column"
        return Question(f"{role}-column", message, choices)

    def _pick(
        self, role: str, fields: list[Field], same: Callable[[Field, Field], bool]
    ) -> Field | None:
        if role in self._chosen:
            return next(iter(self._chosen[role]), None)
        best = roles.rivals(self._free(fields), getattr(roles, role))
        if not all(same(best[0], other) for other in best[1:]):
            raise self._question(role, f"Several columns could be {ROLES[role]}. Which?", best)
        return next(iter(best), None)

    def _go_together(self, one: Field, other: Field) -> bool:
        """Like a code and its name, or its barcode."""
        first, second = (self.table.column(field.position) for field in (one, other))
        pairs = len(pd.unique(first.codes * len(second.values) + second.codes))
        return pairs == len(pd.unique(first.codes)) == len(pd.unique(second.codes))

    def _rank_alike(self, one: Field, other: Field) -> bool:
        sku, orders = self.table.column(self.sku.position), []
        for column in (self.table.column(field.position) for field in (one, other)):
            sums = np.bincount(sku.codes, np.nan_to_num(rough_numbers(column.values))[column.codes])
            orders.append(np.unique(sums, return_inverse=True)[1])
        return np.array_equal(orders[0], orders[1])

    @cached_property
    def kinds(self) -> list[str]:
        """The plausible ones, the likeliest first."""
        if self.choices.kind:
            return [self.choices.kind]
        skus = self._chosen.get("sku") or self._free(self.found.sku)
        placed = self.found.location or self.found.parts
        likely = skus and (
            "sku" in self._chosen or not placed or roles.sku(skus[0]) > 1.6 or self.found.activity
        )
        kinds = plausible_kinds(self.table, self.found, skus[0] if likely else None)
        if "activity" not in self._chosen or kinds[0] in (HISTORY, ORDER_LINES):
            return kinds
        count = len(self._chosen["activity"])
        return [PERIODS if count > 1 else ITEMS if count else ORDER_LINES]

    @cached_property
    def kind(self) -> str:
        if len(self.kinds) > 1:
            message = f"This could be {' or '.join(KINDS[kind] for kind in self.kinds)}. Which?"
            raise Question("kind", message, {kind: KINDS[kind] for kind in self.kinds})
        return self.kinds[0]

    @cached_property
    def sku(self) -> Field:
        fields = self._free(self.found.sku)
        if self.known_skus and "sku" not in self._chosen:
            matching = [f for f in fields if f.share(self.known_skus.__contains__) > 0.3]
            if matching:
                return matching[0]
        field = self._pick("sku", fields, self._go_together)
        if not field or ("sku" not in self._chosen and roles.sku(field) < roles.SURE):
            others = [f for f in self._free(self.found.fields) if f.cells and not f.dates]
            raise self._question(
                "sku", "No column is named like a SKU. Which is it?", fields or others
            )
        return field

    @cached_property
    def activity(self) -> list[Field]:
        """The columns to add up. Without any, lines are counted."""
        if "activity" in self._chosen:
            return self._chosen["activity"]
        if self.kind == PERIODS and self.found.periods:
            return self._periods()
        fields = [f for f in self._free(self.found.activity) if f is not self.sku]
        if self.kind in (ORDER_LINES, HISTORY, STOCK, LOCATIONS):
            lines = self.kind == ORDER_LINES
            fields = [
                f
                for f in fields
                if lines and roles.activity(f) >= roles.TRIPS and not f.line_numbers
            ]
            return [field] if (field := self._pick("activity", fields, self._rank_alike)) else []
        best = roles.activity(fields[0]) if fields else 0
        # A bare quantity is taken only where nothing else could be meant.
        if best >= roles.DEMAND or (
            best >= roles.SURE
            and not self.found.date
            and not any(0.1 < roles.activity(f) < roles.SURE for f in fields)
        ):
            return [field] if (field := self._pick("activity", fields, self._rank_alike)) else []
        raise self.ask_for_activity(
            f"This looks like {KINDS[self.kind]}, but no column is named like trips. Which is it?"
        )

    def _periods(self) -> list[Field]:
        periods = self.found.periods
        others = [
            f for f in self.found.activity if not roles.period(f) and not f.says("total average")
        ]
        if others and roles.activity(others[0]) >= roles.TRIPS > roles.period(periods[0]):
            return others[:1]  # unnamed periods may hold pieces, and a column of trips is plain
        return periods

    def ask_for_activity(self, message: str) -> Question:
        fields = [f for f in self._free(self.found.activity) if roles.activity(f) > 0.1]
        amounts = [
            f for f in self._free(self.found.fields) if f.amounts and not f.says("sku item id")
        ]
        amounts.sort(key=lambda f: f.says("money"))
        return self._question("activity", message, fields or amounts)

    @cached_property
    def slots(self) -> Field | None:
        fields = [f for f in self.found.slots if f not in self.activity]
        if self.kind == ORDER_LINES or (self.kind == HISTORY and "slots" not in self._chosen):
            # On an order line, "pallets" is what was ordered, not what is in stock.
            fields = [f for f in fields if roles.slots(f) > 1]
        return self._pick("slots", fields, self._go_together)

    @cached_property
    def location(self) -> Field | None:
        fields = [f for f in self.found.location if self.kind == LOCATIONS or f is not self.sku]
        if self.found.parts:
            fields = [f for f in fields if f not in self.found.parts.values()]
        if self.kind == LOCATIONS and not fields and not self.found.parts:
            fields = [
                f for f in self.found.fields if f.codes and f.says_only(f"id description {UNKNOWN}")
            ][:1]
        elif self.kind == LOCATIONS and not fields:
            fields = [f for f in self.found.fields if f.codes and f.concepts == {"id"}][:1]
        return self._pick("location", fields, self._go_together)

    @cached_property
    def parts(self) -> dict[str, Field]:
        """Where a location is spread over several columns."""
        return {} if "location" in self._chosen and not self.location else self.found.parts

    @cached_property
    def date(self) -> Field | None:
        dated = self.found.date if self.kind != STOCK else []
        return self._pick("date", dated, lambda one, other: True)

    @cached_property
    def quantity(self) -> Field | None:
        """A line's amount, or in a stock list the stock."""
        if self.kind == STOCK:
            return next(iter(self.found.stock or self.found.quantity), None)
        amounts = [f for f in (*self.found.quantity, *self.found.slots) if not f.says("stock")]
        return next(iter(amounts), None)
