import re

from plotly.io.json import to_json_plotly

from contour import Scenario
from contour.scenario.parsers import Number
from contour.scenario.setting import Setting
from contour.scenario.settings import SETTINGS
from layouts.page import page
from layouts.sidebar.messages import in_page_terms
from layouts.sidebar.panel import sidebar
from layouts.sidebar.readouts import field_texts, field_values


def test_every_setting_but_the_layout_has_a_control():
    ids = set(re.findall(r'"id":\s*"([^"]+)-error"', to_json_plotly(page())))
    assert [name for name, s in SETTINGS.items() if not set(s.controls) <= ids] == ["layout"]


def test_one_declaration_gives_flag_field_unit_and_message(monkeypatch, cli):
    gap = Setting(
        Number(0, 3), None, "Gap", "metres", name="sway", quantity="length", section="aisle"
    )
    monkeypatch.setitem(SETTINGS, "sway", gap)
    assert "sway must be a number from 0 to 3" in cli("evaluate --sway 4").refusal
    assert '"sway-box"' in to_json_plotly(sidebar())
    scenario = Scenario(sway="0,6096")
    assert field_values(scenario, "feet")["sway-box"] == "2"
    assert field_texts(scenario, "feet")["sway-unit"] == "ft"
    message = in_page_terms({"sway": "wrong"}, {"sway": "4"}, "feet")["sway"]
    assert message == "Gap must be a number from 0 to 9.84 ft."
