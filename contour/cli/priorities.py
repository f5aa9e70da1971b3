"""Every location as CSV, best first."""

from argparse import ArgumentParser, Namespace

from contour.cli import common
from contour.scenario.priority_list import priority_list


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", metavar="FILE", help="write a .csv or .xlsx file instead")
    common.add_scenario_arguments(parser)


def run(options: Namespace) -> None:
    common.write_table(priority_list(common.read_scenario(options)), options.out)
