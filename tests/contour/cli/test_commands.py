import socket

import pytest


def test_evaluate(cli):
    result = cli("evaluate --json --columns 30 --rows 30 --policy random").json
    assert result["dual_command"] == pytest.approx(1.799259, abs=1e-6)
    assert result["single_command"] == 2 * result["one_way"]
    assert (result["locations"], result["unit"]) == (900, "normalized")
    assert "1.799259" in cli("evaluate --columns 30 --rows 30 --policy random").out


def test_col_is_pol_at_infinite_omega(cli):
    assert cli("evaluate --json --policy col").json == cli("evaluate --json --omega inf").json


def test_a_flag_without_effect_is_pointed_out(cli):
    assert "--skew has no effect under --policy pol" in cli("evaluate --skew 20/80").err


def test_priorities_follow_figure_2(cli):
    table = cli("priorities --omega 1").table
    assert table.priority.tolist() == list(range(1, 401))
    assert table.loc[5, ["column", "row", "ordinal"]].tolist() == [2, 1, 6]
    assert table.location.is_unique


def test_paper_sets_exact_beside_printed(cli):
    assert "0.42924 (0.43109)" in cli("paper").out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("evaluate --columns 0", "columns must be a whole number from 1 to 1,000,000, not '0'"),
        ("evaluate --rows 2.5", "rows must be a whole number"),
        ("evaluate --columns 5000 --rows 5000", "the limit is 1,000,000"),
        ("evaluate --omega -1", "omega must be 0 or more, or inf, not '-1'"),
        ("evaluate --omega nan", "not 'nan'"),
        ("evaluate --io -1,0", "io must be two numbers U,V, each from 0 to 1"),
        ("evaluate --io 0.5", "not '0.5'"),
        ("evaluate --shape-factor 0", "shape-factor must be a number above 0"),
        ("evaluate --policy best", "one of random, col, pol, class, turnover"),
        ("evaluate --colums 3", "unrecognized arguments"),
        ("priorities --out /no/such/folder/list.csv", "Cannot write"),
        ("serve --port 99999", "port must be"),
        ("serve --prefix /a?b", "prefix must be"),
        ("", "required"),
    ],
)
def test_bad_input_gets_one_message(cli, words, message):
    assert message in cli(words).refusal


def test_a_port_in_use_is_named(cli, monkeypatch):
    monkeypatch.setenv("CONTOUR_PREFIX", "/")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Cannot listen" in cli("serve --port", taken.getsockname()[1]).refusal


def test_optimize(cli, tmp_path):
    words = "--columns 30 --rows 30 --policy turnover --skew 0.222"
    result = cli(f"optimize --json {words} --out", tmp_path / "best.csv").json
    assert result["dual_command"] == pytest.approx(0.986726, abs=1e-6)
    assert result["gap"] == result["dual_command"] / result["lower_bound"] - 1 < 1e-4
    assert result["dual_command"] < result["best_omega_dual_command"] < result["square_in_time"]
    listed = cli(f"priorities --layout best {words}").out
    assert (tmp_path / "best.csv").read_text(encoding="utf-8-sig") == listed


def test_an_infinite_best_omega_is_valid_json(cli):
    assert cli("optimize --json --policy random").json["best_omega"] == "inf"


def test_simulate_is_seeded(cli):
    first, again, other = (cli(f"simulate --json --arrivals 30000 --seed {s}").json for s in "112")
    assert first == again != other
    assert first["model_dual_command"] == cli("evaluate --json").json["dual_command"]
    assert first["dual_command"] == pytest.approx(first["model_dual_command"], rel=0.02)
    assert "next retrieval" in cli("simulate --arrivals 1000").out
