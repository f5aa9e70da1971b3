"""The scenario as one self-contained page."""

from argparse import Namespace
from pathlib import Path

from contour import checks
from contour.cli import common, dashboard, output


def run(options: Namespace) -> None:
    if options.out.strip() and Path(options.out).suffix.lower() not in (".html", ".htm", ""):
        raise checks.refuse("out", options.out, "an .html file; a browser prints that to PDF")
    scenario = common.read_scenario(options)
    scenario.check_model()
    report = dashboard.load("callbacks.jobs.report:of_scenario")
    output.write_file(report(scenario, options.address, options.progress), options.out)
