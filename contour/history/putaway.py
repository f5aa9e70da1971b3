"""Where each load lands: in the first open spot from its start on, or else the nearest before."""

import numpy as np

from contour.arrays import Ints
from contour.history.events import History
from contour.warehouse.fit import Fit
from contour.warehouse.spots import Warehouse

NO_ROOM = -1


class Putaway:
    """``fit`` has a load kind for each SKU. A load that fits no open spot gets ``NO_ROOM``."""

    def __init__(self, warehouse: Warehouse, fit: Fit) -> None:
        self.warehouse, self._fit = warehouse, fit
        self._kind = fit.spot_kind[: warehouse.size]
        self.limited = not fit.matrix[:, np.unique(self._kind)].all()

    def from_starts(self, history: History, starts: Ints) -> Ints:
        spots = np.clip(starts, 0, self.warehouse.size - 1).tolist()
        if self.limited:
            return self._within_limits(history, spots)
        # A search through bytes runs at the speed of C. The last byte stands for no room.
        free = bytearray(b"\1") * self.warehouse.size + b"\0"
        find, size = free.find, self.warehouse.size
        for step in history.steps:
            if step < 0:
                free[spots[~step]] = 1
                continue
            spot = find(1, spots[step], size)
            if spot < 0:
                spot = free.rfind(1, 0, spots[step])
            free[spot] = 0
            spots[step] = spot
        return np.array(spots, dtype=np.int64)

    def _within_limits(self, history: History, spots: list[int]) -> Ints:
        """Each kind of load sees the open spots that it fits."""
        fitting = self._fit.matrix[:, self._kind]
        views = [bytearray(row.tobytes()) for row in fitting]
        seen_by = [[views[k] for k in np.flatnonzero(column)] for column in self._fit.matrix.T]
        kind_of, own = self._kind.tolist(), self._fit.load_kind[history.load_sku].tolist()
        for step in history.steps:
            if step < 0:
                spot = spots[~step]
            else:
                free = views[own[step]]
                spot = free.find(1, spots[step])
                spot = spots[step] = free.rfind(1, 0, spots[step]) if spot < 0 else spot
            if spot != NO_ROOM:
                for free in seen_by[kind_of[spot]]:
                    free[spot] = step < 0
        return np.array(spots, dtype=np.int64)

    def at_random(self, history: History) -> Ints:
        """Any open spot that the load fits, equally likely."""
        kinds = self._kind if self.limited else np.full(len(self._kind), self._kind[0])
        free = [np.flatnonzero(kinds == k).tolist() for k in range(self._fit.matrix.shape[1])]
        pools = [[free[k] for k in np.flatnonzero(row) if free[k]] for row in self._fit.matrix]
        own, kind_of = self._fit.load_kind[history.load_sku].tolist(), kinds.tolist()
        draws, spots = np.random.default_rng(0).random(len(own)).tolist(), [NO_ROOM] * len(own)
        for step in history.steps:
            if step < 0:
                if (spot := spots[~step]) != NO_ROOM:
                    free[kind_of[spot]].append(spot)
                continue
            fitting = pools[own[step]]
            k = int(draws[step] * sum(map(len, fitting)))
            for pool in fitting:
                if k < len(pool):
                    spots[step], pool[k] = pool[k], pool[-1]
                    pool.pop()
                    break
                k -= len(pool)
        return np.array(spots, dtype=np.int64)

    def judge(self, history: History, spots: Ints, since: float) -> float:
        """The model's dual command time for the accesses from ``since`` on."""
        visited = spots[history.load[history.time >= since]]
        visited = visited[visited != NO_ROOM]
        return (
            self.warehouse.dual_command(visited, np.ones(len(visited))) if len(visited) else np.inf
        )
