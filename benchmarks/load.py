"""Thirty users at once on loopback, replaying the page's own request: python -m benchmarks.load"""

import http.client
import json
import random
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

import numpy as np
import orjson
import psutil

from benchmarks.measure import report
from benchmarks.slotting import order_lines
from callbacks.jobs.route import MEDIA_TYPE
from contour.scenario import Scenario
from layouts.shared.text import time_text
from tests.harness import chromium, dashboard, settle

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

USERS = 30
SECONDS = 20
PAUSE = 0.5
SLIDERS = {"omega": range(64), "demand": np.arange(30, 150) / 100, "io-x": np.arange(101) / 100}


@dataclass
class Log:
    waits: list[float] = field(default_factory=list)
    answers: list[tuple[dict[str, str], str]] = field(default_factory=list)
    errors: int = 0
    strangers: int = 0

    @property
    def slow(self) -> float:
        """The 95th percentile, in milliseconds."""
        return float(np.percentile(self.waits, 95)) * 1e3


def record(address: str) -> str:
    """What the page sends when a slider moves one step."""
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(f"{address}?columns=30&rows=30")
        settle(page)
        with page.expect_request("**/_dash-update-component") as sent:
            page.locator("#omega [role=slider]").press("ArrowRight")
        return sent.value.post_data or ""


def use(host: str, recorded: str, number: int, seconds: float, log: Log) -> None:
    """Each user has an I/O height of their own, by which another's answer would show."""
    rng, body = random.Random(number), json.loads(recorded)
    request = body["inputs"][0]["value"]
    mine = f"{number / 10_000 + 0.0001:.4f}"
    request["draft"]["io"] = f"0,{mine}"
    connection = http.client.HTTPConnection(host, timeout=15)
    headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip, deflate, br, zstd"}
    for _ in range(int(seconds / PAUSE)):
        due = time.monotonic() + PAUSE
        slider = rng.choice(list(SLIDERS))
        request["edits"] = [[slider, float(rng.choice(list(SLIDERS[slider])))]]
        time.sleep(rng.random() * PAUSE * 0.8)
        try:
            start = time.perf_counter()
            connection.request("POST", "/_dash-update-component", json.dumps(body), headers)
            content = connection.getresponse().read()
            log.waits.append(time.perf_counter() - start)
            reply = orjson.loads(zstd.decompress(content))["response"]["reply"]["data"]
        except (OSError, http.client.HTTPException, zstd.ZstdError):
            log.errors += 1
            connection.close()
        else:
            log.strangers += not reply["settings"]["io"].endswith(mine)
            log.answers.append((reply["settings"], reply["texts"]["dual-command"]))
            request.update({name: reply[name] for name in ("draft", "settings", "drawn")})
        time.sleep(max(due - time.monotonic(), 0))


def crowd(host: str, recorded: str, users: range) -> Log:
    log = Log()
    with ThreadPoolExecutor(len(users)) as threads:
        list(threads.map(lambda number: use(host, recorded, number, SECONDS, log), users))
    for settings, shown in log.answers:
        scenario = Scenario(settings)
        log.strangers += shown != time_text(scenario.times.dual_command, scenario.rack, 1)
    return log


def keep_busy(host: str, job: str, settings: dict[str, Any], upload: bytes) -> None:
    body = json.dumps({"settings": settings, "options": {}}).encode() + b"\n" + upload
    end = time.monotonic() + SECONDS
    while time.monotonic() < end:
        connection = http.client.HTTPConnection(host, timeout=60)
        connection.request("POST", f"/jobs/{job}", body, {"Content-Type": MEDIA_TYPE})
        connection.getresponse().read()


def memory(workers: list[psutil.Process]) -> float:
    return float(sum(worker.memory_info().rss for worker in workers) / 2**20)


def show(name: str, log: Log, alone: Log, target: str) -> None:
    detail = f"{log.slow:.0f} ms against {alone.slow:.0f} ms; {len(log.waits):,} answers, "
    detail += f"{log.errors} errors, {log.strangers} wrong"
    report(f"{name}: 95th percentile over one alone", log.slow / alone.slow, target, detail)


def main() -> None:
    with dashboard() as (address, server):
        host, recorded = urlsplit(address).netloc, record(address)
        workers = psutil.Process(server.pid).children()
        crowd(host, recorded, range(100, 100 + USERS))  # fills the caches, which are bounded
        before = memory(workers)
        alone = crowd(host, recorded, range(200, 201))
        show(f"{USERS} users", crowd(host, recorded, range(USERS)), alone, "≤ 3")
        crowd(host, recorded, range(500, 500 + USERS))
        detail = f"{memory(workers):.0f} MB against {before:.0f} MB"
        report("Workers' memory, two crowds later", memory(workers) / before, "≈ 1", detail)

        large = {"columns": 200, "rows": 100, "io": "0.5,0.5"}
        jobs = [("optimize", large, b""), ("slot", large, order_lines(500_000))]
        others = [threading.Thread(target=keep_busy, args=(host, *job)) for job in jobs]
        for thread in others:
            thread.start()
        log = crowd(host, recorded, range(300, 300 + USERS))
        for thread in others:
            thread.join()
        show(f"{USERS} users, a proof and uploads", log, alone, "none")
        threading.Timer(SECONDS / 2, workers[0].send_signal, [signal.SIGKILL]).start()
        show(
            f"{USERS} users, a worker killed",
            crowd(host, recorded, range(400, 400 + USERS)),
            alone,
            "none",
        )


if __name__ == "__main__":
    main()
