import pytest

from contour import Scenario
from contour.design.levers import levers


def test_reshaping_is_measured_on_one_time_scale():
    """Normalized, a flat rack looks fast. In the same cells, the square one is."""
    scenario = Scenario({"columns": 80, "rows": 5, "policy": "random"})
    found = {lever.kind: lever for lever in levers(scenario, (200, 100))}
    assert found["Rack shape"].changes == {"columns": 20, "rows": 20}
    bozer_white = 4 / 3 + (5 / 80) ** 2 / 2 - (5 / 80) ** 3 / 30
    assert found["Rack shape"].saving == pytest.approx(bozer_white - 1.8 * 20 / 80, abs=1e-3)
    assert (found["Layout"].saving, found["Layout"].changes) == (0, {})


def test_levers_save_what_they_promise():
    scenario = Scenario({"length": 90, "height": 6, "speed": "2,1", "omega": 0.2})
    found = levers(scenario, (200, 100))
    assert [lever.saving for lever in found] == sorted((v.saving for v in found), reverse=True)
    for lever in found:
        after_change = scenario.changed(lever.changes).times.dual_command
        assert 0 < lever.saving == pytest.approx(scenario.times.dual_command - after_change)
