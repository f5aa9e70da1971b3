import itertools
import random

import numpy as np
import pytest

from contour import (
    ClassBased,
    OpenLocation,
    Rack,
    Turnover,
    cycle_time,
    optimize,
    rank_locations,
)
from contour.best import bound, search
from contour.best.boundaries import best_boundaries
from contour.best.sums_of_squares import CutShares, Modes
from contour.travel import travel_of
from tests.reference import enumerated, matrices, random_case

TINY = [(1, 1), (1, 5), (2, 2), (3, 2), (2, 3), (7, 1), (4, 2), (2, 4)]


def every_permutation(rack, policy):
    """The shortest dual command time, less the fixed part, and that part."""
    t, d, fixed = matrices(rank_locations(rack))
    placed = np.array(list(itertools.permutations(policy.shares(rack.locations))))
    return (placed @ (2 * t) + ((placed @ d) * placed).sum(axis=1)).min(), fixed


def after(calls):
    """A time limit that does not depend on the machine."""
    counter = itertools.count()
    return lambda: next(counter) > calls


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("seed", range(50))
def test_small_racks_against_every_permutation(seed, real, monkeypatch):
    rack, _, policy = random_case(seed, TINY, real)
    optimum, fixed = every_permutation(rack, policy)
    result = optimize(rack, policy)
    assert result.dual_command == pytest.approx(optimum + fixed, abs=1e-10)

    # The search finds it without trying every order, too.
    monkeypatch.setattr(search, "EVERY_ORDER_UP_TO", 0)
    assert optimize(rack, policy).dual_command == pytest.approx(optimum + fixed, abs=1e-10)

    # Told of a worse layout, a wrong bound could not hide behind min(bound, best).
    travel, shares = travel_of(rack), policy.shares(rack.locations)
    for claimed in (1, 1.02, 1.3):
        bounds = list(bound.lower_bounds(travel, shares, optimum * claimed, 0, after(150)))
        assert max(bounds) <= optimum + 1e-10


@pytest.mark.parametrize("seed", range(40))
def test_each_relaxation_holds_alone_and_with_few_probes(seed):
    rack, _, policy = random_case(seed, TINY[1:])
    optimum, _ = every_permutation(rack, policy)
    cuts = CutShares(travel_of(rack), travel_of(rack).pairs, policy.shares(rack.locations))
    cuts.probe(random.Random(seed).choice([2, 64]))
    modes = Modes(cuts, cuts.whole_box())
    for relaxation, box in ((cuts, cuts.whole_box()), (modes, modes.box)):
        tree = bound._Tree(relaxation, box, optimum * 1.05)
        for _ in range(60):
            tree.grow(lambda: False)
            assert tree.bound <= optimum + 1e-10
        assert tree.bound > 0.8 * optimum


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_the_result_is_what_it_says_and_beats_the_best_omega(seed, real):
    rack, _, policy = random_case(seed, real=real)
    result = optimize(rack, policy, seconds=0.3)
    shares = policy.shares(rack.locations)
    assert result.dual_command == pytest.approx(enumerated(result.layout, shares)[2], abs=1e-10)
    assert result.lower_bound <= result.dual_command <= result.best_omega_dual_command + 1e-10


@pytest.mark.parametrize(
    ("rack", "policy", "time", "gap"),
    [
        (Rack(30, 30), OpenLocation(0.5), 1.279448, 1e-4),
        (Rack(30, 15), Turnover(0.569), 1.203446, 1e-4),
        (Rack(32, 24, io=(0.5, 0)), OpenLocation(0.5), 0.891723, 0.005),
        (Rack(10, 10, io=(0.5, 0.5)), OpenLocation(0.5), 0.823729, 0.005),
        (Rack(10, 10, io=(0.5, 0.5)), Turnover(0.139), 0.437805, 0.005),
    ],
)
def test_the_gap_closes(rack, policy, time, gap):
    result = optimize(rack, policy, seconds=600)
    assert result.dual_command <= time + 5e-7
    assert result.gap <= gap


def test_no_time_still_gives_a_layout_and_a_bound():
    result = optimize(Rack(60, 40, 0.77), Turnover(0.2), seconds=1e-9)
    assert 0 < result.lower_bound < result.dual_command <= result.best_omega_dual_command + 1e-12


def exhaustive_boundaries(layout, skew, classes):
    t, d, _ = matrices(layout)
    count = len(t)
    cuts = np.array([(0, *c, count) for c in itertools.combinations(range(1, count), classes - 1)])
    best = np.inf
    for part in np.array_split(cuts, len(cuts) // 20_000 + 1):
        each = np.diff((part / count) ** skew) / np.diff(part)
        placed = np.repeat(each.ravel(), np.diff(part).ravel()).reshape(-1, count)
        best = min(best, (placed @ (2 * t) + ((placed @ d) * placed).sum(axis=1)).min())
    return best


@pytest.mark.parametrize(
    ("size", "classes"),
    [((2, 1), 2), ((5, 1), 5), ((20, 20), 2), ((14, 9), 3), ((12, 9), 4), ((6, 5), 5), ((8, 7), 5)],
)
@pytest.mark.parametrize("seed", range(3))
def test_boundaries_against_exhaustive_search(size, classes, seed):
    rack, omega, _ = random_case(seed, [size])
    skew, layout = random.Random(seed).uniform(0.05, 0.8), rank_locations(rack, omega)
    found = ClassBased(skew, best_boundaries(rack, omega, skew, classes))
    assert len(found.boundaries) == classes - 1
    assert cycle_time(layout, found).dual_command == pytest.approx(
        exhaustive_boundaries(layout, skew, classes), abs=1e-11
    )


def test_boundaries_on_a_large_rack_against_a_full_scan():
    rack = Rack(60, 50)
    layout = rank_locations(rack, 2)
    scan = min(cycle_time(layout, ClassBased(0.3, [n / 3000])).dual_command for n in range(1, 3000))
    found = ClassBased(0.3, best_boundaries(rack, 2, 0.3, 2))
    assert cycle_time(layout, found).dual_command == pytest.approx(scan, abs=1e-11)
