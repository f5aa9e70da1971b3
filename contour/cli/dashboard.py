"""The dashboard's code, which lies beside the engine and is loaded only when it is needed."""

import sys
from pathlib import Path
from pkgutil import resolve_name
from typing import Any


def load(name: str) -> Any:
    """``module:attribute``."""
    # First on the path, so that an app.py in the current folder is never taken for ours.
    root = Path(__file__).resolve().parents[2]
    installed = root / "contour_dashboard"
    sys.path.insert(0, str(installed if installed.is_dir() else root))
    return resolve_name(name)
