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
    "classes": Setting(None, "2 to 5: find the best boundaries for this many classes instead"),
    "layout": Setting("omega", "omega, or best for the layout that optimize finds"),
    "length": Setting(None, "metres; with height and speed it sets b and puts times in seconds"),
    "height": Setting(None, "metres"),
    "speed": Setting(None, "HORIZONTAL,VERTICAL in m/s"),
    "acceleration": Setting(None, "HORIZONTAL,VERTICAL in m/s² (default: no acceleration phase)"),
    "handling": Setting("0", "seconds for each pick-up or deposit"),
    "output": Setting(None, "U,V of a separate output point (default: same as io)"),
    "faces": Setting("1", "1 or 2 faces an aisle"),
    "aisles": Setting("1", "identical aisles, each with its own crane"),
    "blocked": Setting(None, "a table file with column, row and optionally face"),
    "dual-share": Setting("1", "share of cycles that are dual, from 0 to 1"),
    "utilization": Setting("1", "share of the time that a crane works, from 0.01 to 1"),
    "required-rate": Setting(None, "loads an hour, in plus out, to size the number of aisles for"),
    "pattern": Setting(DEFAULT_PATTERN, "how location codes are written"),
    "rank": Setting("lowest-best", "lowest-best or highest-best: which way the exported rank runs"),
}

CRANE_SETTINGS = ("length", "height", "speed", "acceleration", "handling")

DEFAULTS = {name: s.default for name, s in SETTINGS.items() if s.default is not None}

POLICY_SETTINGS = {
    "random": (),
    "col": ("demand",),
    "pol": ("demand",),
    "class": ("skew", "boundaries", "classes"),
    "turnover": ("skew",),
}

_CHOSEN_BY = {"omega": "layout", "boundaries": "classes"}


def as_text(value: Any) -> str:
    """A value as a flag or a URL holds it, with no digit lost."""
    if isinstance(value, tuple | list):
        nested = any(isinstance(part, tuple | list) for part in value)
        return (";" if nested else ",").join(map(as_text, value))
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    return str(value).strip()


def merged(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, str]:
    """``changes`` over ``settings``, all as text. None or a blank removes a setting."""
    texts = {k: as_text(v) for k, v in {**settings, **changes}.items() if v is not None}
    return {name: text for name, text in texts.items() if text}


def overridden(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, str]:
    """Like ``merged``, but setting something by hand takes it back from what was choosing it."""
    undone = {_CHOSEN_BY[name]: None for name in changes if name in _CHOSEN_BY}
    return merged(settings, {**undone, **changes})
