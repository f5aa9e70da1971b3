"""What every response gets: security headers, caching and compression."""

import gzip
import threading

from dash import Dash
from flask import Response, request
from flask_compress import Compress

MAX_REQUEST = 2_000_000
"""Bytes in any request but an upload."""

_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
}


def register(app: Dash) -> None:
    """Call it last: the policy lists the hashes of the scripts that Dash has written by then."""
    server, prefix = app.server, app.config.routes_pathname_prefix
    policy = (
        f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )
    # A frame is compressed in a hurry; scripts and styles are compressed well, and once.
    server.config.update(
        MAX_CONTENT_LENGTH=MAX_REQUEST,
        COMPRESS_ALGORITHM=["zstd", "gzip"],
        COMPRESS_LEVEL=1,
        COMPRESS_ZSTD_LEVEL=1,
    )
    Compress(server)
    compressed: dict[bytes, bytes] = {}
    compressing = threading.Lock()

    if prefix != "/":
        # For a container's health check, which need not know the prefix.
        server.add_url_rule("/health", "root-health", lambda: "OK")

    @server.after_request
    def finish(response: Response) -> Response:
        response.headers.update(_HEADERS | {"Content-Security-Policy": policy})
        asset = request.path.startswith(f"{prefix}assets/")
        static = asset or request.path.startswith(f"{prefix}_dash-component-suites/")
        if response.status_code != 200:
            return response
        if static and request.accept_encodings["gzip"]:
            response.direct_passthrough = False
            content = response.get_data()
            with compressing:
                if content not in compressed:
                    compressed[content] = gzip.compress(content, 6)
            response.set_data(compressed[content])
            response.content_encoding = "gzip"
        # Dash puts the time of an asset's last change in its address, as m.
        if asset and "m" in request.args:
            response.headers["Cache-Control"] = "max-age=31536000, immutable"
        response.headers.setdefault("Cache-Control", "no-cache")
        return response
