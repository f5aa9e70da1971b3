"""Every setting, declared once.

Flags, URL keys, file keys, the sidebar's plain fields, units and messages all follow from here.
"""

from collections.abc import Mapping
from typing import Any

from contour import checks
from contour.policies import read_boundaries, read_fill, read_skew
from contour.rack import HANDLING, MAX_LOCATIONS, METRES
from contour.scenario.codes import DEFAULT_PATTERN
from contour.scenario.parsers import (
    ByRows,
    Checked,
    Choice,
    Number,
    Pair,
    Text,
    Whole,
    plain_numbers,
    plain_ratio,
)
from contour.scenario.setting import Condition, Setting

MAX_AISLES = 100
POLICIES = {
    "random": "Pure random",
    "col": "Closest open location",
    "pol": "Best open location",
    "class": "Class-based",
    "turnover": "Turnover-based",
}


def _under(*policies: str, hides: bool = True) -> Condition:
    return Condition(
        lambda s: None if s.policy_name in policies else f"under --policy {s.policy_name}", hides
    )


_IN_SECONDS = Condition(
    lambda s: None if s.rack.speed else "without --length, --height and --speed", hides=False
)
_FOR_LOADS = Condition(lambda s: "without a file of loads", hides=False)
_FILLED = Condition(
    lambda s: (
        None
        if s.depth == 2 or s.policy_name in ("class", "turnover")
        else f"under --policy {s.policy_name}"
    )
)
_DOUBLE_DEEP = Condition(lambda s: None if s.depth == 2 else "without --depth 2")
_SIZING = Condition(lambda s: "except in 'contour size'", hides=False)
_POINT = Pair(checks.point)
_PER_AXIS = Pair(checks.per_axis, "numbers above 0")


