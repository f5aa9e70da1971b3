import math

import pytest

from contour import PureRandom, Rack, Turnover, best_omega, omega_curve, rank_locations
from contour.curve import OMEGAS
from contour.paper import experiment
from tests.reference import enumerated


def test_curve_equals_enumeration():
    rack, policy, omegas = Rack(9, 6, io=(0.5, 0)), Turnover(0.3), [2, 0, math.inf]
    curve = omega_curve(rack, policy, omegas)
    assert list(curve) == ["omega", "one_way", "travel_between", "dual_command"]
    for omega, line in zip(omegas, curve.to_numpy(), strict=True):
        expected = enumerated(rank_locations(rack, omega), policy.shares(54))
        assert line == pytest.approx([omega, *expected], abs=1e-12)


def test_best_omega_is_the_lowest_point():
    rack, policy = Rack(30, 30), Turnover(0.431)
    omega, time = best_omega(rack, policy)
    assert time == omega_curve(rack, policy).dual_command.min()
    assert 1 < omega < 3


def test_a_flat_curve_favours_the_simple_rule():
    assert best_omega(Rack(), PureRandom())[0] == math.inf


def test_the_default_omegas_include_the_papers():
    assert set(experiment.OMEGAS) <= set(OMEGAS)
