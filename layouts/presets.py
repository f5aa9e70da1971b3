"""Scenarios to start from."""

from typing import NamedTuple


class Preset(NamedTuple):
    label: str
    settings: dict[str, str]


def _figure(number: int, label: str, omega: int, plot: str, **more: str) -> Preset:
    return Preset(f"Figure {number}: {label}", {"omega": str(omega), "enlarge": plot, **more})


PRESETS = {
    "start": Preset("Starting scenario", {}),
    "figure-1": _figure(1, "ordinal index, ω = 1", 1, "ordinal-heatmap"),
    "figure-2": _figure(2, "priorities, ω = 1", 1, "priority-heatmap"),
    "figure-3": _figure(3, "b = 1, ω = 0", 0, "none"),
    "figure-4": _figure(4, "b = 1, ω = 2", 2, "none"),
    "figure-5": _figure(5, "b = 0.75, ω = 0", 0, "none", rows="15"),
    "figure-6": _figure(6, "b = 0.75, ω = 2", 2, "none", rows="15"),
    "figure-7": _figure(7, "I/O at mid-floor, ω = 1", 1, "none", rows="15", io="0.5,0"),
}
