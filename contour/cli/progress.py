"""A command that runs long says what it is doing, whether or not it reports its steps."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

FIRST, EVERY = 1.5, 2.0
"""Seconds. Loading takes about half a second before."""


@contextmanager
def reporting() -> Iterator[Callable[[float, str], None]]:
    start, doing, finished = time.monotonic(), "Working", threading.Event()

    def report(share: float, text: str) -> None:
        nonlocal doing
        doing = text

    def tell() -> None:
        pause = FIRST
        while not finished.wait(pause):
            print(f"{doing} ({time.monotonic() - start:.0f} s)", file=sys.stderr, flush=True)
            pause = EVERY

    thread = threading.Thread(target=tell, daemon=True)
    thread.start()
    try:
        yield report
    finally:
        finished.set()
        thread.join()
