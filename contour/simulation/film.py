"""The crane's stops from an empty rack on, for the browser to play."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from contour.arrays import Floats, Ints
from contour.policies import OpenLocation, Policy
from contour.ranking import Layout
from contour.simulation.crane import Crane
from contour.simulation.loads import TURNED_AWAY, History, run_loads

MOST_CYCLES = 15_000
LOOK_AHEAD = 25

Cycle = tuple[int | None, int | None]
"""The priorities, from 0, that are stored to and retrieved from."""


class Action(IntEnum):
    PICK_UP = 0
    STORE = 1
    RETRIEVE = 2
    DELIVER = 3


@dataclass(frozen=True)
class Film:
    """One entry a stop. ``x`` and ``y`` are fractions; ``drive`` and ``lift`` the times to it."""

    action: Ints
    priority: Ints
    x: Floats
    y: Floats
    drive: Floats
    lift: Floats


def _cycles(history: History) -> Iterator[Cycle]:
    """Each storage takes the next retrieval along, if that is due soon and its load is in."""
    retrieved, done = history.retrieved.tolist(), 0
    occupied: set[int] = set()
    for location, due in zip(
        history.stored.tolist(), history.retrievals_before.tolist(), strict=True
    ):
        for single in retrieved[done:due]:
            occupied.remove(single)
            yield None, single
        done = max(done, due)
        if location == TURNED_AWAY:
            continue
        occupied.add(location)
        if done < min(due + LOOK_AHEAD, len(retrieved)) and retrieved[done] in occupied:
            occupied.remove(retrieved[done])
            done += 1
            yield location, retrieved[done - 1]
        else:
            yield location, None


def shoot(layout: Layout, policy: Policy, seed: int, stay: str) -> Film:
    rng, count, crane = np.random.default_rng(seed), layout.rack.locations, Crane(layout)
    cycles: Iterator[Cycle]
    if isinstance(policy, OpenLocation):
        rate = max(policy.demand * count, 1e-6)
        arrivals = min(max(int(8 * rate), 2000), MOST_CYCLES)
        cycles = _cycles(run_loads(rng, count, rate, stay, arrivals))
    else:
        cycles = map(tuple, rng.choice(count, (3000, 2), p=policy.shares(count)).tolist())

    stops = []
    for stored, retrieved in cycles:
        if stored is not None:
            stops += [(Action.PICK_UP, 0), (Action.STORE, stored)]
        if retrieved is not None:
            stops += [(Action.RETRIEVE, retrieved), (Action.DELIVER, 0)]
    action, priority = np.array(stops).T
    ends = [action == Action.PICK_UP, action == Action.DELIVER]
    x = np.select(ends, [crane.input[0], crane.output[0]], crane.x[priority])
    y = np.select(ends, [crane.input[1], crane.output[1]], crane.y[priority])
    drive, lift = (
        layout.rack.axis_time(k, np.diff(at, prepend=at[0])) for k, at in enumerate((x, y))
    )
    return Film(action, priority, x, y, drive, lift)
