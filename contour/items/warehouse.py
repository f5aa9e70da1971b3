"""Cycle time of loads in several identical aisles.

A spot is a location in the warehouse: (priority − 1) × aisles + aisle, from 0.
"""

import numpy as np

from contour.arrays import Floats, Ints
from contour.cycle import fixed_time, place
from contour.ranking import Layout, best_first
from contour.travel import travel_of


class Warehouse:
    def __init__(self, layout: Layout, aisles: int) -> None:
        self.layout, self.aisles = layout, aisles
        self.size = layout.rack.locations * aisles

    def measure(self, spots: Ints, trips: Floats) -> tuple[float, Floats]:
        """The mean dual command time, and what one more trip to each spot would cost.

        Both locations of a cycle lie in one aisle; an aisle counts by its share of the trips.
        """
        travel, order = travel_of(self.layout.rack), best_first(self.layout)
        shares = np.bincount(spots, trips / trips.sum(), self.size).reshape(-1, self.aisles)
        time, cost = fixed_time(self.layout.rack), np.empty(shares.shape)
        for aisle, weight in enumerate(shares.sum(axis=0).tolist()):
            placed = place(order, shares[:, aisle] / (weight or 1))
            onward = travel.pairs.times_to(placed)
            between = float(placed @ onward)
            time += weight * (2 * float(placed @ travel.one_way) + between)
            cost[:, aisle] = (2 * travel.one_way + 2 * onward - between)[order]
        return time, cost.ravel()
