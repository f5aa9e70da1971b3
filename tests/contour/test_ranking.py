import math
from fractions import Fraction

import numpy as np
import pytest

from contour import InputError, Rack, preference_index, rank_locations
from tests.reference import move, random_case


def exact_priorities(columns, rows, io, omega):
    """The index and the tie rules in rational arithmetic, for square cells."""
    longer = max(columns, rows)
    width, height = Fraction(columns, longer), Fraction(rows, longer)
    keys = []
    for c in range(columns):
        for r in range(rows):
            x, y = Fraction(2 * c + 1, 2 * longer), Fraction(2 * r + 1, 2 * longer)
            dx, dy = abs(x - Fraction(io[0]) * width), abs(y - Fraction(io[1]) * height)
            sides = [sorted((a, b)) for a in (x, width - x) for b in (y, height - y)]
            mean = sum(m * (m * m / 6 + big * big / 2) for m, big in sides) / (width * height)
            index = max(dx, dy) if omega == math.inf else Fraction(omega) * max(dx, dy) + mean
            keys.append((index, max(dx, dy), -min(dx, dy), not dx > dy, c, r))
    priority, ordinal = np.zeros((2, rows, columns), int)
    levels = sorted({key[0] for key in keys})
    for j, key in enumerate(sorted(keys), 1):
        priority[key[-1], key[-2]], ordinal[key[-1], key[-2]] = j, levels.index(key[0]) + 1
    return priority, ordinal


@pytest.mark.parametrize("omega", [0, 0.5, 1, 2, math.inf])
@pytest.mark.parametrize("io", [(0, 0), (0.5, 0), (0.5, 0.5), (1, 0.25)])
@pytest.mark.parametrize("size", [(12, 12), (15, 7), (6, 11)])
def test_ties_follow_exact_arithmetic(size, io, omega):
    layout = rank_locations(Rack(*size, io=io), omega)
    priority, ordinal = exact_priorities(*size, io, omega)
    assert layout.priority.tolist() == priority.tolist()
    assert layout.ordinal.tolist() == ordinal.tolist()


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("seed", range(30))
def test_priorities_are_a_permutation_that_follows_the_ordinal_index(seed, real):
    rack, omega, _ = random_case(seed, real=real)
    layout = rank_locations(rack, omega)
    priority, ordinal = layout.priority[layout.priority > 0], layout.ordinal[layout.priority > 0]
    assert sorted(priority) == list(range(1, rack.locations + 1))
    assert set(np.diff(ordinal[np.argsort(priority)], prepend=0)) <= {0, 1}


def test_mean_time_equals_numerical_integration():
    rack = Rack(4, 3, shape_factor=1.6)
    grid = (np.arange(150) + 0.5) / 150
    expected = np.mean([move(rack, (0.375, 5 / 6), (x, y)) for x in grid for y in grid])
    assert preference_index(rack, omega=0)[2, 1] == pytest.approx(expected, abs=1e-4)


def test_omega_and_theta_forms_differ_by_a_factor():
    rack = Rack(9, 5, io=(0.3, 0.1))
    assert preference_index(rack, 3) == pytest.approx(4 * preference_index(rack, theta=0.75))
    assert preference_index(rack, math.inf) == pytest.approx(preference_index(rack, theta=1))


def test_a_huge_omega_keeps_the_ties():
    layout = rank_locations(Rack(20, 20), 1e6)
    assert (layout.ordinal == layout.ordinal.T).all()


@pytest.mark.parametrize("omega", [-1, math.nan, "two", None])
def test_bad_omega(omega):
    with pytest.raises(InputError, match="omega must be 0 or more, or inf"):
        rank_locations(Rack(), omega)
