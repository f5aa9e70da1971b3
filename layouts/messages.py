"""Messages for the boxes that hold other units, or half a pair, than the scenario does."""

from collections.abc import Mapping

from contour.settings import CRANE_SETTINGS

_ALLOWED = {
    "length": "Rack length must be a number above 0, up to 100 km.",
    "height": "Rack height must be a number above 0, up to 100 km.",
    "speed": "Drive speed and lift speed must both be numbers above 0.",
    "acceleration": "Both accelerations must be numbers above 0, or both empty.",
    "dual-share": "Dual cycles must be from 0 to 100%.",
    "utilization": "Utilization must be from 1 to 100%.",
}
_STILL_NEEDED = {"length": "rack length", "height": "rack height", "speed": "drive and lift speed"}


def in_page_terms(errors: Mapping[str, str], draft: Mapping[str, str]) -> dict[str, str]:
    """A half-entered data sheet is asked to be completed, not called wrong."""
    messages = {}
    for name, message in errors.items():
        halves = draft.get(name, "").split(",")
        if name in _STILL_NEEDED and name not in draft:
            missing = [label for key, label in _STILL_NEEDED.items() if key not in draft]
            message = f"For times in seconds, enter the {', and the '.join(missing)} too."
        elif name in CRANE_SETTINGS and len(halves) == 2 and "" in halves:
            message = f"Enter the {'lift' if halves[0] else 'drive'} {name} too."
        messages[name] = _ALLOWED.get(name, message) if message == errors[name] else message
    return messages
