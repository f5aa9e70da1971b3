import gzip
import re

import pytest

from callbacks.jobs import pool
from callbacks.jobs.route import MEDIA_TYPE


def test_headers(client):
    headers = client.get("/").headers
    policy = headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in re.search("script-src[^;]*", policy)[0]
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert "Content-Security-Policy" in client.post("/jobs/slot").headers


def test_scripts_and_styles_are_local_compressed_and_cached(client):
    page = client.get("/").text
    addresses = re.findall(r'(?:src|href)="([^"]+\.(?:js|css)[^"]*)"', page)
    assert len(addresses) > 10
    for address in addresses:
        plain, packed = (client.get(address, headers={"Accept-Encoding": e}) for e in ("", "gzip"))
        assert address.startswith("/")
        assert "max-age=31536000" in packed.headers["Cache-Control"]
        assert len(plain.data) < 500 or gzip.decompress(packed.data) == plain.data


@pytest.mark.parametrize(
    ("name", "settings", "options", "message"),
    [
        ("optimize", {"columns": 201}, {}, "columns must be a whole number from 1 to 200"),
        ("download", {"rows": 1000}, {"file": "priorities.csv"}, "rows must be"),
        ("download", {"pin": "columns=900"}, {"file": "curve.csv"}, "In the pinned scenario"),
        ("download", {}, {"file": "../app.py"}, "file must be one of"),
        ("optimize", {}, {"effort": 9999}, "effort must be one of"),
        ("simulate", {}, {"arrivals": 10**9}, "arrivals must be"),
        ("simulate", {"demand": 1e12}, {}, "warm-up alone"),
        ("nothing", {}, {}, "job must be one of"),
    ],
)
def test_limits_hold_whatever_the_request_says(job, name, settings, options, message):
    assert message in job(name, settings, **options)["error"]


def test_a_saved_scenario_too_large_for_the_page(job):
    answer = job("open", upload=b'{"version": 1, "columns": 500}', kind="scenario")
    assert "from 1 to 200" in answer["error"]


def test_sizes_of_requests(client, job):
    assert "limit of 50 MB" in job("slot", upload=bytes(50 * 2**20 + 1))["error"]
    assert (
        client.post("/jobs/slot", data=bytes(53 << 20), content_type=MEDIA_TYPE).status_code == 413
    )
    assert client.post("/_dash-update-component", json="x" * 3_000_000).status_code == 413
    assert client.post("/jobs/slot", data=b"{}", content_type="text/plain").status_code == 415


LONG_RUN = b'{"settings": {"columns": 200, "rows": 100, "io": "0.5,0.5"}, "options": {}}'


@pytest.fixture
def started(monkeypatch):
    processes, start = [], pool._start
    monkeypatch.setattr(pool, "_start", lambda: processes.append(start()) or processes[-1])
    return processes


def test_a_run_past_the_time_limit_is_stopped(monkeypatch, started):
    monkeypatch.setattr(pool, "MAX_SECONDS", 0.2)
    assert b"was stopped" in list(pool.Pool().run("optimize", lambda: LONG_RUN))[-1]
    assert started[0].poll() is not None


def test_runs_queue_are_turned_away_and_end_with_their_page(monkeypatch, started):
    monkeypatch.setattr(pool, "RUNNING", 1)
    monkeypatch.setattr(pool, "WAITING", 1)
    jobs = pool.Pool()
    first, second, third = (jobs.run("optimize", lambda: LONG_RUN) for _ in range(3))
    next(first)
    assert b"Waiting" in next(second)
    assert b"busy" in next(third)
    first.close()
    assert started[0].poll() is not None
    assert b"Waiting" not in next(second)
    second.close()
