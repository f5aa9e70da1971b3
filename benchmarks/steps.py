"""Run by benchmarks/frame.py in each tree: the median processor time of a slider's step."""

import json
import statistics
import sys
import time
from typing import Any

from werkzeug.test import EnvironBuilder

from app import server
from layouts.view import PLOTS

STEPS = 40


def post(request: dict[str, Any], encoding: str) -> tuple[float, bytes]:
    body = {
        "output": "reply.data",
        "outputs": {"id": "reply", "property": "data"},
        "inputs": [{"id": "request", "property": "data", "value": request}],
        "changedPropIds": ["request.data"],
    }
    headers = [("Accept-Encoding", encoding)]
    environ = EnvironBuilder("/_dash-update-component", method="POST", json=body, headers=headers)
    ready, start = environ.get_environ(), time.process_time()
    content = b"".join(server(ready, lambda *_: print))
    return time.process_time() - start, content


def step_time(settings: dict[str, str], slider: str, moving: bool) -> float:
    request = {"draft": settings, "settings": {}, "drawn": {}, "edits": [], "moving": False}
    request["sizes"] = dict.fromkeys(PLOTS, (544, 340))
    reply = json.loads(post(request, "identity")[1])["response"]["reply"]["data"]
    request |= {name: reply[name] for name in ("draft", "settings", "drawn")} | {"moving": moving}
    values = [k if slider == "omega" else 0.301 + k / 100 + moving / 500 for k in range(STEPS)]
    return statistics.median(post(request | {"edits": [[slider, v]]}, "zstd")[0] for v in values)


if __name__ == "__main__":
    print(json.dumps({name: step_time(*case) for name, case in json.loads(sys.argv[1]).items()}))
