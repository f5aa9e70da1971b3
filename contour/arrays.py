"""Array types, and ranking that rounding noise cannot disturb."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

TIE = 1e-12
"""Times closer than this, as a share of the rack's longer side, are equal."""


def dense_rank(values: Floats, tolerance: float) -> Ints:
    """Rank from 0 without gaps; neighbours within ``tolerance`` share a rank."""
    order = np.argsort(values)
    ranks = np.zeros(len(values), dtype=np.int64)
    ranks[order[1:]] = np.cumsum(np.diff(values[order]) > tolerance)
    return ranks