class Settings:
    """A setting without a default is None until it is given."""

    values: dict[str, Any]

    columns = Setting(
        Whole(1, MAX_LOCATIONS),
        "20",
        "Columns",
        "cells along the face",
        hint="Locations along the aisle",
        of_rack=True,
    )
    rows = Setting(
        Whole(1, MAX_LOCATIONS),
        "20",
        "Rows",
        "cells up the face",
        hint="Locations from floor to top",
        of_rack=True,
    )
    shape_factor = Setting(
        Checked(checks.positive),
        None,
        "Shape factor b",
        "b, vertical time over horizontal time (default: rows/columns)",
        of_rack=True,
    )
    io = Setting(
        _POINT,
        "0,0",
        "I/O point",
        "U,V: the I/O point, as fractions of the length and of the height",
        halves=("I/O point along, u", "I/O point up, v"),
        of_rack=True,
    )
    given_omega = Setting(
        Checked(lambda _, text: checks.omega(text)),
        "2",
        "One-way weight ω",
        "weight of one-way travel in the ranking: 0 or more, or inf",
        name="omega",
        applies=_under("random", "pol", "class", "turnover", hides=False),
        chosen_by="layout",
    )
    policy_name = Setting(Choice(POLICIES), "pol", "Storage", ", ".join(POLICIES), name="policy")
    demand = Setting(
        Checked(checks.positive),
        "0.7",
        "Demand δ",
        "arrival rate x mean stay / locations, for pol and col",
        applies=_under("pol", "col"),
    )
    skew = Setting(
        Checked(lambda _, text: read_skew(text), plain_ratio),
        "20/70",
        "Skew s",
        "s, or loads/moves in percent, for class and turnover",
        applies=_under("class", "turnover"),
    )
    given_fill = Setting(
        Checked(lambda _, text: read_fill(text)),
        None,
        "Fill",
        "share of the locations that hold a load, for class, turnover and double-deep (default: "
        "1; double-deep, 0.9)",
        name="fill",
        applies=_FILLED,
    )
    boundaries = Setting(
        Checked(lambda _, text: read_boundaries(text), plain_numbers),
        "0.2,0.5",
        "Boundaries",
        "cumulative shares of locations, for class",
        hint="Shares of locations at which each class ends",
        applies=_under("class"),
        chosen_by="classes",
    )
    classes = Setting(
        Whole(2, 5),
        None,
        "Classes",
        "2 to 5: find the best boundaries for this many classes instead",
        applies=_under("class"),
    )
    layout_name = Setting(
        Choice({"omega": "Ranked by ω", "best": "The best layout"}),
        "omega",
        "Layout",
        "omega, or best for the layout that optimize finds",
        name="layout",
    )
    length = Setting(
        Number(*METRES),
        None,
        "Rack length",
        "metres; with height and speed it sets b and puts times in seconds",
        quantity="length",
        section="crane",
        of_rack=True,
    )
    height = Setting(
        Number(*METRES),
        None,
        "Rack height",
        "metres",
        quantity="length",
        section="crane",
        of_rack=True,
    )
    speed = Setting(
        _PER_AXIS,
        None,
        "Drive and lift speed",
        "HORIZONTAL,VERTICAL in m/s",
        quantity="speed",
        section="crane",
        halves=("Drive speed", "Lift speed"),
        of_rack=True,
    )
    acceleration = Setting(
        _PER_AXIS,
        None,
        "Drive and lift acceleration",
        "HORIZONTAL,VERTICAL in m/s² (default: no acceleration phase)",
        quantity="acceleration",
        section="crane",
        halves=("Drive acceleration", "Lift acceleration"),
        empty="none",
        of_rack=True,
    )
    handling = Setting(
        Number(*HANDLING),
        "0",
        "Handling",
        "seconds for each pick-up or deposit",
        quantity="time",
        section="crane",
        hint="For each pick-up or deposit",
        of_rack=True,
    )
    faces = Setting(
        Whole(1, 2, ("One", "Two, left and right")),
        "1",
        "Faces",
        "1 or 2 faces an aisle",
        section="aisle",
        of_rack=True,
    )
    depth = Setting(
        Whole(1, 2, ("Single-deep", "Double-deep")),
        "1",
        "Depth",
        "1 or 2 loads a lane",
        section="aisle",
        always_saved=False,
    )
    rear_handling = Setting(
        Number(*HANDLING),
        "0",
        "Rear handling",
        "extra seconds to reach a rear place",
        quantity="time",
        applies=_DOUBLE_DEEP,
        section="aisle",
        hint="Extra, to reach a rear place",
        always_saved=False,
    )
    aisles = Setting(
        Whole(1, MAX_AISLES),
        "1",
        "Aisles",
        "identical aisles, each with its own crane",
        section="aisle",
        hint="Identical, each with its own crane",
    )
    output = Setting(
        _POINT,
        None,
        "Output point",
        "U,V of a separate output point (default: same as io)",
        section="aisle",
        halves=("Output point along", "Output point up"),
        hint="From 0 to 1, if loads leave elsewhere",
        empty="as I/O",
        of_rack=True,
    )
    blocked = Setting(
        Text(),
        None,
        "Blocked",
        "a table file of codes, or of column, row and optionally face and aisle",
        section="aisle",
        empty="3-5,1-2;7,4",
        of_rack=True,
    )
    weight_limits = Setting(
        ByRows(),
        None,
        "Weight limits",
        "kg by rows, as in 1-4:1000,5-14:600",
        applies=_FOR_LOADS,
        section="limits",
        hint="In kg, by rows. Your items need a weight",
        empty="1-4:1000,5-14:600",
    )
    height_limits = Setting(
        ByRows(),
        None,
        "Height limits",
        "metres by rows, as in 1-2:2.1,3-14:1.4",
        applies=_FOR_LOADS,
        section="limits",
        hint="In metres, by rows",
        empty="1-2:2.1,3-14:1.4",
    )
    dual_share = Setting(
        Number(0, 1),
        "1",
        "Dual cycles",
        "share of cycles that are dual, from 0 to 1",
        quantity="share",
        applies=_IN_SECONDS,
        section="throughput",
        hint="The rest are single: one load in or out",
    )
    utilization = Setting(
        Number(0.01, 1),
        "1",
        "Utilization",
        "share of the time that a crane works, from 0.01 to 1",
        quantity="share",
        applies=_IN_SECONDS,
        section="throughput",
        hint="Share of the hour that a crane works",
    )
    required_rate = Setting(
        Number(0, 1e9, grouped=True),
        None,
        "Required rate",
        "loads an hour, in plus out, to size the number of aisles for",
        quantity="rate",
        applies=_IN_SECONDS,
        section="throughput",
        hint="In plus out, for all aisles",
    )
    capacity = Setting(
        Whole(1, MAX_LOCATIONS),
        None,
        "Locations needed",
        "locations that a new system needs, in all aisles",
        applies=_SIZING,
        section="size",
    )
    building = Setting(
        _PER_AXIS,
        None,
        "Building",
        "LENGTH,HEIGHT in metres: the longest and highest rack allowed",
        quantity="length",
        applies=_SIZING,
        section="size",
        halves=("Longest rack", "Highest rack"),
    )
    cell = Setting(
        _PER_AXIS,
        None,
        "Cell",
        "WIDTH,HEIGHT in metres of one location, with its share of the steel",
        quantity="length",
        applies=_SIZING,
        section="size",
        halves=("Cell width", "Cell height"),
    )
    pattern_text = Setting(
        Text(),
        DEFAULT_PATTERN,
        "Pattern",
        "how location codes are written",
        name="pattern",
        section="codes",
    )
    rank = Setting(
        Choice({"lowest-best": "1 is best", "highest-best": "Highest is best"}),
        "lowest-best",
        "Exported rank",
        "lowest-best or highest-best: which way the exported rank runs",
        section="codes",
        hint="Business Central picks from the highest bin ranking first; "
        "Odoo's put-away add-ons take the lowest sequence",
    )


SETTINGS: dict[str, Setting[Any]] = {
    setting.name: setting for setting in vars(Settings).values() if isinstance(setting, Setting)
}
DEFAULTS = {name: s.default for name, s in SETTINGS.items() if s.default is not None}
RACK_SETTINGS = tuple(name for name, s in SETTINGS.items() if s.of_rack)
CRANE_SETTINGS = tuple(name for name, s in SETTINGS.items() if s.section == "crane")


def as_text(value: Any) -> str:
    """A value as a flag or a URL holds it, with no digit lost."""
    if isinstance(value, tuple | list):
        nested = any(isinstance(part, tuple | list) for part in value)
        return (";" if nested else ",").join(map(as_text, value))
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    return str(value).strip()


def by_name(settings: Mapping[str, Any]) -> dict[str, Any]:
    """``Shape_Factor`` is ``shape-factor``."""
    return {str(name).lower().replace("_", "-"): value for name, value in settings.items()}


def merged(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, str]:
    """``changes`` over ``settings``, all as tidy text. None or a blank removes a setting."""
    texts = {k: as_text(v) for k, v in {**settings, **changes}.items() if v is not None}
    return {k: SETTINGS[k].parser.tidy(v) if k in SETTINGS else v for k, v in texts.items() if v}


def overridden(settings: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, str]:
    """Like ``merged``, but setting something by hand takes it back from what was choosing it."""
    undone = {SETTINGS[name].chosen_by: None for name in changes if name in SETTINGS}
    return merged(settings, {**undone, **changes})
