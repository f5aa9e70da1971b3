"""A seeded simulation of the scenario, beside the model."""

from argparse import ArgumentParser, Namespace

from contour.cli import common
from contour.policies import OpenLocation
from contour.simulation.experiment import MAX_ARRIVALS, PAIRING
from contour.simulation.loads import STAYS
from contour.simulation.versus_model import simulate


def add_arguments(parser: ArgumentParser) -> None:
    length = f"after the warm-up, up to {MAX_ARRIVALS:,} (default: enough for the rack)"
    parser.add_argument("--arrivals", metavar="N", help=length)
    parser.add_argument("--seed", metavar="N", default=1, help="of the random numbers (default: 1)")
    parser.add_argument("--stay", default=STAYS[0], help=f"{', '.join(STAYS)}; for pol and col")
    common.add_json_argument(parser)
    common.add_scenario_arguments(parser)


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    found = simulate(
        scenario,
        arrivals=options.arrivals,
        seed=options.seed,
        stay=options.stay,
        progress=common.progress_lines(),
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
