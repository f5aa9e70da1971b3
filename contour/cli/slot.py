"""A slotting plan from an item list or order lines, as CSV."""

from argparse import Namespace
from functools import partial

from contour.checks import InputError
from contour.cli import common, files, output
from contour.items.moves import location_notes
from contour.items.slotting import Slotting, slot
from contour.records.choices import HISTORY


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    with files.explaining(scenario):
        result = slot(
            options.file,
            scenario,
            optimize=options.optimize,
            max_moves=options.max_moves,
            progress=options.progress,
            **files.choices(options),
        )
    options.progress(1, "Writing the plan")
    if options.moves:
        if result.moves is None:
            reason = location_notes(result.placement, None) or [
                "The file gives no current locations."
            ]
            raise InputError("moves", f"There are no moves to write. {reason[0]}")
        output.write_table(result.moves, options.moves)
    if options.out or not options.json:
        output.write_table(result.plan, options.out)
    _report(result)
    if options.json:
        common.print_json(result.summary)


def _report(result: Slotting) -> None:
    moves, show = result.relocation, partial(common.time_text, scenario=result.placement.scenario)
    lines = [
        *result.notes,
        *files.skipped_lines(result.skipped),
        files.busiest_line(result.busiest),
    ]
    if result.placement.items.peak_loads:
        lines += [result.assumption, "Run 'contour replay' with the same file and flags."]
    else:
        lines += [*result.savings.sentences(show), result.assumption]
        if result.inputs.activity.kind == HISTORY:
            lines.append("To try put-away rules on this history, run 'contour replay'.")
    if moves:
        lines.append(f"Today: {show(moves.today)}. {moves.summary()}")
    if moves and result.savings.backtest_today:
        now, then = map(show, result.savings.backtest_today)
        lines.append(
            f"On the later half, today's locations take {now} and the earlier half's plan {then}."
        )
    common.tell("\n".join(lines))
