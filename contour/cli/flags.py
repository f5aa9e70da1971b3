"""Each command's flags. Nothing here loads pandas, so that help comes at once."""

import os
from argparse import SUPPRESS, ArgumentParser

_SERVE = {
    "host": ("127.0.0.1", "address to listen on"),
    "port": ("8050", "port to listen on"),
    "workers": ("2", "server processes"),
    "prefix": ("/", "path that the page is served under, such as /contour/"),
}
_OTHER_FILES = {
    "stock": "where each SKU is now, or how many loads it has: a file, a sheet, or none",
    "locations": "a location list, with codes and any of position, limits, type and blocked",
}


def _scenario(parser: ArgumentParser, json: bool = True) -> None:
    from contour.scenario.settings import SETTINGS

    if json:
        parser.add_argument("--json", action="store_true", help="print the result as JSON")
    group = parser.add_argument_group("scenario")
    group.add_argument("--scenario", metavar="FILE", help="a saved scenario; flags override it")
    for name, setting in SETTINGS.items():
        default = f" (default: {setting.default})" if setting.default else ""
        group.add_argument(f"--{name}", dest=name, metavar="VALUE", help=setting.help + default)


def _tables(parser: ArgumentParser) -> None:
    from contour.records.choices import CHOICES, PREFIXES, ROLES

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


def _out(parser: ArgumentParser, what: str, flag: str = "--out") -> None:
    parser.add_argument(flag, metavar="FILE", help=f"write {what} to a .csv or .xlsx file")


def serve(parser: ArgumentParser) -> None:
    """The dashboard."""
    for name, (default, text) in _SERVE.items():
        variable = f"CONTOUR_{name.upper()}"
        parser.add_argument(
            f"--{name}",
            default=os.environ.get(variable) or default,
            help=f"{text} (default: ${variable}, else {default})",
        )
    parser.add_argument("--open", action="store_true", help="open the page in a browser")


def evaluate(parser: ArgumentParser) -> None:
    """Cycle times of a scenario, and for a real rack its throughput."""
    _scenario(parser)


def priorities(parser: ArgumentParser) -> None:
    """Every location as CSV, best first."""
    _out(parser, "the list")
    _scenario(parser, json=False)


def paper(parser: ArgumentParser) -> None:
    """The paper's experiment, beside the printed values."""


def optimize(parser: ArgumentParser) -> None:
    """The best layout, and a time that no layout can beat."""
    from contour.best.optimum import GAP, SECONDS

    _out(parser, "the priority list")
    parser.add_argument("--seconds", default=SECONDS, help="time budget (default: %(default)s)")
    parser.add_argument("--gap", default=GAP, help="gap to prove at least (default: %(default)s)")
    _scenario(parser)


def slot(parser: ArgumentParser) -> None:
    """A slotting plan from an item list or order lines, as CSV."""
    _tables(parser)
    parser.add_argument("--optimize", action="store_true", help="use the best layout, not omega's")
    _out(parser, "the plan")
    _out(parser, "the moves", "--moves")
    parser.add_argument("--max-moves", metavar="N", help="plan only what the best N moves give")
    _scenario(parser)


def replay(parser: ArgumentParser) -> None:
    """Put-away rules, tried on a history of moves."""
    _tables(parser)
    _out(parser, "the best rule's zones")
    _scenario(parser)


def size(parser: ArgumentParser) -> None:
    """The racks that give a capacity and a rate within a building, the best first."""
    _scenario(parser)


def simulate(parser: ArgumentParser) -> None:
    """A seeded simulation of the scenario, beside the model."""
    from contour.simulation.experiment import MAX_ARRIVALS
    from contour.simulation.loads import STAYS

    length = f"after the warm-up, up to {MAX_ARRIVALS:,} (default: enough for the rack)"
    parser.add_argument("--arrivals", metavar="N", help=length)
    parser.add_argument("--seed", metavar="N", default=1, help="of the random numbers (default: 1)")
    parser.add_argument("--stay", default=STAYS[0], help=f"{', '.join(STAYS)}; for pol and col")
    _scenario(parser)


def report(parser: ArgumentParser) -> None:
    """The scenario, its results and its proof as one HTML file, to print or to send."""
    parser.add_argument("--out", metavar="FILE", required=True, help="the .html file to write")
    parser.add_argument(
        "--address",
        metavar="URL",
        default="http://{}:{}/".format(*(_SERVE[name][0] for name in ("host", "port"))),
        help="of the dashboard that the report links to (default: %(default)s)",
    )
    _scenario(parser, json=False)


COMMANDS = (serve, evaluate, priorities, paper, optimize, slot, replay, size, simulate, report)
