"""``contour.slot``: from a planner's table to a plan and its moves."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from contour import checks
from contour.items.abc_curve import abc_curve, fit_skew
from contour.items.inputs import Inputs
from contour.items.moves import location_notes, moves_for
from contour.items.plan import Plan, RackTooSmall
from contour.items.savings import Savings, assumption
from contour.scenario import Scenario
from contour.tables.opening import Source
from contour.warehouse.timing import size_warnings, timing


class Slotting:
    """``plan``, ``moves`` and ``skipped`` are DataFrames; ``summary`` has the command's figures."""

    def __init__(self, inputs: Inputs, scenario: Scenario, max_moves: Any = None) -> None:
        scenario.require_single_deep("a slotting plan")
        most = None if max_moves in (None, "") else checks.whole("max-moves", max_moves, 0, 10**9)
        self.inputs, items = inputs, inputs.items()
        building = inputs.building(items, scenario)
        try:
            self.placement = Plan(items, scenario, building)
        except RackTooSmall as error:
            if building.listed or not building.scheme or inputs.code_parts:
                raise
            # The current locations show only a part of the rack.
            building = inputs.building(items, scenario, [])
            building.warnings.append(
                f"The rack that the current locations show is too small. {error}"
            )
            self.placement = Plan(items, scenario, building)
        self.relocation = moves_for(self.placement, most)
        whole = not (self.relocation and self.relocation.settled)
        self.savings, warehouse = Savings.of(self.placement, whole), self.placement.warehouse
        self.assumption = assumption(self.placement) + (
            "" if items.peak_loads else timing(warehouse)
        )
        self.skipped = inputs.skipped
        self.warnings = [
            *items.warnings,
            *size_warnings(warehouse, scenario),
            *building.warnings,
            *location_notes(self.placement, self.relocation),
        ]
        self.notes = [*inputs.notes, *building.notes, *self.warnings]

    @cached_property
    def breaches(self) -> pd.DataFrame:
        """Loads that may not stay where they are today."""
        found = self.relocation.breaches if self.relocation else []
        return pd.DataFrame(found, columns=["sku", "location", "reason"], dtype="str")

    @cached_property
    def busiest(self) -> pd.DataFrame:
        return self.placement.items.busiest(np.bincount(self.placement.item))

    @cached_property
    def plan(self) -> pd.DataFrame:
        return self.placement.table()

    @cached_property
    def moves(self) -> pd.DataFrame | None:
        """None where no current location is known."""
        return self.relocation.table() if self.relocation else None

    @cached_property
    def summary(self) -> dict[str, Any]:
        plan, moves = self.placement, self.relocation
        backtest = self.savings.backtest
        today = moves and {
            "current_dual_command": moves.today,
            "moves": moves.count,
            "recommended_moves": moves.recommended,
            "payback_cycles": moves.payback(moves.count if moves.cut_short else moves.recommended),
            "limit_breaches": len(moves.breaches),
        }
        return {
            "kind": self.inputs.activity.kind,
            "skus": len(plan.items.skus),
            "loads": len(plan.trips),
            "skipped_rows": len(self.skipped),
            "dual_command": self.savings.planned,
            "random_dual_command": plan.random_dual_command,
            "unslotted_dual_command": self.savings.unslotted,
            **({} if backtest is None else {"backtest_dual_command": backtest}),
            "unit": plan.scenario.rack.unit,
            "skew": fit_skew(*abc_curve(plan.trips)),
            **(today or {}),
        }


def slot(
    items: Source,
    scenario: Scenario | None = None,
    *,
    stock: Source | None = None,
    locations: Source | None = None,
    max_moves: int | None = None,
    optimize: bool = False,
    progress: Callable[[float, str], None] = lambda share, text: None,
    **choices: Any,
) -> Slotting:
    """Plan a file or a DataFrame. ``choices`` are the command's flags, such as ``sku_column``.

    >>> slot(pd.DataFrame({"SKU": ["A", "B"], "Picks": [5, 90]})).plan.sku.tolist()
    ['B', 'A']
    """
    scenario = scenario or Scenario()
    progress(0.1, "Reading the file")
    inputs = Inputs.open(items, {"stock": stock, "locations": locations, **choices})
    progress(0.5, "Making the plan")
    return Slotting(inputs, scenario.changed(layout="best") if optimize else scenario, max_moves)
