"""Park's experiment, computed exactly and set beside the printed tables."""

import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

import pandas as pd

from contour.curve import lowest, sweep
from contour.policies import OpenLocation, Policy, Turnover
from contour.rack import Rack

RACKS = ((30, 30), (30, 15), (20, 20), (20, 15), (20, 10), (10, 10))
OMEGAS = (0.0, 0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 10.0, math.inf)

WHY_THEY_DIFFER = (
    "Summing the 810,000 terms of a 30×30 rack in single precision, as the paper appears to have "
    "done, moves the fourth decimal. At ω < 1 rounding probably broke ties too. In Table 2, "
    "0.43109 at ω = 2, s = 0.065 is a misprint: single precision gives 0.43019."
)


@dataclass(frozen=True)
class Series:
    """One of the paper's two tables: a policy, and the values of its parameter."""

    title: str
    policy_name: str
    parameter: str
    symbol: str
    values: tuple[float, ...]
    file: str

    def policies(self) -> list[Policy]:
        kind = OpenLocation if self.parameter == "demand" else Turnover
        return [kind(value) for value in self.values]


OPEN_LOCATION = Series(
    "Table 1: best open location (POL)",
    "pol",
    "demand",
    "δ",
    (0.5, 0.7, 0.9, 1.0, 1.5, 2.0),
    "table1_pol.csv",
)
TURNOVER = Series(
    "Table 2: turnover-based storage",
    "turnover",
    "skew",
    "s",
    (0.569, 0.431, 0.317, 0.222, 0.139, 0.065),
    "table2_turnover.csv",
)
SERIES = (OPEN_LOCATION, TURNOVER)


@cache
def computed(series: Series, size: tuple[int, int]) -> pd.DataFrame:
    """Dual command times: a line for each ω, a column for each demand or skew."""
    times = sweep(Rack(*size), series.policies(), OMEGAS)[:, :, 2]
    return pd.DataFrame(times.T, index=list(OMEGAS), columns=list(series.values))


@cache
def printed(series: Series) -> pd.DataFrame:
    """The paper's own values, for 30×30, shaped like ``computed``."""
    with (files("contour.paper") / series.file).open("rb") as file:
        table = pd.read_csv(file).pivot_table("dual_command", "omega", series.parameter)
    return table.loc[list(OMEGAS), list(series.values)]


def best_omegas(series: Series, size: tuple[int, int]) -> list[float]:
    """The best of the paper's nine ω, for each demand or skew."""
    table = computed(series, size)
    return [lowest(OMEGAS, table[value].to_numpy())[0] for value in series.values]
