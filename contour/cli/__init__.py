"""The ``contour`` command. Each module here is one subcommand."""

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from contour.checks import InputError
from contour.cli import evaluate, optimize, paper, priorities, replay, serve, simulate, size, slot

COMMANDS = (serve, evaluate, priorities, paper, optimize, slot, replay, size, simulate)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError("arguments", f"{message}. See '{self.prog} --help'.")

    def _parse_optional(self, arg_string: str) -> None:
        # "--io -1,0" should reach our own check, not be taken for an unknown flag.
        if arg_string[:1] == "-" and arg_string[:2] not in ("--", "-h"):
            return None
        return super()._parse_optional(arg_string)  # type: ignore[return-value]


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="contour",
        description="Where loads should go in a crane-served rack, and what that saves.",
    )
    parser.add_argument("--version", action="version", version=version("asrs-contour"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in COMMANDS:
        name = module.__name__.rpartition(".")[2]
        # No abbreviations: a flag added later must not break a script that used one.
        command = commands.add_parser(
            name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run, command=name)
    return parser


def _in_lower_case(words: Sequence[str]) -> list[str]:
    """The command and the names of flags. Values stay as they are."""
    return [
        re.sub(r"^(--)?[A-Za-z-]+(?==|$)", lambda name: name[0].lower(), word)
        if k == 0 or word.startswith("--")
        else word
        for k, word in enumerate(words)
    ]


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        words = _in_lower_case(sys.argv[1:] if arguments is None else arguments)
        options = _parser().parse_args(words, argparse.Namespace(notes=[]))
        options.run(options)
        sys.stdout.flush()
        for note in options.notes:
            print(f"Note: {note}", file=sys.stderr)
    except InputError as error:
        print(f"contour: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as head, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0
