"""A table as it is understood: its rows that count, and a word on each that does not."""

import re
from functools import cached_property

import numpy as np
import pandas as pd

from contour.arrays import Bools, Floats
from contour.checks import InputError
from contour.records import filters, moments, roles
from contour.records.choices import (
    BLANK_SKUS,
    HISTORY,
    ITEMS,
    KINDS,
    LOCATIONS,
    ORDER_LINES,
    PERIODS,
    STOCK,
)
from contour.records.columns import COUNT_LINES, Columns
from contour.records.fields import ERROR, Field
from contour.records.non_data import find_non_data
from contour.tables.numbers import read_numbers, rough_numbers
from contour.tables.table import Column, Question, line_list
from contour.tables.vocabulary import concepts, names_a_period

_SCIENTIFIC = re.compile(r"\d([.,]\d+)?E\+\d\d", re.I)
_DAMAGED = (
    "a spreadsheet has rounded the SKU, as in {}, so different SKUs look alike. Export the "
    "column as text, or as XLSX, and do not save the file again as CSV"
)


class Reading(Columns):
    name = ""
    """For the user: the file's name, or its role."""

    @cached_property
    def notes(self) -> list[str]:
        return []

    @cached_property
    def _reasons(self) -> dict[str, Bools]:
        return {}

    def note(self, text: str) -> None:
        if text and text not in self.notes:
            self.notes.append(text)

    def column(self, field: Field) -> Column:
        return self.table.column(field.position)

    def rough(self, field: Field) -> Floats:
        return rough_numbers(self.column(field).values)[self.column(field).codes]

    def numbers(self, field: Field) -> Floats:
        values, note = read_numbers(self.table, self.column(field), self.choices.decimal)
        self.note(note)
        return values

    @cached_property
    def amounts(self) -> Floats:
        """Each row's quantity, good enough for its sign; 1 where the table has none."""
        return self.rough(self.quantity) if self.quantity else np.ones(len(self.table.lines))

    @property
    def _key(self) -> Column:
        """What a row is about."""
        if self.kind != LOCATIONS:
            return self.column(self.sku)
        return self.column(self.location or self.parts["column"])

    @cached_property
    def skus(self) -> Column:
        """With those filled in that a report leaves blank below the first."""
        column = self._key
        if self.kind == LOCATIONS:
            return column
        odd = next((value for value in column.values if not value.isascii()), None)
        if odd and self.table.encoding_doubts:
            message = f"The file is not UTF-8, and a SKU reads '{odd[:40]}'. Which code page is it?"
            raise Question("encoding", message, self.table.encoding_doubts)
        named = column.where(bool)
        blank = self.data & ~named & (named.cumsum() > 0)
        answer = self.choices.blank_skus
        if not answer and self.kind != STOCK and blank.sum() >= max(2, 0.2 * self.data.sum()):
            lines = line_list(self.table.lines[blank], 3)
            raise Question(
                "blank-skus", f"Many rows have no SKU: {lines}. Whose are they?", BLANK_SKUS
            )
        if answer != "above":
            return column
        above = np.maximum.accumulate(np.where(named, np.arange(len(named)), 0))
        return Column(column.values, np.where(blank, column.codes[above], column.codes))

    @cached_property
    def data(self) -> Bools:
        """All rows but totals, notes and the like."""
        summed = (
            [] if self.kind == LOCATIONS else self.activity or list(filter(None, [self.quantity]))
        )
        amounts = np.nansum([self.rough(field) for field in summed], axis=0) if summed else None
        data = np.ones(len(self.table.lines), dtype=bool)
        for kind, rows in find_non_data(self.table, self._key, amounts).items():
            if kind and (rows & data).any():
                self.note(f"Passed over as {kind}: {line_list(self.table.lines[rows & data], 10)}.")
            data &= ~rows
        return data

    @cached_property
    def wanted(self) -> Bools:
        """The data, as far as the filters let it through."""
        rows, conditions = self.data.copy(), filters.read_conditions(self.table, self.choices.where)
        self.table.load(conditions)
        for position, condition in conditions.items():
            name = self.table.names[position]
            self._leave_out(
                rows, ~condition.rows(name, self.table.column(position)), f"by '{name}'"
            )
        for field in self.sites:
            if (
                field.position not in conditions
                and len(counts := filters.distinct(self.column(field).counts(rows))) > 1
            ):
                message = f"'{field.name}' names {len(counts)} sites, and a plan is for one. Which?"
                raise filters.choose_rows(message, field.name, counts)
        for field in self.found.status if self.kind in (ORDER_LINES, HISTORY) else []:
            if field.position not in conditions:
                cancelled = filters.cancelled(field, self.column(field))
                self._leave_out(rows, cancelled, f"as cancelled, by '{field.name}'")
                if len(counts := self.column(field).counts(rows)) > 1 and field.says("status"):
                    self.note(
                        f"Lines count whatever their '{field.name}': {', '.join(list(counts)[:6])}."
                    )
        for field in self.found.fields if self.kind == ORDER_LINES else []:
            # Business Central lists comments and charges among the items.
            if (
                field.says("type")
                and field.position not in conditions
                and field.share(_is_item) > 0.3
            ):
                self._leave_out(
                    rows, ~self.column(field).where(_is_item), f"as no items, by '{field.name}'"
                )
        return rows

    def _leave_out(self, rows: Bools, unwanted: Bools, why: str) -> None:
        if (count := int((rows & unwanted).sum())) > 0:
            lines = line_list(self.table.lines[rows & unwanted], 5)
            self.note(f"Left out {why}: {count:,} row(s), {lines}.")
            rows &= ~unwanted

    @cached_property
    def sites(self) -> list[Field]:
        """Columns named so; and in a list, one of a few words that explains why SKUs recur."""
        own = [
            self.kind != LOCATIONS and self.sku,
            self.location,
            *self.parts.values(),
            *self.found.source[:1],
        ]
        sites = [field for field in self.found.site if field not in own]
        sku = self._key.codes[self.data]
        if self.kind in (ITEMS, PERIODS) and not sites and len(pd.unique(sku)) < len(sku):
            for field in self.found.unknown:
                if field not in own and field.few and not field.numeric and not field.bins:
                    column = self.column(field)
                    pairs = pd.unique(sku * len(column.values) + column.codes[self.data])
                    if len(pairs) == len(sku) >= 2 * len(field.distinct) and not names_a_period(
                        field.cells[0]
                    ):
                        return [field]
        return sites

    @cached_property
    def rows(self) -> Bools:
        """The rows that are used. ``skip`` takes more away."""
        rows = self.__dict__["rows"] = self.wanted.copy()
        self.skip("more cells than the header", self.table.too_long)
        if self.kind == STOCK:
            empty = self.skus.where(
                lambda sku: not sku or (sku[0] == "<" and sku[-1] == ">" and " " in sku)
            )
            self._leave_out(
                rows, empty & ~(self.amounts > 0) if self.quantity else empty, "as empty bins"
            )
        self.skip("no code" if self.kind == LOCATIONS else "no SKU", ~self.skus.where(bool))
        self.skip("the SKU is an error value", self.skus.where(ERROR.fullmatch))
        damaged = self.skus.where(_SCIENTIFIC.fullmatch) & rows
        if damaged.any():
            reason = _DAMAGED.format(self.skus.at(int(damaged.argmax())))
            if 2 * damaged.sum() >= rows.sum():
                raise InputError("file", f"In this file, {reason}.")
            self.skip(reason, damaged)
        return rows

    def skip(self, reason: str, unusable: Bools) -> None:
        self._reasons[reason] = self._reasons.get(reason, False) | (unusable & self.rows)
        self.rows[unusable] = False

    @property
    def skipped(self) -> pd.DataFrame:
        """Rows that cannot be used: ``line``, ``sku``, ``reason``."""
        reason = np.full(len(self.rows), -1)
        for k, rows in enumerate(self._reasons.values()):
            reason[rows] = k
        rows, reasons = reason >= 0, np.array(list(self._reasons), dtype=object)
        skus = np.array(self.skus.values, dtype=object)[self.skus.codes[rows]]
        return pd.DataFrame(
            {
                "line": self.table.lines[rows],
                "sku": pd.array(skus, dtype="str"),
                "reason": pd.array(reasons[reason[rows]], dtype="str"),
            }
        )

    def check_not_empty(self) -> None:
        if not self.rows.any():
            first = self.skipped.head(1).to_dict("records")
            reason = "".join(f" Line {row['line']}: {row['reason']}." for row in first)
            raise InputError("file", f"The file has no row that can be used.{reason}")

    @cached_property
    def both_moments(self) -> Floats | None:
        """[order, row], where day and month could be either way round."""
        return moments.read_moments(self.table, self.date, self.found.fields) if self.date else None

    def moments(self) -> Floats | None:
        """In seconds. It asks where day and month are ambiguous."""
        if self.date is None or self.both_moments is None:
            return None
        return moments.settle(
            self.table, self.date, self.both_moments, self.rows, self.choices.dates
        )

    def describe(self) -> list[str]:
        """How the table was read, and what looks like a location but was not used."""
        first = f"Read as {KINDS[self.kind]}: {self.table.description}."
        if self.kind == LOCATIONS:
            named = [f"'{field.name}'" for field in (self.location, *self.parts.values()) if field]
            lost = (
                [f"Rows not used: {line_list(self.skipped.line.to_numpy(), 5)}."]
                if len(self.skipped)
                else []
            )
            return [first, f"Bins from {', '.join(named)}.", *lost, *self.notes]
        names = [f"'{field.name}'" for field in self.activity]
        parts = [f"SKU from '{self.sku.name}'"]
        if len(names) > 1:
            parts.append(
                f"activity from the sum of {len(names)} columns, {names[0]} to {names[-1]}"
            )
        elif self.kind != STOCK:
            counted = "each issue is one trip" if self.kind == HISTORY else COUNT_LINES
            parts.append(f"activity from {names[0]}" if names else counted)
        if self.slots:
            parts.append(f"locations needed from '{self.slots.name}'")
        places = [self.location] if self.location else list(self.parts.values())
        if places:
            parts.append(
                "current location from " + ", ".join(f"'{field.name}'" for field in places)
            )
        lines = [first, ", ".join(parts) + "."]
        used = [self.sku, *places, *(self.found.destination[:1] if self.kind == HISTORY else [])]
        if others := [
            f for f in self.found.fields if f not in used and roles.looks_like_a_location(f)
        ]:
            listed = ", ".join(f"'{field.name}'" for field in others[:5])
            lines.append(f"Not used, though it looks like a location: {listed}.")
        return lines + self.notes


def _is_item(value: str) -> bool:
    return concepts(value) == {"item"}
