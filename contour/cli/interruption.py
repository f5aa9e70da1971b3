"""Ctrl+C ends a command at once, with one line.

Raised as an exception, it would come out of a library that is loading as some other error.
"""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

STATUS = 130
MESSAGE = "contour: interrupted."
_drafts: set[str] = set()


def _remove(path: str) -> None:
    with suppress(OSError):
        Path(path).unlink()


def _stop(*_: object) -> None:
    for path in _drafts:
        _remove(path)
    os.write(2, f"{MESSAGE}\n".encode())
    os._exit(STATUS)


@contextmanager
def handled() -> Iterator[None]:
    ours = threading.current_thread() is threading.main_thread()
    ours = ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, _stop)
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


@contextmanager
def removing(path: str) -> Iterator[None]:
    """The file is gone after the block, however that ends."""
    _drafts.add(path)
    try:
        yield
    finally:
        _remove(path)
        _drafts.discard(path)
