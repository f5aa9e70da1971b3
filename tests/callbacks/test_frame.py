import random
from urllib.parse import parse_qsl

import pytest

from contour.curve import OMEGAS
from layouts.shared.presets import PRESETS
from layouts.view import PLOTS


def test_the_first_frame_draws_everything(frame):
    reply = frame({"columns": "30", "rows": "30", "policy": "random", "utm_source": "mail"})
    assert set(reply["figures"]) == set(PLOTS)
    assert reply["texts"]["dual-command"] == "1.7993"
    assert (reply["errors"], reply["query"]) == ({}, "columns=30&rows=30&policy=random")


def test_only_what_changed_is_sent(frame):
    first = frame()
    assert frame(first)["figures"] == {}
    assert list(frame(first, ["demand", 0.5])["figures"]) == ["omega-curve", "priority-heatmap"]


def test_numbers_in_cells_only_where_legible_and_not_in_a_drag(frame):
    def numbered(reply):
        return "texttemplate" in reply["figures"]["priority-heatmap"]["data"][0]

    dragged = frame(frame(), ["omega", 3], moving=True)
    assert not numbered(dragged)
    assert numbered(frame(dragged))
    assert not numbered(frame({"columns": "60"}))


def test_shape_factor_follows_until_it_is_moved(frame):
    following = frame(None, ["rows", 10])
    assert following["values"]["shape-factor"] == 0.5
    moved = frame(following, ["shape-factor", 0.8], ["rows", 5])
    assert moved["values"]["shape-factor"] == 0.8
    assert frame(moved, ["set", {"shape-factor": None}])["values"]["shape-factor"] == 0.25


def test_the_omega_slider_reaches_infinity(frame):
    assert frame(None, ["omega", len(OMEGAS) - 1])["query"] == "omega=inf"


@pytest.mark.parametrize(("typed", "query"), [("0,85", "demand=0.85"), (" 1.5 ", "demand=1.5")])
def test_a_decimal_comma_is_read(frame, typed, query):
    assert frame(None, ["demand-box", typed])["query"] == query


def test_a_bad_value_keeps_the_last_good_one_and_the_rest_still_works(frame):
    reply = frame(None, ["columns", 12], ["columns-box", "many"], ["rows", 7])
    assert "not 'many'" in reply["errors"]["columns"]
    assert reply["query"] == "columns=12&rows=7"
    assert frame(reply, ["columns", 9])["errors"] == {}


def test_a_bad_link_keeps_its_good_parts(frame):
    reply = frame({"columns": "201", "omega": "5", "tab": "nowhere", "io": "2,2"})
    assert set(reply["errors"]) == {"columns", "tab", "io"}
    assert reply["query"] == "omega=5"


@pytest.mark.parametrize("key", PRESETS)
def test_a_preset_is_recognized_from_its_link(frame, key):
    query = frame({"columns": "7", "policy": "class"}, ["preset", key])["query"]
    reply = frame(dict(parse_qsl(query)))
    assert key in reply["values"]["preset"]


@pytest.mark.parametrize("seed", range(25))
def test_extreme_scenarios_draw(frame, seed):
    extremes = {
        "columns": [1, 2, 200],
        "rows": [1, 3, 100],
        "shape-factor": ["", "1e-9", "1e9", 1],
        "io": ["0,0", "0.5,0.5", "1,1"],
        "omega": [0, "1e300", "inf", 0.123],
        "policy": ["random", "col", "pol", "class", "turnover"],
        "demand": ["1e-200", "1e200", 1],
        "skew": [1, "1e-9"],
        "curves": ["on", "off"],
    }
    rng = random.Random(seed)
    reply = frame({name: str(rng.choice(values)) for name, values in extremes.items()})
    assert (reply["errors"], len(reply["figures"])) == ({}, 4)
    assert "nan" not in " ".join(reply["texts"].values()).split()


@pytest.mark.parametrize("request_", [None, [], {"draft": 3}, {"draft": {}, "settings": {}}])
def test_a_malformed_request_is_refused(post_frame, request_):
    assert post_frame(request_).status_code == 400


def test_an_example_crane_keeps_the_rack(frame):
    reply = frame({"rows": "12", "blocked": "1,1"}, ["crane", "pallet"], ["height-box", "21"])
    settings = frame(reply, ["crane", "miniload"])["settings"]
    assert [settings[name] for name in ("rows", "height", "blocked")] == ["12", "21", "1,1"]


def test_a_half_entered_speed_is_asked_for(frame):
    reply = frame(None, ["length-box", "84"], ["height-box", "21"], ["speed-x-box", "3"])
    assert reply["errors"] == {"speed": "Enter the lift speed too."}


@pytest.mark.parametrize(
    "more",
    [{"curves": "on", "pin": "rows=5"}, {"policy": "class", "classes": 3}, {"layout": "best"}],
)
def test_a_drag_is_coarser_and_its_last_frame_is_exact(frame, more):
    start = {"columns": "90", "rows": "40", **more}
    dragged = frame(frame(start), ["io-x", 0.3], moving=True)
    assert len(dragged["figures"]["omega-curve"]["data"][0]["x"]) < len(OMEGAS)
    released, fresh = frame(dragged), frame(start | {"io": "0.3,0"})
    assert (released["figures"], released["texts"]) == (fresh["figures"], fresh["texts"])
