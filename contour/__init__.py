"""Storage locations and cycle times for crane-served racks, after B. C. Park (1998)."""

from contour.best.optimum import Optimum, optimize
from contour.checks import InputError
from contour.curve import best_omega, omega_curve
from contour.cycle import CycleTime, cycle_time
from contour.design.sizing import size
from contour.design.throughput import throughput
from contour.history.replaying import replay
from contour.items.slotting import slot
from contour.policies import ClassBased, OpenLocation, PureRandom, Turnover
from contour.preference import preference_index
from contour.rack import Rack
from contour.ranking import Layout, rank_locations
from contour.scenario import Scenario
from contour.scenario.priority_list import priority_list
from contour.simulation.versus_model import simulate

__all__ = [
    "ClassBased",
    "CycleTime",
    "InputError",
    "Layout",
    "OpenLocation",
    "Optimum",
    "PureRandom",
    "Rack",
    "Scenario",
    "Turnover",
    "best_omega",
    "cycle_time",
    "omega_curve",
    "optimize",
    "preference_index",
    "priority_list",
    "rank_locations",
    "replay",
    "simulate",
    "size",
    "slot",
    "throughput",
]
