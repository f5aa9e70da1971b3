"""Writing results: a file is replaced only by a whole one, and never if it is an input."""

import os
import secrets
import shutil
import sys
from argparse import Namespace
from pathlib import Path

import pandas as pd

from contour import checks
from contour.checks import InputError
from contour.cli import interruption
from contour.tables.export import to_csv, to_csv_file, to_xlsx

_FILES = ("file", "stock", "locations", "scenario", "blocked", "out", "moves")


def _same(one: Path, other: Path) -> bool:
    """Through any link. Names that are not there yet may be one on a disk that ignores case."""
    try:
        return one.samefile(other)
    except OSError:
        new = not (os.path.lexists(one) or os.path.lexists(other))
        first, second = map(os.path.realpath, (one, other))
        return first == second or (new and first.casefold() == second.casefold())


def check_files(options: Namespace) -> None:
    """Before a long run, and before an input could be overwritten."""
    for name in _FILES:
        if (text := getattr(options, name, None)) is not None and not text.strip():
            raise InputError(
                name, f"The file name{f' after --{name}' * (name != 'file')} is empty."
            )
    given = {name: Path(path) for name in _FILES if (path := getattr(options, name, None))}
    for name in given.keys() & {"out", "moves"}:
        path = given[name]
        for other in given.keys() - {name}:
            if _same(path, given[other]):
                also = f", also as '{given[other]}'" * (given[other] != path)
                raise InputError(name, f"'{path}' is named twice{also}, and would be overwritten.")
        if path.suffix.lower() in (".xls", ".ods", ".tsv"):
            raise checks.refuse(name, path, "a .csv or .xlsx file")
        try:
            if not path.parent.is_dir():
                raise InputError(name, f"Cannot write '{path}': there is no such folder.")
            if not os.access(path if path.exists() else path.parent, os.W_OK):
                raise InputError(name, f"Cannot write '{path}': Permission denied.")
        except OSError as error:
            raise InputError(name, f"Cannot write '{path}': {error.strerror}.") from None


def write_table(table: pd.DataFrame, path: str | None) -> None:
    """To a file, as XLSX if its name says so; without one, CSV to standard output."""
    if path is None:
        sys.stdout.write(to_csv(table))
    elif path.lower().endswith(".xlsx"):
        write_sheets({"Contour": table}, path)
    else:
        write_file(to_csv_file(table), path)


def write_sheets(sheets: dict[str, pd.DataFrame], path: str) -> None:
    write_file(to_xlsx(sheets), path)


def write_file(content: bytes, path: str) -> None:
    try:
        if Path(path).exists() and not Path(path).is_file():  # a pipe or a device
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise InputError("out", f"Cannot write '{path}': {error.strerror}.") from None


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".contour-{secrets.token_hex(6)}")
    with interruption.removing(str(draft)):
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
