"""The units that the page offers. Scenarios themselves are always in metres and seconds."""

Unit = tuple[str, float]
"""A name, and its size in SI units."""

FOOT = 0.3048
SYSTEMS = {"m-s": "metres, m/s", "m-min": "metres, m/min", "feet": "feet, ft/min"}

_METRIC: dict[str, Unit] = {
    "length": ("m", 1),
    "height": ("m", 1),
    "speed": ("m/s", 1),
    "acceleration": ("m/s²", 1),
}
UNITS: dict[str, dict[str, Unit]] = {
    "m-s": _METRIC,
    "m-min": _METRIC | {"speed": ("m/min", 1 / 60)},
    "feet": {
        "length": ("ft", FOOT),
        "height": ("ft", FOOT),
        "speed": ("ft/min", FOOT / 60),
        "acceleration": ("ft/s²", FOOT),
    },
}


def factor(system: str, setting: str) -> float:
    """Times this, what is typed for a setting gives its value."""
    if setting in ("dual-share", "utilization"):
        return 0.01
    return UNITS[system].get(setting, ("", 1))[1]
