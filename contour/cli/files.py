"""What the commands that read a planner's tables share: flags, and questions as messages."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd

from contour.checks import InputError
from contour.design.larger_racks import racks_that_fit
from contour.items.inputs import OTHER_CHOICES, PREFIXES
from contour.items.plan import RackTooSmall
from contour.records.choices import CHOICES
from contour.scenario import Scenario
from contour.tables.table import Question, line_list
from contour.warehouse.scheme import ROLES

_OTHER_FILES = {
    "stock": "where each SKU is now, or how many loads it has: a file, a sheet, or none",
    "locations": "a location list, with codes and any of position, limits, type and blocked",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS")
    for name, text in _OTHER_FILES.items():
        parser.add_argument(f"--{name}", metavar="FILE", help=text)
    group = parser.add_argument_group(
        "reading", "For another file, put its flag's name in front, as in --stock-sheet."
    )
    parts = f"which part of a location code is which, from {', '.join(ROLES)}; or auto, or none"
    group.add_argument("--code-parts", dest="code-parts", metavar="ROLES", help=parts)
    for prefix in PREFIXES:
        for name, about in CHOICES.items():
            text = ": ".join(filter(None, [about["help"], ", ".join(about["options"])]))
            group.add_argument(
                f"--{prefix}{name}",
                dest=prefix + name,
                metavar="VALUE",
                action="append" if name == "where" else "store",
                help=SUPPRESS if prefix else text,
            )


def choices(options: Namespace) -> dict[str, Any]:
    names = [*OTHER_CHOICES, *(prefix + name for prefix in PREFIXES for name in CHOICES)]
    return {name: getattr(options, name) for name in names}


@contextmanager
def explaining(scenario: Scenario) -> Iterator[None]:
    """Adds the flags that would get the user further."""
    try:
        yield
    except Question as question:
        answers = [f"'{k}'" if k == v else f"'{k}' ({v})" for k, v in question.choices.items()]
        hint = f"Give --{question.name} with one of: {', '.join(answers[:30])}."
        if question.role:
            hint += f" As the {question.role} of another file, it goes after --{question.role}."
        raise InputError(question.name, f"{question} {hint}") from None
    except RackTooSmall as error:
        offers = [
            " ".join(f"--{name} {value}" for name, value in changes.items())
            for changes in racks_that_fit(scenario, error.loads, (1000, 1000))
            if not error.own_rack
        ]
        hint = f" It would fit with {', or with '.join(offers)}." if offers else ""
        raise InputError(error.name, f"{error}{hint}") from None
    except InputError as error:
        hint = " The flag is --code-parts." * (error.name == "code-parts")
        raise InputError(error.name, f"{error}{hint}") from None


def skipped_lines(skipped: pd.DataFrame) -> list[str]:
    reasons = skipped.groupby("reason", sort=False)
    lines = [f"  {reason}: {line_list(rows.line.to_numpy())}" for reason, rows in reasons]
    return [f"{len(skipped):,} row(s) could not be used:", *lines] if lines else []


def busiest_line(busiest: pd.DataFrame) -> str:
    listed = (
        f"{sku} ({trips:,.10g} trip{'s' * (trips != 1)}{f', {count:,} locations' * (count > 1)})"
        for sku, trips, count in busiest.to_numpy().tolist()
    )
    return f"Busiest: {'; '.join(listed)}."
