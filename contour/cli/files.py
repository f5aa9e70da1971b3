"""What the commands that read a planner's tables share: flags, and questions as messages."""

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd

from contour.checks import InputError
from contour.design.larger_racks import racks_that_fit
from contour.items.inputs import OTHER_CHOICES
from contour.items.plan import RackTooSmall
from contour.records.choices import CHOICES, PREFIXES
from contour.scenario import Scenario
from contour.tables.table import Question, line_list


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
