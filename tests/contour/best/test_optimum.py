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
from contour.best import bound, search, spectrum
from contour.best.boundaries import best_boundaries
from contour.best.cut_shares import CutShares
from contour.best.near_best import near_best
from contour.best.optimum import search_layout
from contour.cycle import place
from contour.ranking import best_first
from contour.travel import travel_of
from tests.reference import enumerated, matrices, random_case, random_point

CRANE = {"length": 84, "height": 24, "speed": (3, 1), "acceleration": (0.5, 0.5), "faces": 2}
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
    shuffled = np.random.default_rng(seed).permutation(cuts.shares)
    modes = near_best(travel_of(rack), cuts.shares, shuffled, 0.3, 0.001, lambda: False)
    for relaxation, box in ((cuts, cuts.whole_box()), (modes, modes.box)):
        tree = bound._Tree(relaxation, box, optimum * 1.05)
        for _ in range(60):
            tree.grow(lambda: False)
            assert tree.bound <= optimum + 1e-10
        assert tree.bound > 0.8 * optimum


def every_subset(rack, policy):
    """Two classes: the optimum over all choices of the first one's locations."""
    t, d, _ = matrices(rank_locations(rack))
    shares = policy.shares(rack.locations)
    chosen = np.array(list(itertools.combinations(range(len(t)), policy.sizes(len(t))[0])))
    placed = np.full((len(chosen), len(t)), shares[-1])
    np.put_along_axis(placed, chosen, shares[0], axis=1)
    return (placed @ (2 * t) + ((placed @ d) * placed).sum(axis=1)).min()


@pytest.mark.parametrize("seed", range(36))
def test_12_to_20_locations_against_every_subset(seed):
    rng = random.Random(seed)
    faces = 1 + seed % 2
    columns, rows = rng.choice(
        [[(4, 3), (5, 4), (9, 2), (15, 1)], [(3, 2), (5, 2), (3, 3)]][faces - 1]
    )
    rack = Rack(
        columns,
        rows,
        io=random_point(rng),
        length=rng.uniform(3, 60),
        height=rng.uniform(2, 20),
        speed=(3, 1),
        acceleration=None if seed % 6 == 5 else (rng.uniform(0.2, 2), rng.uniform(0.2, 2)),
        output=random_point(rng) if seed % 5 == 0 else None,
        faces=faces,
        blocked=[(1, 1, 1)] * (seed % 4 == 3),
    )
    policy = ClassBased(rng.uniform(0.05, 0.7), [rng.uniform(0.1, 0.6)])
    optimum, travel = every_subset(rack, policy), travel_of(rack)
    shares = policy.shares(rack.locations)
    best = place(best_first(search_layout(rack, policy)), shares)
    good = max(bound.lower_bounds(travel, shares, optimum, 0.001, after(3000), best))
    assert optimum / 1.001 <= good <= optimum * (1 + 1e-12)
    for poor in (shares[::-1].copy(), np.random.default_rng(seed).permutation(shares)):
        for claimed in (1.001, 1.3):
            bounds = bound.lower_bounds(travel, shares, optimum * claimed, 0, after(150), poor)
            assert max(bounds) <= optimum * (1 + 1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_a_tiny_gap_does_not_lift_the_bound_over_the_optimum(seed):
    rack, _, policy = random_case(seed, TINY[2:])
    optimum, _ = every_permutation(rack, policy)
    travel, shares = travel_of(rack), policy.shares(rack.locations)
    for gap in (5e-7, 1e-6, 1.04e-6):
        claimed = optimum * (1 + min(gap, 1e-6) - 1e-9)
        assert max(bound.lower_bounds(travel, shares, claimed, gap, after(200))) <= optimum + 1e-10


def test_products_miss_no_mode(monkeypatch):
    rack = Rack(30, 20, **CRANE | {"faces": 1})
    row, column = np.indices((20, 30)).reshape(2, -1)
    weight = np.random.default_rng(1).uniform(0.01, 0.1, 600)
    dense = spectrum.spectrum(rack, row, column, weight, lambda: False)
    monkeypatch.setattr(spectrum, "DENSE_UP_TO", 0)
    few = spectrum.spectrum(rack, row, column, weight, lambda: False)
    assert 3 < len(few.values) < 60
    whole = (dense.vectors.T * dense.values) @ dense.vectors
    kept = (few.vectors.T * (few.values + few.rest - 1)) @ few.vectors
    assert np.linalg.eigvalsh(whole - kept).max() <= 1


@pytest.mark.parametrize("policy", [OpenLocation(0.7), Turnover("20/70"), ClassBased("20/70")])
@pytest.mark.parametrize(("io", "gap"), [((0, 0), 1e-4), ((0.5, 0), 0.005), ((0.5, 0.5), 0.005)])
def test_the_pallet_crane_is_proven(policy, io, gap):
    assert optimize(Rack(60, 14, io=io, **CRANE), policy, seconds=600).gap <= gap


def test_the_sweep_stops_with_the_time(monkeypatch):
    ranked = []
    monkeypatch.setattr(
        "contour.best.optimum.rank_locations",
        lambda rack, omega: ranked.append(omega) or rank_locations(rack, omega),
    )
    assert optimize(Rack(40, 30), Turnover(0.2), seconds=1e-9).best_omega == float("inf")
    assert len(ranked) == 1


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
