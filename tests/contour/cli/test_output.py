"""Nothing is lost on the way out."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from contour.cli import progress

CONTOUR = [sys.executable, "-m", "contour"]
ITEMS = "SKU,Picks\nA,5\nB,1\n"


@pytest.fixture
def items(tmp_path):
    (tmp_path / "items.csv").write_text(ITEMS)
    return tmp_path / "items.csv"


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
@pytest.mark.parametrize("flag", ["--out", "--moves"])
def test_the_input_under_another_name(cli, items, link, flag):
    link(other := items.with_name("plan.csv"), items)
    assert "would be overwritten" in cli("slot", items, flag, other).refusal
    assert items.read_text() == ITEMS


def test_two_results_that_differ_in_case_only(cli, items):
    one, other = items.with_name("plan.csv"), items.with_name("PLAN.csv")
    assert "named twice" in cli("slot", items, "--out", one, "--moves", other).refusal


def test_a_full_disk_leaves_the_old_file(cli, items, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in cli("priorities --out", items).refusal
    assert items.read_text() == ITEMS
    assert list(items.parent.iterdir()) == [items]


def test_a_replaced_file_keeps_its_mode_and_its_link(cli, items):
    items.chmod(0o600)
    (link := items.with_name("latest.csv")).symlink_to(items)
    assert cli("priorities --out", link).status == 0
    assert link.is_symlink() and "priority" in items.read_text("utf-8")
    assert items.stat().st_mode & 0o777 == 0o600


def test_a_folder_that_cannot_be_entered(cli, items, monkeypatch):
    def closed(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    with monkeypatch.context() as patch:  # root may enter anything
        patch.setattr(Path, "stat", closed)
        outcome = cli("priorities --out", items.parent / "closed/list.csv")
    assert "Cannot write" in outcome.refusal


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_standard_output_on_a_full_disk():
    with Path("/dev/full").open("w") as full:
        ended = subprocess.run([*CONTOUR, "evaluate"], stdout=full, stderr=subprocess.PIPE)
    assert (ended.returncode, ended.stderr.count(b"\n")) == (2, 1), ended.stderr


@pytest.mark.parametrize("library", ["numpy", "pandas"])
def test_ctrl_c_while_a_library_loads(library):
    code = (
        "import signal, sys; from contour.cli import main; "
        "signal.signal(signal.SIGINT, signal.default_int_handler); "
        f"sys.addaudithook(lambda event, a: event == 'import' and a[0].startswith('{library}.') "
        "and signal.raise_signal(signal.SIGINT)); main(['priorities'])"
    )
    ended = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (128 + signal.SIGINT, "contour: interrupted.\n")


def test_help_does_not_wait_for_pandas():
    code = (
        "import contextlib, sys; from contour.cli import COMMANDS, main\n"
        "for words in [[], *([command.__name__] for command in COMMANDS)]:\n"
        "    with contextlib.suppress(SystemExit): main([*words, '--help'])\n"
        "assert 'pandas' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)


def test_a_long_step_is_reported(monkeypatch, capsys):
    monkeypatch.setattr(progress, "FIRST", 0.05)
    monkeypatch.setattr(progress, "EVERY", 0.01)
    told = ""
    with progress.reporting() as report:
        report(0, "Writing")
        for _ in range(3000):
            if "Writing (" in (told := told + capsys.readouterr().err):
                break
            time.sleep(0.01)
    assert "Writing (" in told
