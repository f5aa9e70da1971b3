"""The crane's path, leg by leg."""

import numpy as np

from contour.arrays import Floats, Ints
from contour.ranking import Layout


class Crane:
    def __init__(self, layout: Layout) -> None:
        self.rack = rack = layout.rack
        priority = layout.priority.reshape(rack.shape)
        places = np.argwhere(priority)
        self.face, self.row, self.column = places[np.argsort(priority[priority > 0])].T
        self.x, self.y = (self.column + 0.5) / rack.columns, (self.row + 0.5) / rack.rows
        self.input, self.output = rack.io, rack.output or rack.io

    def dual_cycles(self, stored: Ints, retrieved: Ints) -> Floats:
        """Input → storage → retrieval → output → input, with four pick-ups and deposits."""
        times = np.full(len(stored), 4.0 * self.rack.handling)
        for start in range(0, len(stored), 500_000):
            part = slice(start, start + 500_000)
            visits = [(self.x[at[part]], self.y[at[part]]) for at in (stored, retrieved)]
            x, y = map(np.asarray, self.input)
            for next_x, next_y in (*visits, self.output, self.input):
                times[part] += self.rack.move_time(next_x - x, next_y - y)
                x, y = np.asarray(next_x), np.asarray(next_y)
        return times
