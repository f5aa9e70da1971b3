"""The racks that give a capacity and a rate within a building, the best first."""

from argparse import Namespace

from contour.cli import common
from contour.design.equal_stock import alternatives
from contour.design.sizing import SPARE_AISLES, Sizing, brief


def run(options: Namespace) -> None:
    result = Sizing(common.read_scenario(options, brief), options.progress)
    options.notes += result.warnings
    if options.json:
        common.print_json(result.summary)
        return
    print(result.sentence(), result.one_fewer, result.assumption, sep="\n")
    designs = result.designs
    shown = designs[designs.aisles < designs.aisles[0] + SPARE_AISLES]
    print(f"\n{shown.to_string(index=False, float_format='{:.1f}'.format)}")
    print(f"--json lists all {len(designs):,}.\n\nWith as many loads in stock:")
    for other in alternatives(result):
        print(f"{other.label}. {other.sizing.sentence()}")
