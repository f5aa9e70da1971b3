"""A slotting plan from an item list or order lines, as CSV."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields

from contour.checks import InputError
from contour.cli import common
from contour.design.larger_racks import racks_that_fit
from contour.items.columns import NONE, Choices
from contour.items.moves import location_notes
from contour.items.plan import RackTooSmall
from contour.items.reading import line_list
from contour.items.slotting import Slotting, slot
from contour.scenario import Scenario
from contour.tables.table import Question

_CHOICES = {
    "sku-column": "the column with the SKU, by name or number",
    "activity-column": f"the column with trips, or a quantity to sum; {NONE} counts lines",
    "slots-column": f"the column with the locations needed, or {NONE}",
    "location-column": f"the column with the current location, or {NONE}",
    "sheet": "the sheet of a workbook",
    "encoding": "the code page of a text file, such as cp1250",
    "decimal": "point or comma, where a number such as 1.234 could be either",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="CSV, TSV, XLSX, XLS or ODS")
    for name, text in _CHOICES.items():
        parser.add_argument(f"--{name}", metavar="NAME", help=text)
    parser.add_argument("--optimize", action="store_true", help="use the best layout, not omega's")
    parser.add_argument("--out", metavar="FILE", help="write the plan to a .csv or .xlsx file")
    parser.add_argument("--moves", metavar="FILE", help="write the moves to a .csv or .xlsx file")
    common.add_json_argument(parser)
    common.add_scenario_arguments(parser)


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    result = _slotting(options, scenario)
    if options.moves:
        if result.moves is None:
            reason = location_notes(result.placement) or ["The file gives no current locations."]
            raise InputError("moves", f"There are no moves to write. {reason[0]}")
        common.write_table(result.moves, options.moves)
    if options.out or not options.json:
        common.write_table(result.plan, options.out)
    _report(result)
    if options.json:
        common.print_json(result.summary)


def _slotting(options: Namespace, scenario: Scenario) -> Slotting:
    choices = {field.name: getattr(options, field.name) for field in fields(Choices)}
    try:
        return slot(options.file, scenario, optimize=options.optimize, **choices)
    except Question as question:
        answers = [f"'{k}'" if k == v else f"'{k}' ({v})" for k, v in question.choices.items()]
        hint = f"Give --{question.name} with one of: {', '.join(answers[:30])}."
        raise InputError(question.name, f"{question} {hint}") from None
    except RackTooSmall as error:
        offers = [
            " ".join(f"--{name} {value}" for name, value in changes.items())
            for changes in racks_that_fit(scenario, error.loads, (1000, 1000))
        ]
        hint = f" It would fit with {', or with '.join(offers)}." if offers else ""
        raise InputError(error.name, f"{error}{hint}") from None


def _report(result: Slotting) -> None:
    plan, moves, skipped, lines = result.placement, result.relocation, result.skipped, result.notes
    if len(skipped):
        lines.append(f"{len(skipped):,} row(s) could not be used:")
        for reason, rows in skipped.groupby("reason", sort=False):
            lines.append(f"  {reason}: {line_list(rows.line.to_numpy())}")
    planned, random = (
        common.time_text(t, plan.scenario) for t in (plan.dual_command, plan.random_dual_command)
    )
    lines.append(f"Dual command time: {planned} with this plan, {random} with random storage.")
    if moves:
        lines.append(f"Today: {common.time_text(moves.today, plan.scenario)}. {moves.summary()}")
    common.tell("\n".join(lines))
