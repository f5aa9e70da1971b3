"""What a plan saves, against what, and on which assumptions."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from contour.items.plan import Plan


@dataclass(frozen=True)
class Savings:
    """Dual command times. ``backtest`` is the plan of the earlier half, under the later trips."""

    random: float
    unslotted: float
    planned: float
    backtest: float | None
    backtest_today: tuple[float, float] | None
    """Today's locations and that plan, for the loads whose location is known."""
    remark: str

    @classmethod
    def of(cls, plan: Plan, whole: bool) -> "Savings":
        """Unless the plan is ``whole``, it rests on today's locations and has no backtest."""
        warehouse, halves, count = plan.warehouse, plan.items.halves, len(plan.trips)
        unslotted = warehouse.dual_command(np.arange(count), np.ones(count))
        backtest = today = None
        if halves.earlier is not None and halves.later is not None and whole:
            loads = np.bincount(plan.item)
            earlier, later = ((own / loads)[plan.item] for own in (halves.earlier, halves.later))
            # Ties go by SKU: the plan's own order would give the later half away.
            order = np.lexsort((plan.item, -earlier))
            spots = np.empty(count, dtype=np.int64)
            spots[order] = plan.place(order, earlier[order], np.arange(warehouse.size))
            backtest = warehouse.dual_command(spots, later)
            if later[known := plan.today >= 0].any():
                now, then = (
                    warehouse.dual_command(at[known], later[known]) for at in (plan.today, spots)
                )
                today = now, then
        remark = halves.remark if whole or halves.earlier is None else ""
        return cls(plan.random_dual_command, unslotted, plan.dual_command, backtest, today, remark)

    @property
    def expected(self) -> float:
        return self.planned if self.backtest is None else self.backtest

    def sentences(self, show: Callable[[float], str]) -> list[str]:
        if self.backtest is None:
            lead = f"If the file's trips recur exactly, a dual cycle takes {show(self.planned)}."
        else:
            lead = (
                f"Expect a dual cycle of {show(self.backtest)}: that is a plan from the earlier "
                "half of the file, judged on the later half. On the very trips that it was made "
                f"from, this plan takes {show(self.planned)}."
            )
        near = 1 - self.unslotted / (self.random or 1)
        slotted = 1 - self.expected / (self.unslotted or 1)
        split = (
            f"Random storage over the whole rack takes {show(self.random)}. Merely using the best "
            f"locations, in any order, saves {near:.1%} of that ({show(self.unslotted)}); the "
            f"slotting {'saves' if slotted >= 0 else 'loses'} {abs(slotted):.1%} of what is left."
        )
        return [lead, split, *[self.remark] * bool(self.remark)]


def assumption(plan: Plan) -> str:
    """How many locations each SKU has, and on whose word."""
    items, loads = plan.items, len(plan.trips)
    if items.peak_loads:
        return (
            f"Each SKU is given its mean stock in this history, {loads:,} loads in all. But stock "
            f"comes and goes: fixed places would need {items.peak_loads:,} locations, so this "
            "plan's saving cannot be had. The replay shows what put-away rules would save."
        )
    told = items.slots > 0
    told[plan.item[plan.today >= 0]] = True
    if not told.any():
        return (
            f"This assumes one location for each SKU, {loads:,} in all, and an otherwise empty "
            "rack. If you hold more loads, the saving is far smaller: add your stock."
        )
    rest = f" {(~told).sum():,} SKU(s) that the files say nothing of get one." * (not told.all())
    return (
        f"This assumes that each SKU keeps the locations that it needs now, {loads:,} in all, and "
        f"that the rack holds nothing else.{rest}"
    )
