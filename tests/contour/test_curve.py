import math

import pytest

from contour import PureRandom, Rack, Turnover, best_omega, cycle_time, omega_curve, rank_locations
from contour.curve import OMEGAS, sweep
from contour.paper import experiment
from tests.reference import enumerated, random_case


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


@pytest.mark.parametrize("seed", range(20))
def test_the_batched_curve_is_that_of_single_rankings(seed):
    rack, _, policy = random_case(seed, real=seed % 2)
    single = [cycle_time(rank_locations(rack, omega), policy).dual_command for omega in OMEGAS]
    for keep in (False, True, True):
        assert sweep(rack, [policy], OMEGAS, keep)[0, :, 2] == pytest.approx(single, abs=1e-11)
