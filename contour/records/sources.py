"""From files to readings: which sheet of a workbook holds what."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from contour.checks import InputError
from contour.records import roles
from contour.records.choices import HISTORY, ITEMS, LOCATIONS, ORDER_LINES, PERIODS, STOCK, Choices
from contour.records.reading import Reading
from contour.tables.opening import Source, open_source
from contour.tables.table import Question, Table
from contour.tables.workbook import Workbook

PURPOSES = {
    "activity": (ITEMS, ORDER_LINES, HISTORY, PERIODS),
    "stock": (STOCK,),
    "locations": (LOCATIONS,),
}
MOST_SHEETS = 40


def purpose_of(reading: Reading) -> str:
    return next(purpose for purpose, kinds in PURPOSES.items() if reading.kinds[0] in kinds)


def _strength(reading: Reading) -> int:
    """0 for a cover or notes, 1 for a bare list, 2 if it says something that a plan needs."""
    found, kind = reading.found, reading.kinds[0]
    if not reading.table.sample or len(found.fields) < 2:
        return int(bool((found.sku and roles.sku(found.sku[0]) > 2) or found.location))
    if kind == LOCATIONS:
        return 2
    if not found.sku or roles.sku(found.sku[0]) < roles.SURE:
        return int(bool(found.activity))
    return 1 + (kind != ITEMS or any(roles.activity(f) >= roles.SURE for f in found.activity))


class File:
    """One upload or path. ``options`` holds the choices for all files, under their flags' names."""

    def __init__(
        self, source: Source, options: Mapping[str, Any], prefix: str = "", name: str = ""
    ) -> None:
        self.options, self.choices = options, Choices.of(options, prefix)
        self.name = name or (Path(source).name if isinstance(source, str | os.PathLike) else "")
        with self.choices.naming_errors():
            self._opened = open_source(source, self.choices.encoding, self.choices.header_row)
        self.sheets = self._opened.sheets if isinstance(self._opened, Workbook) else {}
        self.sheet_of: dict[str, str] = {}
        """The sheet that serves each purpose."""
        self._tables: dict[tuple[str, int | None], Table] = {}

    def _reading(self, sheet: str, choices: Choices) -> Reading:
        table = self._opened
        if isinstance(table, Workbook):
            if (sheet, choices.header_row) not in self._tables:
                self._tables[sheet, choices.header_row] = table.table(sheet, choices.header_row)
            table = self._tables[sheet, choices.header_row]
        else:
            table.title = f"{Path(self.name).stem} {table.title}"
        reading = Reading(table, choices)
        reading.name = self.name
        return reading

    def find_sheet(self, name: str) -> str | None:
        plain = {own.strip().casefold(): own for own in self.sheets}
        if name in self.sheets or name.strip().casefold() in plain:
            return name if name in self.sheets else plain[name.strip().casefold()]
        several = [plain.get(part.strip().casefold(), "") for part in name.split("+")]
        return "+".join(several) if all(several) else None

    def main(self, purpose: str | None = "activity") -> Reading:
        """The file's table: of a workbook, the sheet that serves the purpose, or else any."""
        with self.choices.naming_errors():
            sheet = self._sheet(self.choices, purpose, required=True) if self.sheets else ""
            assert sheet is not None
            self.sheet_of["main"] = sheet
            return self._explained(self._reading(sheet, self.choices), sheet)

    def beside(self, purpose: str, sheet: str | None = None) -> Reading | None:
        """Another sheet of the workbook, such as the stock beside the orders."""
        choices = Choices.of(self.options, f"{self.choices.prefix}{purpose}-")
        choices = replace(choices, sheet=sheet or choices.sheet)
        if len(self.sheets) < 2 or choices.sheet == "none":
            return None
        with choices.naming_errors():
            if not (sheet := self._sheet(choices, purpose, required=False)):
                return None
            self.sheet_of[purpose] = sheet
            return self._explained(self._reading(sheet, choices), sheet)

    def _explained(self, reading: Reading, sheet: str) -> Reading:
        if sheet and not self.sheets.get(sheet, True):
            reading.note(f"The sheet '{sheet}' is hidden.")
        for error in (
            self._survey[1] if "_surveyed" in vars(self) and sheet == self.sheet_of["main"] else []
        ):
            reading.note(f"A sheet was passed over. {error}")
        return reading

    @property
    def _survey(self) -> tuple[dict[str, Reading], list[InputError]]:
        if "_surveyed" not in vars(self):
            readings, errors = {}, []
            for name in list(self.sheets)[:MOST_SHEETS]:
                try:
                    readings[name] = self._reading(name, Choices())
                except InputError as error:
                    errors += [error] * ("is empty" not in error.message)
            self._surveyed = readings, errors
        return self._surveyed

    def _sheet(self, choices: Choices, purpose: str | None, required: bool) -> str | None:
        if choices.sheet:
            if sheet := self.find_sheet(choices.sheet):
                return sheet
            message = f"The workbook has no sheet '{choices.sheet[:40]}'."
            raise Question("sheet", message, {name: name for name in self.sheets})
        readings, errors = self._survey
        scores = {
            name: (
                _strength(reading) == 2,
                purpose_of(reading) == (purpose or "activity"),
                _strength(reading),
                len(reading.table.sample) > 0,
            )
            for name, reading in readings.items()
            if name not in "+".join(self.sheet_of.values()).split("+") or required
        }
        best = max(scores.values(), default=(False, False, 0, False))
        if not required and not (best[0] and best[1]):
            return None
        if errors and not (best[0] and best[1]):
            raise errors[0]
        if not scores:
            raise InputError("file", "The workbook is empty.")
        rivals = [name for name, score in scores.items() if score == best]
        # A hidden sheet is a rival only if it is the larger, as data is beside its summary.
        sizes = {name: len(readings[name].table.lines) for name in rivals}
        shown = max((sizes[name] for name in rivals if self.sheets[name]), default=-1)
        rivals = [name for name in rivals if self.sheets[name] or sizes[name] > shown]
        if len(rivals) > 1:
            names = {name: name for name in sorted(rivals, key=lambda name: -sizes[name])}
            if required and len({tuple(readings[name].table.names) for name in rivals}) == 1:
                names["+".join(rivals)] = "all of them, one below the other"
            what = "table" if required else purpose
            raise Question(
                "sheet",
                f"Several sheets could hold the {what}. Which?",
                names | ({} if required else {"none": "none"}),
            )
        return rivals[0]
