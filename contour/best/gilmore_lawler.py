"""The Gilmore-Lawler bound, which holds for any travel-time function, acceleration included.

Seen from one location, travel-between is least if the largest shares lie nearest. Charging each
location that much makes the cost linear, and one sort minimizes it.
"""

from collections.abc import Callable, Iterator

import numpy as np

from contour.arrays import Floats
from contour.best.relaxation import ROUNDING
from contour.travel import Travel


def gilmore_lawler(travel: Travel, shares: Floats, expired: Callable[[], bool]) -> Iterator[float]:
    """Ever better bounds, as more locations are looked at, those near the I/O point first."""
    rack, count = travel.rack, len(shares)
    # No location has nearer neighbours than the middle of a rack twice as long and high.
    across, up = (np.arange(1 - n, n) / n for n in (rack.columns, rack.rows))
    nearest = np.sort(rack.move_time(across, up[:, None]), axis=None)[:count]
    onward = np.full(count, nearest.repeat(rack.faces)[:count] @ shares)

    batch = max(1, 500_000 // count)
    for start in range(0, count, batch):
        locations = np.arange(start, min(start + batch, count))
        onward[locations] = np.sort(travel.times_from(locations)) @ shares
        yield float(np.sort(2 * travel.one_way + onward) @ shares) - ROUNDING * travel.scale
        if expired():
            return
