"""A double-deep rack in which loads really come, step aside and go."""

import random
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from contour.arrays import Floats, Ints
from contour.simulation.crane import Crane

WARM_UP_TURNS = 4


@dataclass(frozen=True)
class Cycles:
    """Lanes are priorities, from 0."""

    stored: Ints
    retrieved: Ints
    extra: Floats
    """The time spent on rear places and on relocations."""
    relocated: np.ndarray


class _Rack:
    def __init__(self, crane: Crane, zones: Ints, seed: int) -> None:
        rack, self.draw = crane.rack, random.Random(seed).random
        self.loads = [0] * rack.locations
        self.spans = list(zip((zones.cumsum() - zones).tolist(), zones.tolist(), strict=True))
        # A margin of no lanes, so that every offset from every lane is within the grid.
        grid = np.full((3 * rack.rows, 3 * rack.columns, rack.faces), -1)
        row, column = crane.row + rack.rows, crane.column + rack.columns
        grid[row, column, crane.face] = np.arange(rack.locations)
        self.lanes_at = grid.reshape(-1, rack.faces).tolist()
        self.cell = (row * grid.shape[1] + column).tolist()
        up, across = np.mgrid[1 - rack.rows : rack.rows, 1 - rack.columns : rack.columns]
        times = rack.move_time(across / rack.columns, up / rack.rows).ravel()
        steps, rng = (up * grid.shape[1] + across).ravel(), np.random.default_rng(seed)
        # Equally near lanes come in varying order, or loads would drift one way.
        orders = (np.lexsort((rng.random(len(times)), times)) for _ in range(4))
        self.searches = [
            list(zip((sign * steps[order]).tolist(), times[order].tolist(), strict=True))
            for order in orders
            for sign in (1, -1)
        ]

    def store(self, zone: int) -> int:
        first, count = self.spans[zone]
        while self.loads[lane := first + int(self.draw() * count)] == 2:
            pass
        self.loads[lane] += 1
        return lane

    def wanted(self, zone: int) -> tuple[int, bool]:
        """A random load: its lane, and whether it stands at the rear."""
        first, count = self.spans[zone]
        while True:
            lane, place = divmod(2 * first + int(self.draw() * 2 * count), 2)
            if place < self.loads[lane]:
                return lane, place == 0

    def step_aside(self, lane: int, zone: int) -> tuple[int, float]:
        """The front load goes to the nearest lane with room: that lane, and the time to it."""
        (first, count), cell, loads = self.spans[zone], self.cell[lane], self.loads
        for step, time in self.searches[int(self.draw() * len(self.searches))]:
            for other in self.lanes_at[cell + step]:
                if first <= other < first + count and loads[other] < 2:
                    loads[lane] -= 1
                    loads[other] += 1
                    return other, time
        raise AssertionError("a zone always has free places")


def run_lanes(
    crane: Crane,
    zones: Ints,
    shares: Floats,
    fill: float,
    rear: float,
    cycles: int,
    seed: int,
    progress: Callable[[float], None],
) -> tuple[Cycles, int]:
    """Those after the warm-up, and its length. ``shares`` are by zone.

    Each store refills the zone of the cycle before, so every zone keeps its fill.
    """
    rack, handling = _Rack(crane, zones, seed), crane.rack.handling
    for zone, count in enumerate(zones.tolist()):
        for _ in range(max(round(2 * count * fill), 1)):
            rack.store(zone)
    warm_up = WARM_UP_TURNS * sum(rack.loads)
    draws = np.random.default_rng(seed).choice(len(zones), warm_up + cycles + 1, p=shares)
    emptied, loads = int(draws[0]), rack.loads
    loads[rack.wanted(emptied)[0]] -= 1
    parts = []
    for start in range(1, len(draws), 100_000):
        part = []
        for zone in draws[start : start + 100_000].tolist():
            stored = rack.store(emptied)
            extra = rear * (loads[stored] == 1)
            lane, at_rear = rack.wanted(emptied := zone)
            if blocked := at_rear and loads[lane] == 2:
                other, time = rack.step_aside(lane, zone)
                extra += 2 * (handling + time) + rear * (loads[other] == 1)
            loads[lane] -= 1
            part.append((stored, lane, extra + rear * at_rear, blocked))
        parts.append(np.array(part, dtype=np.float32))
        progress(start / len(draws))
    stores, retrievals, extras, relocated = np.concatenate(parts)[warm_up:].T
    lanes = stores.astype(np.int64), retrievals.astype(np.int64)
    return Cycles(*lanes, extras.astype(float), relocated > 0), warm_up
