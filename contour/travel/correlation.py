"""Travel between locations with acceleration: a move depends only on its offset, so an FFT does."""

import numpy as np

from contour.arrays import Floats, Ints
from contour.rack import Rack


class Correlation:
    """Exact sums over pairs of locations in O(N log N), for any travel-time function."""

    def __init__(self, rack: Rack, row: Ints, column: Ints, power: int = 1) -> None:
        self._grid = rack.rows, rack.columns
        # Twice the size, so that no offset wraps around onto another.
        self._padded = 2 * rack.rows, 2 * rack.columns
        self._cell = row * rack.columns + column
        up, across = (np.minimum(np.arange(n), n - np.arange(n)) / (n / 2) for n in self._padded)
        self._spectrum = np.fft.rfft2(rack.move_time(across, up[:, None]) ** power).real.copy()

    def between(self, shares: Floats) -> float:
        """Σ Σ p_i·p_k·d(i, k)."""
        return max(float(shares @ self.times_to(shares)), 0.0)

    def between_each(self, layouts: Floats) -> Floats:
        """The same for each row. By Parseval's theorem, no transform back is needed."""
        rows, columns = self._grid
        grids = np.array([np.bincount(self._cell, shares, rows * columns) for shares in layouts])
        spectra = np.fft.rfft2(grids.reshape(-1, rows, columns), self._padded)
        # All frequencies but the first and the last also stand for their mirror image.
        weights = self._spectrum * np.r_[1, np.full(columns - 1, 2), 1] / (4 * rows * columns)
        power = spectra.real**2 + spectra.imag**2
        return np.maximum(power.reshape(len(layouts), -1) @ weights.ravel(), 0.0)

    def times_to(self, weights: Floats) -> Floats:
        """Σ_k w_k·d(i, k) for every location i."""
        rows, columns = self._grid
        grid = np.bincount(self._cell, weights, rows * columns).reshape(rows, columns)
        spectrum = np.fft.rfft2(grid, self._padded)
        spectrum *= self._spectrum
        return np.fft.irfft2(spectrum, self._padded)[:rows, :columns].ravel()[self._cell]
