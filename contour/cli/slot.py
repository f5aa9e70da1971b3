"""A slotting plan from an item list or order lines, as CSV."""

from argparse import ArgumentParser, Namespace

from contour.checks import InputError
from contour.cli import common, files
from contour.items.moves import location_notes
from contour.items.slotting import Slotting, slot


def add_arguments(parser: ArgumentParser) -> None:
    files.add_arguments(parser)
    parser.add_argument("--optimize", action="store_true", help="use the best layout, not omega's")
    parser.add_argument("--out", metavar="FILE", help="write the plan to a .csv or .xlsx file")
    parser.add_argument("--moves", metavar="FILE", help="write the moves to a .csv or .xlsx file")
    parser.add_argument("--max-moves", metavar="N", help="plan only what the best N moves give")
    common.add_json_argument(parser)
    common.add_scenario_arguments(parser)


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    with files.explaining(scenario):
        result = slot(
            options.file,
            scenario,
            optimize=options.optimize,
            max_moves=options.max_moves,
            **files.choices(options),
        )
    if options.moves:
        if result.moves is None:
            reason = location_notes(result.placement, None) or [
                "The file gives no current locations."
            ]
            raise InputError("moves", f"There are no moves to write. {reason[0]}")
        common.write_table(result.moves, options.moves)
    if options.out or not options.json:
        common.write_table(result.plan, options.out)
    _report(result)
    if options.json:
        common.print_json(result.summary)


def _report(result: Slotting) -> None:
    plan, moves = result.placement, result.relocation
    busiest = (
        f"{sku} ({trips:,.10g} trip{'s' * (trips != 1)}{f', {count:,} locations' * (count > 1)})"
        for sku, trips, count in result.busiest.to_numpy().tolist()
    )
    lines = [*result.notes, *files.skipped_lines(result.skipped), f"Busiest: {'; '.join(busiest)}."]
    planned, random = (
        common.time_text(t, plan.scenario) for t in (plan.dual_command, plan.random_dual_command)
    )
    lines.append(f"Dual command time: {planned} with this plan, {random} with random storage.")
    if moves:
        lines.append(f"Today: {common.time_text(moves.today, plan.scenario)}. {moves.summary()}")
    common.tell("\n".join(lines))
