"""Loads to spots under limits, for the least trips × one-way time.

Filling the best spots busiest first can strand a heavy, slow load. So similar loads and similar
spots are grouped, the groups are matched exactly as a transport problem, and within each kind the
busiest load then gets the nearest spot.
"""

import numpy as np

from contour.arrays import Bools, Floats, Ints
from contour.checks import InputError
from contour.warehouse.fit import Fit

GROUPS = 400
"""On each side. Up to this many loads or spots, the result is exact."""
_LEAST_A_KIND = 10


def _transport(supply: Ints, room: Ints, cost: Floats, allowed: Bools) -> Ints:
    """The cheapest flow that leaves the least on forbidden pairs. Room may be left over."""
    import ot  # it takes a second to load, and only limits need it

    # No chain of allowed exchanges can save as much as one forbidden pair costs.
    barrier = 2.0 * min(cost.shape) + 2
    costs = np.vstack([np.where(allowed, cost / (cost.max() or 1), barrier), np.zeros(len(room))])
    supplies = np.append(supply, room.sum() - supply.sum()).astype(float)
    return np.rint(ot.emd(supplies, room.astype(float), costs, numItermax=10**9)[:-1]).astype(
        np.int64
    )


def check_room(fit: Fit, loads: Ints, spots: Ints) -> None:
    """Name the loads that are short of locations, if any. There must be enough spots in all."""
    supply = np.bincount(fit.load_kind[loads], minlength=len(fit.matrix))
    room = np.bincount(fit.spot_kind[spots], minlength=fit.matrix.shape[1])
    flow = _transport(supply, room, np.zeros(fit.matrix.shape), fit.matrix)
    short = (flow * ~fit.matrix).sum(axis=1) > 0
    if not short.any():
        return
    # Kinds that hold locations which the stranded ones could use are as short as they are.
    messages = []
    while short.any():
        rivals = np.arange(len(short)) == short.argmax()
        while True:
            contested = fit.matrix[rivals].any(axis=0)
            more = rivals | (flow * fit.matrix)[:, contested].any(axis=1)
            more |= short & fit.matrix[:, contested & (room > 0)].any(axis=1)
            if (more == rivals).all():
                break
            rivals = more
        short &= ~rivals
        wanting, there = int(supply[rivals].sum()), int(room[contested].sum())
        what = fit.describe(loads[rivals[fit.load_kind[loads]]])
        messages.append(
            f"Locations for {what} are short by {wanting - there:,}: {wanting:,} load(s) need one, "
            f"and the rack has {there:,}."
        )
    raise InputError("limits", " ".join(messages[:4]))


def _groups(kind: Ints, measure: Floats) -> Ints:
    """Within each kind, in order: runs of about equal total ``measure``."""
    if len(kind) <= GROUPS:
        return np.arange(len(kind))
    order = np.argsort(kind, kind="stable")
    totals = np.bincount(kind, measure)
    reach = np.sqrt(totals)
    counts = np.maximum(np.rint(GROUPS * reach / reach.sum()), _LEAST_A_KIND)
    before = measure[order].cumsum() - measure[order] - (totals.cumsum() - totals)[kind[order]]
    band = np.empty(len(kind), dtype=np.int64)
    band[order] = np.clip(before / totals[kind[order]], 0, 0.999999) * counts[kind[order]]
    return np.unique(kind * int(counts.max() + 1) + band, return_inverse=True)[1]


def _rank_within(kind: Ints) -> Ints:
    order, counts = np.argsort(kind, kind="stable"), np.bincount(kind)
    rank = np.empty(len(kind), dtype=np.int64)
    rank[order] = np.arange(len(kind)) - (counts.cumsum() - counts)[kind[order]]
    return rank


def assign(fit: Fit, loads: Ints, trips: Floats, spots: Ints, times: Floats) -> Ints:
    """A spot for each load. ``loads`` come busiest first, and ``spots`` best first."""
    check_room(fit, loads, spots)
    nearest = np.argsort(times, kind="stable")
    spots, times = spots[nearest], times[nearest]
    load_kind, spot_kind = fit.load_kind[loads], fit.spot_kind[spots]
    # No kind of spot can be used beyond the number of loads that fit it.
    rank = _rank_within(spot_kind)
    useful = rank < (np.bincount(load_kind, minlength=len(fit.matrix)) @ fit.matrix)[spot_kind]
    spots, times, spot_kind, rank = spots[useful], times[useful], spot_kind[useful], rank[useful]

    # Groups are small among the busiest loads and the nearest spots, where an error costs most.
    weight = np.sqrt(trips / (trips.mean() or 1) + 1e-3) / (_rank_within(load_kind) + 1.0) ** 0.25
    mine, theirs = _groups(load_kind, weight), _groups(spot_kind, (rank + 1.0) ** -0.6)
    supply, room = np.bincount(mine), np.bincount(theirs)
    cost = np.outer(np.bincount(mine, trips) / supply, np.bincount(theirs, times) / room)
    kinds = (
        load_kind[np.unique(mine, return_index=True)[1]],
        spot_kind[np.unique(theirs, return_index=True)[1]],
    )
    flow = _transport(supply, room, cost, fit.matrix[np.ix_(*kinds)])

    by_time = np.argsort(np.bincount(theirs, times) / room, kind="stable")
    goes_to = np.empty(len(loads), dtype=np.int64)
    goes_to[np.argsort(mine, kind="stable")] = np.repeat(
        np.tile(kinds[1][by_time], len(supply)), flow[:, by_time].ravel()
    )
    by_kind, counts = np.argsort(spot_kind, kind="stable"), np.bincount(spot_kind)
    for _ in range(3):
        chosen = by_kind[(counts.cumsum() - counts)[goes_to] + _rank_within(goes_to)]
        chosen[np.argsort(load_kind, kind="stable")] = chosen[np.lexsort((chosen, load_kind))]
        goes_to = spot_kind[chosen]
    return spots[chosen]
