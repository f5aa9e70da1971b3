"""``contour.replay``: what each put-away rule would have saved, on the later half of a history."""

from collections.abc import Callable
from dataclasses import asdict
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.best.optimum import Progress, best_layout
from contour.history import zone_tables
from contour.history.cranes import run_cranes
from contour.history.putaway import NO_ROOM, Putaway
from contour.history.recorded import read_history
from contour.history.rules import TRIALS, WORTHWHILE, Rule, Tuner, starts_of, with_hindsight
from contour.items.inputs import Inputs
from contour.items.plan import RackTooSmall
from contour.scenario import Scenario
from contour.tables.opening import Source
from contour.warehouse.assignment import check_room
from contour.warehouse.fit import Fit
from contour.warehouse.spots import Warehouse
from contour.warehouse.timing import size_warnings, timing

RULES = {
    "random": "Any open location",
    "pol": "Best open location",
    "class": "Zones by SKU",
    "cover": "Zones by days of cover",
    "hindsight": "With hindsight",
}
ACTUAL = "actual"
LABELS = RULES | {ACTUAL: "What was really done"}
_SIMPLEST_FIRST = ("pol", "random", "class", "cover")


class Replay:
    """``rules``, ``bin_zones`` and ``load_zones`` are DataFrames; ``summary`` is the JSON."""

    def __init__(self, inputs: Inputs, scenario: Scenario, progress: Progress) -> None:
        scenario.require_single_deep("a replay")
        self.recorded = recorded = read_history(inputs)
        self.history = history = recorded.history
        self.peak = int(max(history.stock.max(), history.opening.sum()))
        self.warehouse = warehouse = self._warehouse(inputs, scenario)
        fit = Fit(warehouse, recorded.items.needs, len(recorded.items.skus))
        putaway = Putaway(warehouse, fit)
        if putaway.limited:
            moves = int(history.stock.argmax()) + 1 if history.stock.max() == self.peak else 0
            held = history.opening + np.bincount(
                history.sku[:moves], history.change[:moves], len(history.given)
            ).astype(np.int64)
            check_room(fit, np.repeat(np.arange(len(held)), held), np.arange(warehouse.size))

        steps = iter(np.arange(1, 100) / (TRIALS + len(RULES) + 1))
        self.half = history.end / 2
        tuner = Tuner(
            history.until(self.half),
            putaway,
            lambda: progress(next(steps), "Learning from the first half"),
        )
        self.learnt: dict[str, Rule] = {"class": tuner.by_class(), "cover": tuner.by_cover()}
        starts = {"pol": np.zeros(len(history.load_sku), dtype=np.int64)}
        starts |= {name: starts_of(rule, history) for name, rule in self.learnt.items()}
        starts["hindsight"] = with_hindsight(history)

        self._judged = history.time >= self.half
        self.visits: dict[str, Ints] = {}
        """By rule: the spot of each move of the later half."""
        self._figures: dict[str, dict[str, Any]] = {}
        for name, label in RULES.items():
            progress(next(steps), f"Replaying: {label.lower()}")
            spots = (
                putaway.from_starts(history, starts[name])
                if name in starts
                else putaway.at_random(history)
            )
            self._judge(name, spots[history.load], int((spots == NO_ROOM).sum()))
        self.warnings = [*recorded.items.warnings, *warehouse.building.warnings]
        self.warnings += size_warnings(warehouse, scenario)
        self._judge_actual()
        self.warnings += self._caveats()
        self.skipped = inputs.skipped
        self.notes = [*inputs.notes, *warehouse.building.notes, *self.warnings]

    def _warehouse(self, inputs: Inputs, scenario: Scenario) -> Warehouse:
        recorded, history = self.recorded, self.history
        rank = (lambda rack: best_layout(rack, scenario.policy)) if scenario.optimized else None
        used = list(recorded.bins.counts()) if recorded.bins else None
        warehouse = Warehouse(scenario, inputs.building(recorded.items, scenario, used), rank)
        if (
            self.peak > warehouse.size
            and warehouse.building.scheme
            and not (warehouse.building.listed or inputs.code_parts)
        ):
            warehouse = Warehouse(scenario, inputs.building(recorded.items, scenario, []), rank)
        if self.peak > warehouse.size:
            peak = history.time[history.stock.argmax()] if history.stock.max() == self.peak else 0
            raise RackTooSmall(
                self.peak, warehouse, f"At its peak, {recorded.when(peak)}, the stock"
            )
        return warehouse

    def _judge(self, name: str, spot: Ints, turned_away: int = 0) -> None:
        history, warehouse = self.history, self.warehouse
        moves = self._judged & (spot != NO_ROOM)
        self.visits[name] = visits = spot[moves]
        figures: dict[str, Any] = {
            "dual_command": warehouse.dual_command(visits, np.ones(len(visits)))
        }
        if warehouse.rack.speed and self.recorded.timed:
            figures |= asdict(
                run_cranes(warehouse, history.time[moves], history.stores[moves], visits)
            )
        self._figures[name] = figures | ({"turned_away": turned_away} if turned_away else {})

    def _judge_actual(self) -> None:
        if not (bins := self.recorded.bins):
            return
        found = map(self.warehouse.building.find, bins.values)
        spots = np.array([NO_ROOM if k is None else self.warehouse.spot_of[k] for k in found])[
            bins.codes
        ]
        known = float((spots[self._judged] != NO_ROOM).mean())
        if known >= 0.8:
            self._judge(ACTUAL, spots)
        if known < 1:
            shown = "covers those" if known >= 0.8 else "cannot be shown"
            self.warnings.append(
                f"{known:.0%} of the later moves name a bin of this rack, so what was really done "
                f"{shown}."
            )

    def _caveats(self) -> list[str]:
        history, found = self.history, []
        if assumed := int(history.opening.sum() - history.given.sum()):
            skus = int((history.opening > history.given).sum())
            more = (
                ""
                if history.given.any()
                else " Loads that never moved are missing: add the stock at the start."
            )
            found.append(
                f"{assumed:,} load(s) of {skus:,} SKU(s) had to be assumed in stock at the start, "
                f"as they leave without having come.{more}"
            )
        turns = (~history.stores[~self._judged]).sum() / max(history.presence.sum(), 1)
        if turns < 1 or self._judged.sum() < 200:
            found.append(
                "The history is too short to tell rules apart: its first half turns the stock "
                f"over {turns:.1f} times, and {self._judged.sum():,} moves are judged."
            )
        if not self.warehouse.rack.speed:
            found.append(
                "For waits and dual cycles, give the rack its real dimensions and a crane."
            )
        elif not self.recorded.timed:
            found.append("The moves have no time of day, so waits and dual cycles cannot be told.")
        lost = [
            f"{name} {own['turned_away']:,}"
            for name, own in self._figures.items()
            if "turned_away" in own
        ]
        if lost:
            found.append(
                "Within the limits, some loads found no open location, and are left out of the "
                f"times: {', '.join(lost)}."
            )
        return found

    def time(self, rule: str) -> float:
        return float(self._figures[rule]["dual_command"])

    def _single_time(self, rule: str) -> float:
        one_way = float(self.warehouse.one_way[self.visits[rule]].mean())
        return 2 * (one_way + self.warehouse.rack.handling)

    @cached_property
    def best_rule(self) -> str:
        """Of those that a warehouse system could run. One that turns loads away comes last."""
        return min(
            _SIMPLEST_FIRST,
            key=lambda name: (self._figures[name].get("turned_away", 0), self.time(name)),
        )

    @property
    def busiest(self) -> pd.DataFrame:
        """With their mean stock."""
        history = self.history
        stock = np.bincount(history.load_sku, history.presence, len(history.given))
        return self.recorded.items.busiest(np.rint(stock).astype(np.int64))

    @cached_property
    def rules(self) -> pd.DataFrame:
        return pd.DataFrame.from_dict(self._figures, orient="index").rename_axis("rule")

    @cached_property
    def bin_zones(self) -> pd.DataFrame:
        return zone_tables.of_bins(self.warehouse, self.learnt.get(self.best_rule))

    @cached_property
    def load_zones(self) -> pd.DataFrame:
        return zone_tables.of_loads(self.recorded, self.learnt.get(self.best_rule))

    @cached_property
    def capacity(self) -> tuple[float, float] | None:
        """Moves an hour of all cranes under the best rule: in single cycles, and in dual ones."""
        warehouse = self.warehouse
        if not (warehouse.rack.speed and self.recorded.timed):
            return None
        seconds = 3600 * warehouse.aisles * warehouse.scenario.utilization
        single = self._single_time(self.best_rule)
        return seconds / (single or 1), 2 * seconds / (self.time(self.best_rule) or 1)

    @cached_property
    def hourly(self) -> pd.Series:
        """Moves in each hour that has any, by its number from the start."""
        hours = (self.history.time + (self.recorded.start or 0) % 3600) // 3600
        return pd.Series(hours.astype(np.int64)).value_counts().sort_index()

    @cached_property
    def summary(self) -> dict[str, Any]:
        history, figures = self.history, dict(self._figures)
        actual = {ACTUAL: figures.pop(ACTUAL)} if ACTUAL in figures else {}
        load = (
            {"busiest_hour": int(self.hourly.max()), "capacity_per_hour": self.capacity[0]}
            if self.capacity
            else {}
        )
        return {
            "moves": len(history.time),
            "skus": len(np.unique(history.sku)),
            "opening_stock": int(history.opening.sum()),
            "assumed_stock": int(history.opening.sum() - history.given.sum()),
            "mean_stock": float(history.presence.sum()),
            "peak_stock": self.peak,
            "skipped_rows": len(self.skipped),
            "best_rule": self.best_rule,
            "unit": self.warehouse.rack.unit,
            **load,
            "rules": figures,
            **actual,
        }

    def sentence(self, show: Callable[[float], str]) -> str:
        best, time = self.best_rule, self.time(self.best_rule)

        def against(other: str) -> str:
            share = 1 - time / (self.time(other) or 1)
            return f"{abs(share):.1%} {'less' if share >= 0 else 'more'} than"

        random = f"{against('random')} random storage ({show(self.time('random'))})"
        if best == "pol" or 0 <= 1 - time / self.time("pol") < WORTHWHILE:
            text = (
                "No rule beats simply taking the best open location by a margin worth having: a "
                f"dual cycle takes {show(time)}, {random}."
            )
        else:
            text = (
                f"{RULES[best]} does best: a dual cycle takes {show(time)}, {random} and "
                f"{against('pol')} simply taking the best open location."
            )
        if ACTUAL in self._figures:
            text += f" That is {against(ACTUAL)} what was really done ({show(self.time(ACTUAL))})."
        if (dual := self._figures[best].get("dual_share", 1)) < 0.5:
            single, base = self._single_time(best), self._single_time("random")
            text += (
                f" Only {dual:.0%} of the cycles are dual, though. A single one takes "
                f"{show(single)} against {show(base)} at random ({single / (base or 1) - 1:+.1%})."
            ).replace("(-", "(−")
        return text

    @property
    def assumption(self) -> str:
        stock = self.history.presence.sum()
        return (
            "Rules learn from the first half of the time and are judged on the "
            f"{self._judged.sum():,} moves of the second, in a rack of {self.warehouse.size:,} "
            f"locations that is {stock / self.warehouse.size:.0%} full on average. Each load "
            "leaves whole, the oldest of its SKU first. Nobody can run hindsight."
        ) + timing(self.warehouse)


def replay(
    history: Source,
    scenario: Scenario | None = None,
    *,
    stock: Source | None = None,
    locations: Source | None = None,
    progress: Progress = lambda share, text: None,
    **choices: Any,
) -> Replay:
    """Try put-away rules on a history of moves. ``stock`` is that at its start."""
    progress(0, "Reading the history")
    inputs = Inputs.open(history, {"stock": stock, "locations": locations, **choices})
    return Replay(inputs, scenario or Scenario(), progress)
