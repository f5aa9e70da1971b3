import numpy as np
import pytest

from contour import InputError, OpenLocation, Rack, Turnover, cycle_time, rank_locations
from contour.simulation.experiment import simulate
from contour.simulation.film import Action, shoot
from contour.simulation.loads import STAYS, draw_stays
from tests.reference import erlang_shares, matrices, random_case

LAYOUT = rank_locations(Rack(5, 4))


def test_the_interval_covers_the_model_where_cycles_are_independent():
    policy = Turnover(0.4)
    model = cycle_time(LAYOUT, policy).dual_command
    runs = [simulate(LAYOUT, policy, 2000, seed) for seed in range(400)]
    covered = np.mean([abs(run.dual_command - model) <= run.half_width for run in runs])
    assert covered == pytest.approx(0.95, abs=0.033)  # three standard errors


@pytest.mark.parametrize("stay", STAYS)
def test_the_intervals_cover_where_loads_really_stay(stay):
    """The pairing moves the mean off the model, so the truth is the mean of all runs."""
    runs = [simulate(LAYOUT, OpenLocation(1), 6000, seed, stay) for seed in range(200)]
    time, lost = np.mean([run.dual_command for run in runs]), erlang_shares(1, 20)[1]
    for covered in (
        [abs(run.dual_command - time) <= run.half_width for run in runs],
        [abs(run.lost_share - lost) <= run.lost_half_width for run in runs],
    ):
        assert np.mean(covered) == pytest.approx(0.95, abs=0.046)  # three standard errors


@pytest.mark.parametrize("stay", STAYS)
@pytest.mark.parametrize("demand", [0.5, 1.5])
def test_erlangs_formula_holds_for_any_stay(demand, stay):
    shares, lost, _ = erlang_shares(demand, 20)
    found = simulate(LAYOUT, OpenLocation(demand), 200_000, 7, stay)
    assert found.lost_share == pytest.approx(lost, abs=2 * found.lost_half_width)
    assert found.frequency == pytest.approx(shares, abs=0.002)


@pytest.mark.parametrize(
    ("stay", "variance"), [("exponential", 1), ("constant", 0), ("lognormal", np.e - 1)]
)
def test_the_stays_differ_but_have_the_same_mean(stay, variance):
    stays = draw_stays(np.random.default_rng(1), stay, 1_000_000)
    assert (stays.mean(), stays.var()) == pytest.approx((1, variance), rel=0.03)


def markov_chain_cycle(layout, rate):
    """The exact mean of a storage and the next retrieval, over all sets of occupied locations."""
    t, d, _ = matrices(layout)
    size, full = len(t), 2 ** len(t) - 1
    flow, next_out = np.zeros((full + 1, full + 1)), np.zeros((full + 1, size))
    for state in range(full, -1, -1):
        held = [j for j in range(size) if state >> j & 1]
        flow[state, [state ^ 1 << j for j in held]] = next_out[state, held] = 1
        if state < full:
            flow[state, state | state + 1] = rate
            next_out[state] += rate * next_out[state | state + 1]
        next_out[state] /= next_out[state].sum()
    flow -= np.diag(flow.sum(axis=1))
    flow[:, 0] = 1
    steady = np.linalg.solve(flow.T, np.eye(full + 1)[0])[:full]
    stored = [(~state & state + 1).bit_length() - 1 for state in range(full)]
    cycles = [next_out[s | s + 1] @ (t[j] + d[j] + t) for s, j in enumerate(stored)]
    return steady @ cycles / steady.sum()


@pytest.mark.parametrize("demand", [0.4, 1.5])
def test_the_pairing_against_a_markov_chain(demand):
    layout = rank_locations(Rack(3, 2))
    found = simulate(layout, OpenLocation(demand), 300_000)
    exact = markov_chain_cycle(layout, 6 * demand)
    assert found.dual_command == pytest.approx(exact, abs=2 * found.half_width)


@pytest.mark.parametrize("stay", STAYS)
@pytest.mark.parametrize("demand", [0.5, 1.5])
def test_paired_at_random_the_model_holds_for_any_stay(demand, stay):
    layout, policy = rank_locations(Rack(10, 10)), OpenLocation(demand)
    found = simulate(layout, policy, 600_000, stay=stay)
    model = cycle_time(layout, policy).dual_command
    assert found.paired_at_random == pytest.approx(model, rel=0.003)


@pytest.mark.parametrize("seed", range(15))
def test_real_racks(seed):
    rack, omega, _ = random_case(seed, real=True)
    layout, policy = rank_locations(rack, omega), Turnover(0.5)
    found = simulate(layout, policy, 50_000, seed)
    model = cycle_time(layout, policy).dual_command
    assert found.dual_command == pytest.approx(model, abs=2 * found.half_width + 1e-9)


@pytest.mark.parametrize("stay", STAYS)
@pytest.mark.parametrize("demand", [0.05, 0.7, 3])
def test_the_film_stores_only_where_there_is_room(demand, stay):
    film, occupied = shoot(LAYOUT, OpenLocation(demand), 3, stay), set()
    for action, priority in zip(film.action, film.priority, strict=True):
        if action in (Action.STORE, Action.RETRIEVE):
            assert (priority in occupied) == (action == Action.RETRIEVE)
            occupied ^= {priority}
    after_storing = film.action[1:][film.action[:-1] == Action.STORE]
    assert np.mean(after_storing == Action.RETRIEVE) > 0.5


@pytest.mark.parametrize(
    ("demand", "arrivals", "message"),
    [(1, 10**9, "to 10,000,000"), (1e9, None, "warm-up alone"), (2000, 1000, "found room")],
)
def test_runs_are_capped(demand, arrivals, message):
    with pytest.raises(InputError, match=message):
        simulate(LAYOUT, OpenLocation(demand), arrivals)
