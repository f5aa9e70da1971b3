import numpy as np
import pytest

from contour import PureRandom, Rack, cycle_time, preference_index, rank_locations
from contour.design.throughput import fem_cycle_times
from tests.reference import matrices, random_case


@pytest.mark.parametrize(
    ("acceleration", "one_way", "distinct"),
    [(None, 19.5125, 13.7463), ((0.5, 0.3), 21.5537, 15.8483)],
)
def test_against_fish_and_cat(acceleration, one_way, distinct):
    """Values from github.com/7shangguanqianer-gif/FishAndCat, which leaves out i = k."""
    crane = {"speed": (2, 0.5), "acceleration": acceleration}
    rack = Rack(20, 20, io=(0.025, 0.025), length=20, height=20, **crane)
    times = cycle_time(rank_locations(rack), PureRandom())
    assert times.one_way == pytest.approx(one_way, abs=5e-5)
    assert times.travel_between * 400 / 399 == pytest.approx(distinct, abs=5e-5)


def test_fem_against_stc():
    """The three legs are from github.com/shadowlee75/stc."""
    crane = {"speed": (100 / 60, 30 / 60), "acceleration": (0.3, 0.5), "handling": 5}
    assert fem_cycle_times(Rack(length=20, height=20, **crane)) == pytest.approx(
        {
            "single_command": 27.6667 + 13.5556 + 10,
            "dual_command": 27.6667 + 13.5556 + 19.6667 + 20,
        },
        abs=1.5e-4,
    )
    assert fem_cycle_times(Rack(length=20, height=20, io=(0.5, 0), **crane)) is None
    assert fem_cycle_times(Rack(length=20, height=20, output=(1, 0), **crane)) is None


@pytest.mark.parametrize("seed", range(30))
def test_the_index_uses_the_usable_locations(seed):
    rack, _, _ = random_case(seed, real=True)
    layout = rank_locations(rack, 1.5)
    t, d, _ = matrices(layout)
    index = preference_index(rack, 1.5)[layout.priority > 0]
    index = index[np.argsort(layout.priority[layout.priority > 0])]
    assert (np.diff(index) > -1e-9).all()
    if rack.acceleration or rack.blocked:
        assert index == pytest.approx(1.5 * t + d.mean(axis=1), rel=1e-12)


def test_left_precedes_right_and_blocked_gets_nothing():
    layout = rank_locations(Rack(2, 1, faces=2, blocked=[(2, 1, 1)]), float("inf"))
    assert layout.priority.tolist() == [[[1, 0]], [[2, 3]]]
    assert layout.ordinal.tolist() == [[[1, 0]], [[1, 2]]]
