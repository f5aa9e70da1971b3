"""The first release, taken from git, as a baseline to run beside today's code."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tests.harness import ROOT

RELEASE = "da62c21"


@contextmanager
def released_tree() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        yield Path(folder)


def run_in(tree: Path | None, code: str, *arguments: str) -> str:
    """What Python code prints, with that tree first on the path. None is this one."""
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.check_output(command, cwd=tree or ROOT, text=True)
