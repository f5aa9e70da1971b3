"""The largest eigenvalues of weighted travel times, with a proven limit on all the others."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from contour.arrays import Floats, Ints
from contour.rack import Rack
from contour.travel.correlation import Correlation

DENSE_UP_TO = 2100
MOST_ENTRIES = 13_000_000
"""Of the vectors that span the large eigenvalues of a larger rack."""
ALLOWANCE = 1e-10
"""For rounding, as a share of the matrix's norm. The error is near cells × 1e-16."""


@dataclass(frozen=True)
class Spectrum:
    """A ≤ Σ value·vector·vectorᵀ + rest·I, as quadratic forms."""

    values: Floats
    vectors: Floats
    """[value, cell]."""
    rest: float


def spectrum(
    rack: Rack,
    row: Ints,
    column: Ints,
    weight: Floats,
    expired: Callable[[], bool],
    seconds: float = np.inf,
) -> Spectrum | None:
    """Of A = −W·D·W over these cells, with the direction of ``weight`` projected out.

    None if the rest cannot be brought under 1 in time.
    """
    # A dense decomposition cannot be interrupted, so it starts only if ``seconds`` allow for it.
    if len(row) > DENSE_UP_TO or seconds < 2.5 * (len(row) / 2000) ** 3:
        return _from_products(rack, row, column, weight, expired)
    moves = rack.move_time(
        np.arange(rack.columns) / rack.columns, np.arange(rack.rows)[:, None] / rack.rows
    )
    matrix = moves[np.abs(row[:, None] - row), np.abs(column[:, None] - column)]
    matrix *= -np.outer(weight, weight)
    rest, unit = ALLOWANCE * float(np.linalg.norm(matrix)), weight / np.linalg.norm(weight)
    matrix -= np.outer(matrix @ unit, unit)
    matrix -= np.outer(unit, unit @ matrix)
    values, vectors = np.linalg.eigh(matrix)
    return Spectrum(values, vectors.T, rest) if rest < 1 else None


def _from_products(
    rack: Rack, row: Ints, column: Ints, weight: Floats, expired: Callable[[], bool]
) -> Spectrum | None:
    """A Krylov basis finds the large values. No mode can hide from it, as the squares of all
    values add up to the squared norm of the matrix, which one more FFT gives."""
    times, unit = Correlation(rack, row, column), weight / np.linalg.norm(weight)

    def product(vector: Floats) -> Floats:
        return -weight * times.times_to(weight * vector)

    whole = float(weight**2 @ Correlation(rack, row, column, power=2).times_to(weight**2))
    image = product(unit)
    unseen = whole * (1 + ALLOWANCE) - 2 * image @ image + (unit @ image) ** 2
    block, most = 32, min(MOST_ENTRIES // len(row), len(row) // 2)
    basis, seen = np.empty((most + 1, len(row))), np.zeros((most + 1, most + 1))
    basis[0], images = unit, np.random.default_rng(0).normal(size=(block, len(row))) * weight
    count, rest = 0, np.inf
    for start in range(1, most + 2 - block, block):
        if rest < 0.4 or expired():
            break
        for _ in range(2):  # once is not orthogonal enough
            images -= (images @ basis[:start].T) @ basis[:start]
            images = np.linalg.qr(images.T)[0].T
        count = start + block
        basis[start:count], images = images, np.array([product(vector) for vector in images])
        seen[start:count, :count] = images @ basis[:count].T
        lower = np.tril(seen[1:count, 1:count])
        before, rest = (
            rest,
            float(np.sqrt(max(unseen - 2 * (lower**2).sum() + (lower.diagonal() ** 2).sum(), 0))),
        )
        # It falls ever more slowly, so this is the best that can be hoped for.
        if count > 4 * block and rest - (before - rest) * (most - count) / block > 1:
            break
    if rest >= 1:
        return None
    values, vectors = np.linalg.eigh(seen[1:count, 1:count])
    kept = values > 1 - rest
    return Spectrum(values[kept], vectors[:, kept].T @ basis[1:count], rest)
