"""What each thing that the user does on the page does to the settings."""

import re
from typing import Any

from callbacks.reading import Page, Settings, known
from contour import checks
from contour.curve import OMEGAS
from contour.settings import SETTINGS, merged
from layouts.presets import PRESETS
from layouts.readouts import nearest_omega

Changes = dict[str, Any]
_CHOSEN_BY = {"omega": "layout", "boundaries": "classes"}


def apply_edit(draft: Settings, page: Page, control: str, value: Any) -> Settings:
    """``page`` is the last good state, which gives the other half of a pair."""
    changes = _changes(draft, page, control, value)
    # Setting something by hand takes it back from whatever was choosing it.
    undone = {_CHOSEN_BY[name]: None for name in changes if name in _CHOSEN_BY}
    return known(merged(draft, undone | changes))


def _changes(draft: Settings, page: Page, control: str, value: Any) -> Changes:
    match control:
        case "set":
            return dict(value)
        case "load":
            return dict.fromkeys(SETTINGS) | dict(value)
        case "preset" if value in PRESETS:
            return dict.fromkeys([*SETTINGS, "enlarge"]) | PRESETS[value].settings
        case "omega":
            return {"omega": OMEGAS[checks.whole("omega", value, 0, len(OMEGAS) - 1)]}
        case "curve-click":
            policy = {"policy": "pol"} if page.scenario.policy_name == "col" else {}
            return {"omega": OMEGAS[nearest_omega(checks.within("omega", value, 0, 1))], **policy}
        case "rack-click":
            return {"io": _point(page, value)}

    name = control.removesuffix("-box")
    if isinstance(value, str) and name not in ("boundaries", "pattern"):
        value = re.sub(r"^(\s*\d+),(\d{1,2}|(?<=^0,)\d+)\s*$", r"\1.\2", value)  # a decimal comma
    if name.endswith(("-x", "-y")):
        return _half_of_pair(draft, name[:-2], name.endswith("-y"), value)
    return {name: value}


def _half_of_pair(draft: Settings, name: str, second: bool, value: Any) -> Changes:
    halves = [*draft.get(name, "0,0").split(","), "0"][:2]
    halves[second] = str(value).strip() or "0"
    return {name: halves}


def _point(page: Page, click: Any) -> list[float]:
    """A click as fractions, snapped to the nearest cell centre or edge, or to a wall if near."""
    rack = page.scenario.rack
    point = []
    for at, count in zip(click[:2], (rack.columns, rack.rows), strict=True):
        fraction = checks.within("io", at, 0, 1)
        fraction = round(fraction) if abs(fraction - 0.5) > 0.47 else fraction
        point.append(round(round(fraction * 2 * count) / (2 * count), 6))
    return point
