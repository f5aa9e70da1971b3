"""Cycle times of a scenario, and for a real rack its throughput."""

from argparse import Namespace
from dataclasses import asdict
from typing import Any

from contour.cli import common
from contour.design.throughput import WHY_FEM_DIFFERS, fem_cycle_times, throughput, turned_away
from contour.policies import ClassBased, OpenLocation
from contour.scenario import Scenario


def _result(scenario: Scenario) -> dict[str, Any]:
    rack, policy = scenario.rack, scenario.policy
    result = asdict(scenario.times) | {"locations": scenario.locations, "unit": rack.unit}
    if isinstance(policy, OpenLocation):
        result["mean_fill"] = policy.mean_fill(rack.locations)
        result["lost_share"] = policy.lost_share(rack.locations)
    result["relocation_share"] = scenario.relocation_share
    if isinstance(policy, ClassBased):
        result["boundaries"] = policy.boundaries
    if rates := throughput(scenario):
        result |= asdict(rates)
    result["fem"] = fem_cycle_times(rack, scenario.depth)
    return {name: value for name, value in result.items() if value is not None}


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    result = _result(scenario)
    if "loads_per_hour" in result and (warning := turned_away(scenario)):
        options.notes.append(warning)
    if options.json:
        common.print_json(result)
        return
    time = "{:.3f} s" if scenario.rack.speed else "{:.6f}"
    forms = {
        "dual_command": ("Dual command", time),
        "single_command": ("Single command", time),
        "one_way": ("One-way", time),
        "travel_between": ("Travel-between", time),
        "unit": ("Unit of time", "{}"),
        "locations": ("Locations an aisle", "{:,}"),
        "mean_fill": ("Mean fill", "{:.1%}"),
        "lost_share": ("Loads turned away", "{:.2%}"),
        "relocation_share": ("Retrievals that relocate", "{:.1%}"),
        "dual_cycles_per_hour": ("Dual cycles an hour, at most", "{:.1f} a crane"),
        "loads_per_hour": ("Loads an hour", "{:.1f} a crane"),
        "aisles_needed": ("Aisles needed", "{}"),
        "fem": (
            "FEM 9.851 case 1",
            "{0[dual_command]:.3f} s dual, {0[single_command]:.3f} s single",
        ),
    }
    lines = {label: form.format(result[n]) for n, (label, form) in forms.items() if n in result}
    common.print_lines(lines | common.class_lines(scenario))
    if "fem" in result:
        print(WHY_FEM_DIFFERS)
