"""Each crane serves its requests in order, and joins a store and a retrieval that both wait."""

import math
from dataclasses import dataclass

import numpy as np

from contour.arrays import Bools, Floats, Ints
from contour.warehouse.spots import Warehouse


@dataclass(frozen=True)
class CraneFigures:
    dual_share: float
    """Of the cycles."""
    mean_wait: float
    """From a request to the start of its cycle, in seconds."""
    p95_wait: float


def run_cranes(warehouse: Warehouse, time: Floats, stores: Bools, spot: Ints) -> CraneFigures:
    """One entry a request, in time order."""
    rack = warehouse.rack
    across, up = (np.arange(1 - count, count) / count for count in (rack.columns, rack.rows))
    moves = rack.move_time(across[:, None], up).ravel()
    # The difference of two places indexes the time between them; Python wraps negative indices.
    between = np.roll(moves, -(len(moves) // 2)).tolist()
    place = warehouse.column[spot] * len(up) + warehouse.row[spot]
    half = warehouse.one_way[spot] + rack.handling
    # A request must follow the one before it at its spot: no load leaves before it is stored.
    by_spot = np.argsort(spot, kind="stable")
    follows = np.full(len(spot), -1)
    follows[by_spot[1:]] = np.where(np.diff(spot[by_spot]) == 0, by_spot[:-1], -1)

    waits: list[float] = []
    cycles, aisle = 0, warehouse.aisle[spot]
    for requests in np.split(np.argsort(aisle, kind="stable"), np.bincount(aisle).cumsum()[:-1]):
        queues = [
            [
                *zip(
                    own.tolist(),
                    *(values[own].tolist() for values in (time, half, place, follows)),
                    strict=True,
                ),
                (len(spot), math.inf, 0, 0, 0),
            ]
            for own in (requests[stores[requests]], requests[~stores[requests]])
        ]
        cycles += _serve(queues[0], queues[1], between, warehouse.fixed - 2 * rack.handling, waits)
    return CraneFigures(
        len(spot) / cycles - 1, float(np.mean(waits)), float(np.quantile(waits, 0.95))
    )


Request = tuple[int, float, float, int, int]
"""Its number and time, half its single cycle, its place, and the request that it must follow."""


def _serve(
    stores: list[Request],
    retrievals: list[Request],
    between: list[float],
    extra: float,
    waits: list[float],
) -> int:
    """The number of cycles. Each list ends with a request that never comes."""
    next_store, next_retrieval, wait = (
        iter(stores).__next__,
        iter(retrievals).__next__,
        waits.append,
    )
    s, s_time, s_half, s_place, s_follows = next_store()
    r, r_time, r_half, r_place, r_follows = next_retrieval()
    clock, cycles = -math.inf, 0
    while s != r:
        cycles += 1
        first = s_time if s < r else r_time
        if clock < first:
            clock = first
        if s_time <= clock and r_time <= clock and s_follows < r and r_follows <= s:
            wait(clock - s_time)
            wait(clock - r_time)
            clock += s_half + r_half + between[s_place - r_place] + extra
            s, s_time, s_half, s_place, s_follows = next_store()
            r, r_time, r_half, r_place, r_follows = next_retrieval()
        elif s < r:
            wait(clock - s_time)
            clock += 2 * s_half
            s, s_time, s_half, s_place, s_follows = next_store()
        else:
            wait(clock - r_time)
            clock += 2 * r_half
            r, r_time, r_half, r_place, r_follows = next_retrieval()
    return cycles
