"""The one vocabulary of command-line flags, URL keys and scenario-file keys."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from contour.codes import DEFAULT_PATTERN


class Setting(NamedTuple):
    default: str | None
    help: str


POLICIES = {
    "random": "Pure random",
    "col": "Closest open location",
    "pol": "Best open location",
    "class": "Class-based",
    "turnover": "Turnover-based",
}

SETTINGS = {
    "columns": Setting("20", "cells along the face"),
    "rows": Setting("20", "cells up the face"),
    "shape-factor": Setting(None, "b, vertical time over horizontal time (default: rows/columns)"),
    "io": Setting("0,0", "U,V: the I/O point, as fractions of the length and of the height"),
    "omega": Setting("2", "weight of one-way travel in the ranking: 0 or more, or inf"),
    "policy": Setting("pol", ", ".join(POLICIES)),
    "demand": Setting("0.7", "arrival rate x mean stay / locations, for pol and col"),
    "skew": Setting("20/70", "s, or loads/moves in percent, for class and turnover"),
    "boundaries": Setting("0.2,0.5", "cumulative shares of locations, for class"),
    "aisles": Setting("1", "identical aisles, each with its own crane"),
    "pattern": Setting(DEFAULT_PATTERN, "how location codes are written"),
    "rank": Setting("lowest-best", "lowest-best or highest-best: which way the exported rank runs"),
}

DEFAULTS = {name: s.default for name, s in SETTINGS.items() if s.default is not None}

POLICY_SETTINGS = {
    "random": (),
    "col": ("demand",),
    "pol": ("demand",),
    "class": ("skew", "boundaries", "classes"),
    "turnover": ("skew",),
}


def as_text(value: Any) -> str:
    """A value as a flag or a URL holds it, with no digit lost."""
    if isinstance(value, tuple | list):
        return ",".join(map(as_text, value))
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    return str(value).strip()


def merged(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, str]:
    """``changes`` over ``settings``, all as text. None or a blank removes a setting."""
    texts = {k: as_text(v) for k, v in {**settings, **changes}.items() if v is not None}
    return {name: text for name, text in texts.items() if text}
