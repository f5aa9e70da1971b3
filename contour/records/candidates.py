"""A table's columns, sorted by how well they fit each role."""

import re
from functools import cached_property
from itertools import combinations

from contour.records import roles
from contour.records.fields import Field, fields_of
from contour.records.roles import ranked
from contour.tables.table import Table
from contour.tables.vocabulary import UNKNOWN, meanings

PARTS = ("aisle", "rack", "face", "column", "level")


class Candidates:
    """Each list starts with the best fit."""

    def __init__(self, table: Table) -> None:
        self.fields = fields = fields_of(table)
        self.sku = ranked(fields, roles.sku)
        if self.sku and roles.sku(self.sku[0]) >= 3:
            fields = [field for field in fields if field is not self.sku[0]]
        self.activity = ranked(fields, roles.activity)
        self.quantity = ranked(fields, roles.quantity)
        self.stock = ranked(fields, roles.stock)
        self.slots = ranked(fields, roles.slots)
        self.location = ranked(fields, roles.location)
        self.source = ranked(fields, roles.end_of_move("from"))
        self.destination = ranked(fields, roles.end_of_move("to"))
        self.order = ranked(fields, roles.order)
        self.date = ranked(fields, roles.date)
        self.site = ranked(fields, roles.site)
        self.status = ranked(fields, roles.status)
        self.movement_type = ranked(fields, roles.movement_type)

    @cached_property
    def periods(self) -> list[Field]:
        """The columns to add up: those of one measure, if picks and pieces stand side by side."""
        found = ranked(self.fields, roles.period)
        best = roles.rivals([f for f in found if f.cells], roles.period)
        # Years or quarters beside their months would count twice.
        months = [f for f in best if not f.name.isdecimal() and not re.match(r"[QH]\d", f.name)]
        best = months if len(months) > max(len(best) - len(months), 2) else best
        return sorted(best, key=lambda field: field.position) if len(best) > 1 else []

    @cached_property
    def parts(self) -> dict[str, Field]:
        """The columns that together give a location, if there are a column and a level."""
        found = {
            p: own[0] for p in (*PARTS, "row") if (own := ranked(self.fields, roles.coordinate(p)))
        }
        if row := found.pop("row", None):
            # Beside a level, a row is a row of racks.
            found.setdefault("rack" if "level" in found else "level", row)
        if "column" not in found:
            along = [f for f in self.fields if f.says_only("line bin id") and f.concepts - {"id"}]
            short = [f for f in along if 0 < f.share(lambda cell: len(cell) <= 3) > 0.9]
            if short and "level" in found and len(found) > 1:
                found["column"] = short[0]
            elif "rack" in found and "aisle" in found:
                found["column"] = found.pop("rack")
        return (
            {p: found[p] for p in PARTS if p in found} if {"column", "level"} <= set(found) else {}
        )

    @cached_property
    def in_and_out(self) -> tuple[Field, Field] | None:
        """A ledger's two columns of amounts, of which each line fills one."""
        amounts = [f for f in self.fields if f.amounts and not f.says("money trips stock")]
        receipts = [f for f in amounts if f.says("in") or meanings(f.name) == {"receipt"}]
        issues = [
            f
            for f in amounts
            if (f.says("out") and not f.says("in")) or meanings(f.name) == {"issue"}
        ]
        if receipts and issues:
            return receipts[0], issues[0]
        unnamed = [f for f in amounts if f.concepts == {UNKNOWN}][:12] if self.date else []
        for one, other in combinations(unnamed, 2):
            if one.filled_rows.isdisjoint(other.filled_rows) and len(
                one.filled_rows | other.filled_rows
            ) > 0.9 * len(self.date[0].cells):
                return one, other
        return None

    @cached_property
    def unknown(self) -> list[Field]:
        return [field for field in self.fields if field.concepts == {UNKNOWN} and field.cells]

    def likely(self) -> list[Field]:
        """What a reading will probably need whole."""
        firsts = (self.quantity, self.date, self.movement_type, self.source, self.destination)
        return [
            *roles.rivals(self.sku, roles.sku),
            *roles.rivals(self.activity, roles.activity)[:4],
            *(own[0] for own in (*firsts, self.location, self.slots) if own),
            *self.periods,
            *self.parts.values(),
            *self.site,
            *self.status,
        ]
