"""Put-away rules, tried on a history of moves."""

from argparse import Namespace
from functools import partial

from contour.cli import common, files, output
from contour.history.replaying import LABELS, Replay, replay
from contour.history.zone_tables import as_one


def run(options: Namespace) -> None:
    scenario = common.read_scenario(options)
    with files.explaining(scenario):
        result = replay(options.file, scenario, progress=options.progress, **files.choices(options))
    if options.out and options.out.lower().endswith(".xlsx"):
        output.write_sheets({"Bins": result.bin_zones, "Loads": result.load_zones}, options.out)
    elif options.out:
        output.write_table(as_one(result.bin_zones, result.load_zones), options.out)
    common.tell(
        "\n".join(
            [
                *result.notes,
                *files.skipped_lines(result.skipped),
                files.busiest_line(result.busiest),
            ]
        )
    )
    if options.json:
        common.print_json(result.summary)
        return
    _print(result)


def _print(result: Replay) -> None:
    show, lines = partial(common.time_text, scenario=result.warehouse.scenario), {}
    for name, own in result.rules.iterrows():
        cranes = (
            "  {dual_share:4.0%} dual, waits {mean_wait:,.0f} s on average and {p95_wait:,.0f} s "
            "at the 95th percentile"
        )
        lines[f"{LABELS[str(name)]} ({name})"] = show(own.dual_command) + (
            cranes.format_map(own) if "dual_share" in own else ""
        )
    common.print_lines(lines)
    print(result.sentence(show), result.assumption, sep="\n")
    if result.capacity:
        print(
            f"The busiest hour has {result.hourly.max():,} moves; the cranes can make "
            f"{result.capacity[0]:,.0f} in single cycles and {result.capacity[1]:,.0f} in dual "
            "ones."
        )
