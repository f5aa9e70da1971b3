"""Made-up warehouses for the lessons on ranking per load, and on next month's moves."""

from functools import cache
from typing import NamedTuple

import numpy as np

from contour.arrays import Floats, Ints
from contour.cycle import legs, place
from contour.rack import Rack
from contour.ranking import best_first, rank_locations
from contour.travel import travel_of

RACK = Rack(16, 8)
RUNS = 200


class Product(NamedTuple):
    name: str
    trips: int
    loads: int


PRODUCTS = (
    Product("Water", 900, 90),
    Product("Coffee", 400, 8),
    Product("Tea", 300, 12),
    Product("Salt", 36, 18),
)


def time_of(trips: Floats, rack: Rack = RACK) -> float:
    """The dual command time when these are the trips of each priority."""
    shares = place(best_first(rank_locations(rack)), trips / trips.sum())
    one_way, between = legs(travel_of(rack), shares)
    return 2 * one_way + between


def stowed(per_load: bool) -> tuple[Ints, Floats]:
    """For each priority: its product, and its trips."""
    trips, loads = np.array([own[1:] for own in PRODUCTS]).T
    order = np.argsort(-(trips / loads if per_load else trips))
    product = np.repeat(order, loads[order])
    return product, (trips / loads)[product]


@cache
def two_months(picks: int, drift: float) -> tuple[Floats, Floats]:
    """The mean shares of trips of 400 products, last month's busiest first."""
    rng = np.random.default_rng(1998)
    old, new = rng.normal(size=(2, RUNS, 400))
    # ``drift`` of each product's pull is drawn anew, so that demand stays as skewed as it was.
    pulls = np.exp([old, np.sqrt(1 - drift) * old + np.sqrt(drift) * new])
    last, coming = (rng.poisson(picks * own / own.sum(axis=1, keepdims=True)) for own in pulls)
    order = np.argsort(-last, kind="stable")
    last, coming = (np.take_along_axis(own, order, 1).sum(0) / own.sum() for own in (last, coming))
    return last, coming


def savings(picks: int, drift: float) -> tuple[float, float]:
    """Of a plan from last month: on that month's trips, and on the next one's."""
    rack = Rack(20, 20)
    promised, kept = (
        1 - time_of(own, rack) / time_of(np.ones(400), rack) for own in two_months(picks, drift)
    )
    return promised, kept
