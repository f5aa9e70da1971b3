"""A slotting plan from an item list or order lines, as CSV."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields

from contour.checks import InputError
from contour.cli import common
from contour.items.abc_curve import abc_curve, fit_skew
from contour.items.columns import NONE, Choices, choose_columns
from contour.items.fitting import racks_that_fit
from contour.items.moves import Moves, location_notes, moves_for
from contour.items.plan import Plan, RackTooSmall
from contour.items.reading import Items, line_list, open_table, read_items
from contour.scenario import Scenario
from contour.tables import read_file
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
    plan = _plan(
        _items(options), scenario.changed({"layout": "best"}) if options.optimize else scenario
    )
    moves = moves_for(plan)
    if options.moves:
        if not moves:
            reason = location_notes(plan) or ["The file gives no current locations."]
            raise InputError("moves", f"There are no moves to write. {reason[0]}")
        common.write_table(moves.table(), options.moves)
    if options.out or not options.json:
        common.write_table(plan.table(), options.out)
    _report(plan, moves)
    if options.json:
        result = {
            "skus": len(plan.items.skus),
            "loads": len(plan.trips),
            "skipped_rows": len(plan.items.skipped),
            "dual_command": plan.dual_command,
            "random_dual_command": plan.random_dual_command,
            "unit": scenario.rack.unit,
            "skew": fit_skew(*abc_curve(plan.trips)),
        }
        today = {"current_dual_command": moves.today, "moves": moves.count} if moves else {}
        common.print_json(result | today)


def _items(options: Namespace) -> Items:
    choices = Choices(**{field.name: getattr(options, field.name) for field in fields(Choices)})
    try:
        table = open_table(read_file(options.file), choices)
        return read_items(table, choose_columns(table, choices), choices)
    except Question as question:
        answers = [f"'{k}'" if k == v else f"'{k}' ({v})" for k, v in question.choices.items()]
        hint = f"Give --{question.name} with one of: {', '.join(answers[:30])}."
        raise InputError(question.name, f"{question} {hint}") from None


def _plan(items: Items, scenario: Scenario) -> Plan:
    try:
        return Plan(items, scenario)
    except RackTooSmall as error:
        offers = [
            " ".join(f"--{name} {value}" for name, value in changes.items())
            for changes in racks_that_fit(scenario, error.loads, (1000, 1000))
        ]
        hint = f" It would fit with {', or with '.join(offers)}." if offers else ""
        raise InputError(error.name, f"{error}{hint}") from None


def _report(plan: Plan, moves: Moves | None) -> None:
    scenario, skipped = plan.scenario, plan.items.skipped
    lines = [*plan.items.notes, *location_notes(plan)]
    if len(skipped):
        lines.append(f"{len(skipped):,} row(s) could not be used:")
        for reason, rows in skipped.groupby("reason", sort=False):
            lines.append(f"  {reason}: {line_list(rows.line.to_numpy())}")
    planned, random = (
        common.time_text(t, scenario) for t in (plan.dual_command, plan.random_dual_command)
    )
    lines.append(f"Dual command time: {planned} with this plan, {random} with random storage.")
    if moves:
        lines.append(f"Today: {common.time_text(moves.today, scenario)}. {moves.summary()}")
    common.tell("\n".join(lines))
