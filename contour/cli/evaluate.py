"""Cycle times of a scenario."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from contour.cli import common


def add_arguments(parser: ArgumentParser) -> None:
    common.add_json_argument(parser)
    common.add_scenario_arguments(parser)


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    rack, times = scenario.rack, asdict(scenario.times)
    if options.json:
        common.print_json({**times, "locations": rack.locations, "unit": rack.unit})
        return
    lines = {
        n.replace("_", " ").capitalize(): common.time_text(t, scenario) for n, t in times.items()
    }
    common.print_lines(lines)
