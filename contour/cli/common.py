"""What the subcommands share: scenario flags, and where results go."""

import json
import math
import re
import sys
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd

from contour import checks
from contour.checks import InputError
from contour.design.sizing import CHOSEN
from contour.policies import ClassBased
from contour.scenario import Scenario
from contour.scenario.saved_file import load_settings
from contour.scenario.settings import SETTINGS, overridden
from contour.tables import read_file
from contour.tables.export import to_csv, to_csv_file, to_xlsx
from contour.warehouse.blocked_list import blocked_setting

_FILES = ("file", "stock", "locations", "scenario", "blocked", "out", "moves")


def add_scenario_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("scenario")
    group.add_argument("--scenario", metavar="FILE", help="a saved scenario; flags override it")
    for name, setting in SETTINGS.items():
        default = f" (default: {setting.default})" if setting.default else ""
        group.add_argument(f"--{name}", dest=name, metavar="VALUE", help=setting.help + default)


def add_json_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def read_scenario(
    options: Namespace, make: Callable[[dict[str, str]], Scenario] = Scenario
) -> Scenario:
    """Remarks on the flags go to ``options.notes``, to be told unless the command is refused."""
    flags = {name: value for name in SETTINGS if (value := getattr(options, name)) is not None}
    for name, value in flags.items():
        if not value.strip():
            raise checks.refuse(name, value, "given a value")
    _check_files(options)
    saved = load_settings(read_file(options.scenario)) if options.scenario else {}
    # A command that reads tables may find another rack in them, so it reads this one itself.
    blocked = flags.pop("blocked", None)
    scenario = make(overridden(saved, flags | ({"blocked": None} if blocked else {})))
    if blocked and "file" not in options:
        scenario = scenario.changed(blocked=blocked_setting(blocked, scenario))
    if scenario.caveat and options.command not in ("priorities", "slot", "replay"):
        options.notes.append(scenario.caveat)
    if scenario.approximation and options.command in ("evaluate", "simulate"):
        options.notes.append(scenario.approximation)
    idle = _idle_settings(scenario, options.command)
    for name, value in flags.items():
        if name in idle:
            options.notes.append(f"--{name} has no effect {idle[name]}.")
        elif (
            SETTINGS[name].halves
            and SETTINGS[name].section == "crane"
            and re.fullmatch(r"\d+,\d+", value)
        ):
            # It could be meant as one number with a decimal comma.
            (across, up), unit = value.split(","), SETTINGS[name].unit()[0]
            read = f"{across} {unit} horizontal and {up} {unit} vertical"
            options.notes.append(f"--{name} {value} is read as two numbers: {read}.")
    return scenario


def _idle_settings(scenario: Scenario, command: str) -> dict[str, str]:
    idle = dict(scenario.idle)
    if command in ("priorities", "optimize"):  # their lists give a class under any policy
        idle.pop("boundaries", None)
    if scenario.classes:
        idle.setdefault("boundaries", "with --classes")
    if command in ("slot", "replay"):
        idle = {
            name: why for name, why in idle.items() if not name.endswith(("-limits", "boundaries"))
        }
        idle |= dict.fromkeys(("demand", "skew", "classes", "fill"), "on a file's shares")
    if command == "size":
        idle = {name: why for name, why in idle.items() if SETTINGS[name].section != "size"}
        idle |= dict.fromkeys(CHOSEN, "as the sizing chooses the rack")
    return idle


def _check_files(options: Namespace) -> None:
    """Before a long run, and before an input could be overwritten."""
    for name in _FILES:
        if (text := getattr(options, name, None)) is not None and not text.strip():
            raise InputError(
                name, f"The file name{f' after --{name}' * (name != 'file')} is empty."
            )
    given = {name: Path(path) for name in _FILES if (path := getattr(options, name, None))}
    for name in given.keys() & {"out", "moves"}:
        path = given[name]
        if [other.resolve() for other in given.values()].count(path.resolve()) > 1:
            raise InputError(name, f"'{path}' is named twice, and would be overwritten.")
        if not path.parent.is_dir():
            raise InputError(name, f"Cannot write '{path}': there is no such folder.")
        if path.suffix.lower() in (".xls", ".ods", ".tsv"):
            raise checks.refuse(name, path, "a .csv or .xlsx file")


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


def write_table(table: pd.DataFrame, path: str | None) -> None:
    """To a file, as XLSX if its name says so; without one, CSV to standard output."""
    if path is None:
        sys.stdout.write(to_csv(table))
        return
    if path.lower().endswith(".xlsx"):
        write_sheets({"Contour": table}, path)
    else:
        write_file(to_csv_file(table), path)


def write_sheets(sheets: dict[str, pd.DataFrame], path: str) -> None:
    write_file(to_xlsx(sheets), path)


def write_file(content: bytes, path: str) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError("out", f"Cannot write '{path}': {error.strerror}.") from None
