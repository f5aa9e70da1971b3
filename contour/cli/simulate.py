"""A seeded simulation of the scenario, beside the model."""

from argparse import Namespace

from contour.cli import common
from contour.policies import OpenLocation
from contour.simulation.experiment import PAIRING
from contour.simulation.versus_model import simulate


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    found = simulate(
        scenario,
        arrivals=options.arrivals,
        seed=options.seed,
        stay=options.stay,
        progress=options.progress,
    )
    if found.too_short:
        common.tell("Note: the run is short for this rack, so the interval may be too narrow.")
    if options.json:
        common.print_json(found.summary)
        return
    mean, half = (common.time_text(t, scenario) for t in (found.dual_command, found.half_width))
    common.print_lines(
        {
            "Dual command, simulated": f"{mean} ± {half} (95%)",
            "  if paired at random": common.time_text(found.paired_at_random, scenario),
            "Dual command, model": common.time_text(found.model_dual_command, scenario),
            "Turned away, simulated": f"{found.lost_share:.3%} ± {found.lost_half_width:.3%}",
            "Turned away, model": f"{found.model_lost_share:.3%}",
            "Arrivals": f"{found.arrivals:,}, after {found.warm_up:,} to warm up",
        }
    )
    if found.relocation_share is not None:
        shares = f"{found.relocation_share:.1%}, and {scenario.relocation_share:.1%} in the model"
        print(f"Retrievals that needed a relocation: {shares}.")
    if isinstance(scenario.policy, OpenLocation):
        print(PAIRING)
