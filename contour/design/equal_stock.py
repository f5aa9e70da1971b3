"""Other policies and depths, for a warehouse that holds as many loads."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from contour.checks import InputError
from contour.design.sizing import Sizing, size
from contour.design.throughput import turned_away
from contour.scenario import Scenario
from contour.scenario.settings import POLICIES

Option = tuple[str, dict[str, Any]]


def other_policies(scenario: Scenario) -> Iterator[Option]:
    """None that would turn away loads which the scenario takes."""
    stock = float(f"{scenario.mean_fill:.4g}")
    arriving = scenario.policy_name in ("col", "pol")
    for name, label in POLICIES.items():
        changes: dict[str, Any] = {"policy": name}
        label += " storage" * (name not in ("col", "pol"))
        if name == scenario.policy_name:
            continue
        if name in ("class", "turnover"):
            changes["fill"] = stock
            label += f", if 20% of the loads steadily make {0.2**scenario.skew:.0%} of the moves"
        elif name != "random" and not arriving:
            changes["demand"] = stock
            if turned_away(scenario.changed(changes)):
                continue
        yield label, changes


@dataclass(frozen=True)
class Alternative:
    label: str
    changes: dict[str, Any]
    sizing: Sizing


def alternatives(sizing: Sizing) -> list[Alternative]:
    """The best design under each other policy, and at the other depth."""
    own = sizing.best.scenario
    options = list(other_policies(own))
    stock = float(f"{own.mean_fill:.4g}")
    if own.depth == 2:
        options.append(("Single-deep", {"depth": 1, "fill": stock}))
    else:
        # Relocations need room, so a fuller rack gets more locations for the same loads.
        fill, policy = (
            min(stock, 0.9),
            "class" if own.policy_name in ("class", "turnover") else "random",
        )
        changes: dict[str, Any] = {"depth": 2, "fill": fill, "policy": policy, "layout": None}
        changes["capacity"] = math.ceil(sizing.capacity * stock / fill - 1e-9)
        rear = f"{own.rear_handling:g} s more to reach the rear"
        rear = rear if own.rear_handling else "at best: if the rear is reached in no extra time"
        options.append((f"Double-deep, {POLICIES[policy].lower()}, {rear} (approximate)", changes))
    found = []
    for label, changes in options:
        with suppress(InputError):
            found.append(Alternative(label, changes, size(sizing.brief, **changes)))
    return found
