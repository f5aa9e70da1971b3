"""What the subcommands share: scenario flags, and where results go."""

import json
import math
import sys
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from contour import checks
from contour.blocked import blocked_from_table
from contour.checks import InputError
from contour.export import to_csv, to_csv_file, to_xlsx
from contour.policies import ClassBased
from contour.scenario import Scenario
from contour.scenario_file import load_settings
from contour.settings import POLICY_SETTINGS, SETTINGS, overridden
from contour.tables import read_file


def add_scenario_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("scenario")
    group.add_argument("--scenario", metavar="FILE", help="a saved scenario; flags override it")
    for name, setting in SETTINGS.items():
        default = f" (default: {setting.default})" if setting.default else ""
        group.add_argument(f"--{name}", dest=name, metavar="VALUE", help=setting.help + default)


def add_json_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def read_scenario(options: Namespace) -> Scenario:
    flags = {name: value for name in SETTINGS if (value := getattr(options, name)) is not None}
    for name, value in flags.items():
        if not value.strip():
            raise checks.refuse(name, value, "given a value")
    if "blocked" in flags:
        flags["blocked"] = blocked_from_table(read_file(flags["blocked"]))
    saved = load_settings(read_file(options.scenario)) if options.scenario else {}
    scenario = Scenario(overridden(saved, flags))
    for name in ("dual-share", "utilization", "required-rate"):
        if name in flags and not scenario.rack.speed:
            tell(f"Note: --{name} has no effect without --length, --height and --speed.")
    for name in ("demand", "skew", "classes"):
        if name in flags and name not in POLICY_SETTINGS[scenario.policy_name]:
            tell(f"Note: --{name} has no effect under --policy {scenario.policy_name}.")
    return scenario


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def progress_lines() -> Callable[[float, str], None]:
    """Reports a long run's progress, at most once a second."""
    last = time.monotonic()

    def report(share: float, text: str) -> None:
        nonlocal last
        if time.monotonic() - last > 1:
            last = time.monotonic()
            tell(text)

    return report


def class_lines(scenario: Scenario) -> dict[str, str]:
    if not isinstance(scenario.policy, ClassBased):
        return {}
    return {"Class boundaries": ",".join(f"{share:.6g}" for share in scenario.policy.boundaries)}


def print_json(result: dict[str, Any]) -> None:
    """JSON has no infinity, so ω = ∞ is the text "inf", as in a flag."""
    plain = {name: "inf" if value == math.inf else value for name, value in result.items()}
    print(json.dumps(plain, indent=2, allow_nan=False))


def print_lines(lines: dict[str, str]) -> None:
    width = max(map(len, lines)) + 2
    for label, value in lines.items():
        print(f"{label:<{width}}{value}")


def time_text(value: float, scenario: Scenario) -> str:
    return f"{value:.3f} s" if scenario.rack.speed else f"{value:.6f}"


def check_not_overwritten(source: str, *outputs: str | None) -> None:
    paths = [Path(path).resolve() for path in (source, *outputs) if path]
    if len(set(paths)) < len(paths):
        raise InputError("out", "One file is named twice, and would be overwritten.")


def write_table(table: pd.DataFrame, path: str | None) -> None:
    """To a file, as XLSX if its name says so; without one, CSV to standard output."""
    if path is None:
        sys.stdout.write(to_csv(table))
        return
    content = to_xlsx({"Contour": table}) if path.lower().endswith(".xlsx") else to_csv_file(table)
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError("out", f"Cannot write '{path}': {error.strerror}.") from None
