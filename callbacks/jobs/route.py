"""``POST jobs/<name>``: one request for a whole run, so the server need remember nothing."""

import re
from collections.abc import Iterator

from dash import Dash
from flask import Response, abort, request, stream_with_context

from callbacks.hosting import MAX_REQUEST
from callbacks.jobs.bodies import Bodies
from callbacks.jobs.pool import Pool
from contour.tables.table import MAX_BYTES

MEDIA_TYPE = "application/x-contour-job"


def register(app: Dash) -> None:
    pool, bodies, prefix = Pool(), Bodies(), app.config.routes_pathname_prefix

    @app.server.before_request
    def warm() -> None:
        if request.path.startswith(f"{prefix}_dash-"):
            pool.warm()

    @app.server.post(f"{prefix}jobs/<name>")
    def job(name: str) -> Response:
        if not re.fullmatch("[a-z]{1,20}", name):
            abort(404)
        # Another site's form cannot send this type, so it cannot make visitors start runs.
        if request.mimetype != MEDIA_TYPE:
            abort(415)
        if request.content_length is None:
            abort(411)
        request.max_content_length = MAX_BYTES + MAX_REQUEST
        if request.content_length > request.max_content_length:
            abort(413)

        def lines() -> Iterator[bytes]:
            with bodies.reader(request) as read:
                yield from pool.run(name, read)

        headers = {"X-Accel-Buffering": "no", "Cache-Control": "no-store"}
        return Response(
            stream_with_context(lines()), mimetype="application/x-ndjson", headers=headers
        )
