"""How the page is served: security headers, caching and compression."""

import gzip
import hashlib
import re
import threading
from pathlib import Path
from typing import Any

from dash import Dash
from flask import Response, abort, request
from flask_compress import Compress

MAX_REQUEST = 2_000_000
"""Bytes in any request but an upload."""

_FOREVER = "max-age=31536000, immutable"
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
}


class LeanDash(Dash):
    """Holds back the scripts that the first picture does not need."""

    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        scripts = re.sub(r'<script src="[^"]*/dash_table/[^"]*"></script>', "", parts["scripts"])
        grid = r'<script src="([^"]*/dash_ag_grid/[^"]*)"></script>'
        parts["scripts"] = re.sub(grid, r'<link id="grid-script" href="\1">', scripts)
        return str(super().interpolate_index(*arguments, **parts))


def serve_modules(app: Dash, folder: Path) -> None:
    """Serve the modules from an address named after their contents, and list them in the page.

    An import carries no stamp of its own but stays in its folder, so releases cannot mix.
    """
    sources = {path.name: path.read_bytes() for path in sorted(folder.glob("*.js"))}
    current = hashlib.sha256(repr(sources).encode()).hexdigest()[:12]

    @app.server.get(f"{app.config.routes_pathname_prefix}scripts/<release>/<name>")
    def module(release: str, name: str) -> Response:
        if release != current or name not in sources:
            abort(404)
        headers = {"Cache-Control": _FOREVER}
        return Response(sources[name], mimetype="text/javascript", headers=headers)

    # All are fetched at once, not one level of imports after another.
    links = []
    for name in sources:
        address = app.get_relative_path(f"/scripts/{current}/{name}")
        mark = ' id="entry"' if name == "main.js" else ""
        links.append(f'<link rel="modulepreload" href="{address}"{mark}>')
    # It runs as soon as it is there, to paint the first picture before Dash's scripts have run.
    entry = app.get_relative_path(f"/scripts/{current}/main.js")
    links.append(f'<script type="module" async src="{entry}"></script>')
    app.index_string = app.index_string.replace("{%modules%}", "\n".join(links))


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
        folders = ("assets", "scripts", "_dash-component-suites")
        static = request.path.startswith(tuple(f"{prefix}{folder}/" for folder in folders))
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
            response.headers["Cache-Control"] = _FOREVER
        response.headers.setdefault("Cache-Control", "no-cache")
        return response
