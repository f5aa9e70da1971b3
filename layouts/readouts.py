"""What the sidebar's controls and their lines of help show for a scenario."""

import numpy as np

from contour.curve import OMEGAS
from contour.policies import ClassBased, OpenLocation
from contour.preference import theta_of
from contour.scenario import Scenario
from layouts.sidebar import SLIDERS
from layouts.text import omega_text, percent, skew_text

POLICY_HELP = {
    "random": "Any open location, by chance",
    "col": "COL: the open location nearest the I/O point",
    "pol": "POL: the open location with the best priority",
    "class": "Zones by turnover, random within each",
    "turnover": "The busiest load has the best location",
}


def nearest_omega(theta: float) -> int:
    """The position in ``OMEGAS``, and on the ω slider, that is closest to θ."""
    return int(np.argmin([abs(theta_of(omega) - theta) for omega in OMEGAS]))


def control_values(scenario: Scenario) -> dict[str, float | str]:
    rack = scenario.rack
    numbers = {
        "columns": rack.columns,
        "rows": rack.rows,
        "shape-factor": rack.shape_factor or 1.0,
        "io-x": rack.io[0],
        "io-y": rack.io[1],
        "demand": scenario.demand,
        "skew": scenario.skew,
    }
    policy = scenario.policy
    boundaries = policy.boundaries if isinstance(policy, ClassBased) else scenario.boundaries
    values: dict[str, float | str] = {
        "omega": nearest_omega(theta_of(scenario.omega)),
        "omega-box": omega_text(scenario.omega),
        "policy": scenario.policy_name,
        "boundaries-box": ",".join(f"{share:.4g}" for share in boundaries),
        "classes": str(scenario.classes or ""),
    }
    for name, number in numbers.items():
        values[name] = round(min(max(number, SLIDERS[name].least), SLIDERS[name].most), 4)
        values[f"{name}-box"] = f"{number:.4g}" if name != "skew" else f"{number:.3g}"
    return values


def help_texts(scenario: Scenario) -> dict[str, str]:
    count, stock = scenario.rack.locations, OpenLocation(scenario.demand)
    shape = "Lift time over drive time; follows rows/columns"
    if scenario.rack.speed:
        shape = "Follows from the dimensions and speeds"
    elif "shape-factor" in scenario.settings:
        shape = "Lift over drive time."
    omega = "0 favours the centre; ∞, nearness to the I/O point alone (“square-in-time”)"
    if scenario.policy_name == "col":
        omega = "Closest open location always ranks by ω = ∞"
    if scenario.optimized:
        omega = "The best layout is in use, in place of ω."
    return {
        "shape-factor-help": shape,
        "omega-help": omega,
        "policy-help": POLICY_HELP[scenario.policy_name],
        "demand-help": f"Loads offered per location: the rack is {stock.mean_fill(count):.0%} "
        f"full on average and turns away {percent(stock.lost_share(count))} of loads",
        "skew-help": skew_text(scenario.skew),
    }


def plot_hints(scenario: Scenario) -> dict[str, str]:
    zones = scenario.policy_name == "class"
    return {
        "contour-plot-hint": "Equally good places. Click to move the I/O point.",
        "omega-curve-hint": "Click to set ω.",
        "ordinal-heatmap-hint": "Rank of each location; equals share a rank.",
        "priority-heatmap-hint": "Zones, from A for the busiest loads."
        if zones
        else "Order of use, with ties broken; 1 is best.",
    }
