"""Every location as CSV, best first."""

from argparse import Namespace

from contour.cli import common, output
from contour.scenario.priority_list import priority_list


def run(options: Namespace) -> None:
    options.progress(0, "Ranking the locations")
    table = priority_list(common.read_scenario(options))
    options.progress(0.3, f"Writing {len(table):,} rows")
    output.write_table(table, options.out)
