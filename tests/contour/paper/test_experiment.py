"""Park (1998). docs/model.md says why exact values differ from the print."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from contour import PureRandom, Rack, Turnover, cycle_time, rank_locations
from contour.paper import experiment
from contour.paper.findings import findings
from tests.reference import matrices

DATA = Path(__file__).parents[2] / "data"


def differences(series):
    return (experiment.computed(series, (30, 30)) - experiment.printed(series)).abs()


def test_pure_random():
    times = cycle_time(rank_locations(Rack(30, 30)), PureRandom())
    assert times.dual_command == pytest.approx(1.799259, abs=5e-7)


def test_table_1():
    assert differences(experiment.OPEN_LOCATION).to_numpy().max() < 0.001


def test_table_2():
    difference = differences(experiment.TURNOVER)
    misprint = experiment.computed(experiment.TURNOVER, (30, 30)).loc[2, 0.065]
    assert misprint == pytest.approx(0.42924, abs=5e-6)
    difference.loc[2, 0.065] = abs(misprint - 0.43019)
    assert difference.loc[1:].to_numpy().max() < 0.001
    assert difference.to_numpy().max() < 0.004


def test_figure_1_but_for_four_ties_that_the_print_splits():
    printed = pd.read_csv(DATA / "figure1_ordinal.csv", index_col="row").sort_index().to_numpy()
    joined = printed - np.searchsorted([68, 121, 141, 144], printed, side="right")
    assert rank_locations(Rack(20, 20), 1).ordinal.tolist() == joined.tolist()


def test_figure_2():
    printed = pd.read_csv(DATA / "figure2_priority_rows.csv", index_col="row")
    priority = rank_locations(Rack(20, 20), 1).priority
    assert priority[printed.index - 1].tolist() == printed.to_numpy().tolist()


def test_findings_follow_from_the_tables():
    """Visible in the print too: 0.44622 against 0.42902 at s = 0.065, and Table 1's rise at ∞."""
    _, rises, nearly, convex = findings((30, 30))
    assert rises.holds
    assert not nearly.holds
    assert "ω = 1, s = 0.065" in nearly.evidence
    assert not convex.holds


def test_findings_can_go_either_way(monkeypatch):
    falling = pd.DataFrame({k: 1 + 1e-3 / (1 + np.array(experiment.OMEGAS)) for k in range(6)})

    def table(series, size):
        return falling.set_axis(list(series.values), axis=1).set_axis(list(experiment.OMEGAS))

    monkeypatch.setattr(experiment, "computed", table)
    assert all(finding.holds for finding in findings((30, 30)))
    falling.iloc[2, 3] = 0.5
    assert not any(finding.holds for finding in findings((30, 30)))


@pytest.mark.parametrize(("policy", "value"), [(PureRandom(), 1.79897), (Turnover(0.065), 0.43019)])
def test_single_precision_explains_the_print(policy, value):
    layout = rank_locations(Rack(30, 30), 2)
    t, d, _ = matrices(layout)
    cells = layout.priority.ravel() - 1
    p, t, d = (
        a.astype(np.float32) for a in (policy.shares(900)[cells], t[cells], d[cells][:, cells])
    )
    terms = p[:, None] * p * (t[:, None] + t + d)
    assert terms.ravel().cumsum()[-1] == pytest.approx(value, abs=5e-6)
