import json

import pytest

from app import create_app
from layouts.view import PLOTS


@pytest.fixture(scope="session")
def client():
    return create_app().server.test_client()


@pytest.fixture
def post_frame(client):
    def post(request):
        body = {
            "output": "reply.data",
            "outputs": {"id": "reply", "property": "data"},
            "inputs": [{"id": "request", "property": "data", "value": request}],
            "changedPropIds": ["request.data"],
        }
        return client.post("/_dash-update-component", json=body)

    return post


@pytest.fixture
def frame(post_frame):
    """The reply to edits, from the settings of a link or from an earlier reply."""

    def ask(start=None, *edits, moving=False):
        start = start or {}
        state = start if "draft" in start else {"draft": start, "settings": {}, "drawn": {}}
        request = {name: state[name] for name in ("draft", "settings", "drawn")}
        request |= {"edits": edits, "moving": moving, "sizes": dict.fromkeys(PLOTS, (544, 340))}
        return post_frame(request).json["response"]["reply"]["data"]

    return ask


@pytest.fixture
def job(client):
    """The last line of a job's answer."""

    def run(name, settings=None, upload=b"", **options):
        body = (
            json.dumps({"settings": settings or {}, "options": options}).encode() + b"\n" + upload
        )
        response = client.post(f"/jobs/{name}", data=body, content_type="application/x-contour-job")
        return json.loads(response.data.splitlines()[-1])

    return run
