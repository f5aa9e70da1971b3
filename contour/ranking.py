"""From the preference index to ordinal indices and unique priorities."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from contour import checks
from contour.arrays import TIE, Floats, Ints, dense_rank
from contour.preference import blend, theta_of
from contour.rack import Rack
from contour.travel import Travel, travel_of

# A sort key holds an index in fixed point above a position, which is below 2**20.
_POSITION_BITS = 20
_POSITION = (1 << _POSITION_BITS) - 1
_STEPS = 2.0**42


@dataclass(frozen=True, eq=False)
class Layout:
    """A rack's locations from best to worst.

    ``priority`` and ``ordinal`` are arrays [row, column], row 0 at the bottom, or
    [face, row, column] for two faces. Blocked locations hold 0.
    """

    rack: Rack
    _order: Ints
    _index: Floats

    @cached_property
    def priority(self) -> Ints:
        """1 for the best location up to N, with no ties."""
        return travel_of(self.rack).to_grid(by_location(self, np.arange(1, len(self._order) + 1)))

    @cached_property
    def ordinal(self) -> Ints:
        """The dense rank of the preference index: equally good locations share a number."""
        travel = travel_of(self.rack)
        return travel.to_grid(dense_rank(self._index, TIE * travel.scale) + 1)


def best_first(layout: Layout) -> Ints:
    """Positions in the rack's ``Travel`` arrays, from priority 1 on."""
    return layout._order


def index_grid(layout: Layout) -> Floats:
    """The values that the layout was ranked by, shaped like its priorities."""
    return travel_of(layout.rack).to_grid(layout._index, np.nan)


def by_location(layout: Layout, by_priority: np.ndarray) -> np.ndarray:
    """Reorder values given by priority to follow the rack's ``Travel`` arrays."""
    values = np.empty_like(by_priority)
    values[layout._order] = by_priority
    return values


def sort_locations(travel: Travel, index: Floats) -> Ints:
    """Sort by an index from 0 to the rack's longest move; tied locations keep their order.

    One plain sort of packed integers does this several times faster than a stable argsort.
    Each row of a table of indices is sorted on its own.
    """
    positions = np.arange(index.shape[-1])
    keys = (np.atleast_2d(index) * (_STEPS / travel.scale)).astype(np.int64)
    keys <<= _POSITION_BITS
    keys |= positions
    keys.sort()
    order = keys & _POSITION
    close = keys[:, 1:] - keys[:, :-1] < int((TIE * _STEPS + 2) * 2**_POSITION_BITS)
    # Noise may have split a tie across two fixed-point steps.
    for k in np.flatnonzero((close & (order[:, 1:] < order[:, :-1])).any(axis=1)):
        ranks = dense_rank(np.atleast_2d(index)[k], TIE * travel.scale)
        order[k] = np.sort(ranks << _POSITION_BITS | positions) & _POSITION
    return order.reshape(index.shape)


def rank_locations(rack: Rack, omega: float = 2.0) -> Layout:
    """Rank by the preference index, with ``omega`` (ω) as the weight of one-way travel.

    >>> rank_locations(Rack(columns=3, rows=2), omega=float("inf")).priority
    array([[1, 3, 6],
           [4, 2, 5]])
    """
    travel = travel_of(rack)
    index = blend(travel.one_way, travel.mean_time, theta_of(checks.omega(omega)))
    return Layout(rack, sort_locations(travel, index), index)
