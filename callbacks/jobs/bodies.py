"""Reading a job's request, within limits on time and on the memory that all of them hold."""

import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from flask import Request
from werkzeug.exceptions import ClientDisconnected

from callbacks.jobs import pool
from contour.checks import InputError

MOST_HELD = 300 << 20
"""Bytes of requests that are arriving, waiting or running, in one server worker."""


def _stop_reading(connection: socket.socket | None) -> None:
    """It wakes a read that waits. Under waitress a body has arrived before it is read."""
    if connection:
        with suppress(OSError):
            connection.shutdown(socket.SHUT_RD)


class Bodies:
    def __init__(self) -> None:
        self._held, self._lock = 0, threading.Lock()

    def _hold(self, size: int) -> bool:
        with self._lock:
            fits = self._held + size <= MOST_HELD
            self._held += size * fits
        return fits

    @contextmanager
    def reader(self, request: Request) -> Iterator[Callable[[], bytes]]:
        """What it has read counts as held until the block ends."""
        held = 0

        def read() -> bytes:
            nonlocal held
            chunks, kept = [], True
            for chunk in _arriving(request):
                # What finds no room is still read, or the answer might not get through.
                if kept := kept and self._hold(len(chunk)):
                    held += len(chunk)
                    chunks.append(chunk)
            if not kept:
                raise InputError("file", pool.BUSY)
            return b"".join(chunks)

        try:
            yield read
        finally:
            self._hold(-held)


def _arriving(request: Request) -> Iterator[bytes]:
    deadline = time.monotonic() + pool.MAX_SECONDS
    limit = threading.Timer(
        pool.MAX_SECONDS, _stop_reading, [request.environ.get("gunicorn.socket")]
    )
    limit.daemon = True
    limit.start()
    try:
        while chunk := request.stream.read(1 << 16):
            if time.monotonic() > deadline:
                raise ClientDisconnected
            yield chunk
    except (ClientDisconnected, OSError):
        message = f"The upload broke off, or took over {pool.MAX_SECONDS} seconds. Try again."
        raise InputError("file", message) from None
    finally:
        limit.cancel()
