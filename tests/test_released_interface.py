"""What programs and links rely on. The data was recorded from release da62c21: never edit it."""

import importlib
import inspect
import json
import re
from pathlib import Path

import pandas as pd
import pytest

import contour
from app import create_app
from contour.scenario.settings import SETTINGS
from layouts import view

RELEASED = json.loads((Path(__file__).parent / "data/released_interface.json").read_text("utf-8"))
ELEMENTS = """omega shape-factor columns rows io-x io-y demand skew contour-plot ordinal-heatmap
priority-heatmap omega-curve dual-command"""


def test_settings_keep_their_names_and_defaults():
    assert {name: SETTINGS[name].default for name in RELEASED["settings"]} == RELEASED["settings"]


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_commands_keep_their_flags(cli, capsys, command):
    with pytest.raises(SystemExit):
        cli(f"{command} --help")
    wanted = set(RELEASED["flags"][command])
    wanted |= set(RELEASED["settings"]) if "scenario" in wanted else set()
    assert wanted <= set(re.findall(r"^  --([a-z-]+)", capsys.readouterr().out, re.M))


@pytest.mark.parametrize("words", RELEASED["results"])
def test_commands_give_the_same_numbers(cli, words):
    result = cli(f"{words} --json").json
    for name, value in RELEASED["results"][words].items():
        assert result[name] == (value if name == "unit" else pytest.approx(value, rel=1e-10)), name


def test_tables_keep_their_columns_in_order(cli, tmp_path):
    words = "priorities --columns 3 --rows 2 --aisles 2 --faces 2 --rank highest-best"
    assert cli(words).out.splitlines() == RELEASED["priorities"]
    items, moves, released = tmp_path / "items.csv", tmp_path / "moves.csv", RELEASED["slot"]
    items.write_text("SKU,Picks,Bin\nA,900,A01-L-010-10\nB,12,A01-L-001-01\n")
    assert set(released["keys"]) <= set(cli("slot --json", items, "--moves", moves).json)
    for name, table in (("plan", cli("slot", items).table), ("moves", pd.read_csv(moves))):
        assert list(table)[: len(released[name])] == released[name]


@pytest.mark.parametrize("name", RELEASED["python"])
def test_python_names_keep_their_paths_and_arguments(name):
    released, thing = RELEASED["python"][name], getattr(contour, name)
    assert getattr(importlib.import_module(released["module"]), name) is thing
    now = [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)[:40]])]
        for p in inspect.signature(thing).parameters.values()
    ]
    count = len(released["parameters"])
    assert now[:count] == released["parameters"]
    assert all(len(added) == 3 for added in now[count:])


def test_objects_keep_their_attributes():
    from contour.scenario import Scenario

    rack, policy = Scenario({"columns": 3, "rows": 2}).rack, contour.OpenLocation(0.5)
    layout = contour.rank_locations(rack)
    arguments = " ".join(name for name, *_ in RELEASED["python"]["Rack"]["parameters"])
    for thing, names in [
        (rack, f"{arguments} locations unit"),
        (policy, "shares lost_share mean_fill"),
        (layout, "rack priority ordinal"),
        (contour.cycle_time(layout, policy), "one_way travel_between single_command dual_command"),
        (contour.optimize(rack, policy), "layout dual_command lower_bound gap best_omega"),
        (contour.omega_curve(rack, policy, [1]), "omega one_way travel_between dual_command"),
        (contour.InputError("rows", "Too many."), "name"),
    ]:
        assert [name for name in names.split() if not hasattr(thing, name)] == []


def test_links_keep_their_keys_and_defaults():
    assert "pin" in view.KEYS
    for key, values in RELEASED["links"].items():
        assert view.CHOICES[key][0] == values[0]
        assert set(values) <= set(view.CHOICES[key])


def test_the_page_keeps_its_routes_and_ids():
    client = create_app("/rack/").server.test_client()
    assert {client.get(path).status_code for path in ("/rack/", "/rack/health", "/health")} == {200}
    ids = re.findall(r'"id":\s*"([^"]+)"', client.get("/rack/_dash-layout").text)
    assert set(ELEMENTS.split()) <= set(ids)
