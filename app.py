"""The dashboard: ``python app.py``, or ``gunicorn app:server``."""

import gc
import os
import sys
from pathlib import Path

from dash import Dash
from threadpoolctl import threadpool_limits

from callbacks import frame, hosting, learn
from callbacks.jobs import route
from contour.cli import main
from contour.cli.serve import read_prefix
from layouts.page import INDEX, page

ASSETS = Path(__file__).resolve().parent / "assets"


def create_app(prefix: str = "/") -> Dash:
    # Threads of linear algebra gain nothing at these sizes, and spin while others wait.
    threadpool_limits(1)
    # A short request should not wait long for the interpreter while a long one computes.
    sys.setswitchinterval(0.001)
    app = hosting.LeanDash(
        __name__,
        title="Contour",
        update_title=None,
        index_string=INDEX,
        assets_folder=str(ASSETS),
        assets_path_ignore=["^scripts$"],  # Dash would load the modules as classic scripts
        url_base_pathname=prefix,
        health_endpoint="health",
        enable_mcp=False,
    )
    app.layout = page()
    frame.register(app)
    learn.register(app)
    route.register(app)
    hosting.serve_modules(app, ASSETS / "scripts")
    hosting.register(app)
    return app


if __name__ == "__main__":
    sys.exit(main(["serve", *sys.argv[1:]]))

app = create_app(read_prefix(os.environ.get("CONTOUR_PREFIX", "/")))
server = app.server
# Otherwise each full collection walks all of Dash and pandas, and stalls every user meanwhile.
gc.freeze()
