"""Where a figure's axes put a value, and their ticks."""

from typing import Any, NamedTuple

import numpy as np

from layouts.shared.figure import Figure, round_ticks


class Scale(NamedTuple):
    """From the values ``low`` and ``high`` to the pixels ``start`` and ``end``."""

    axis: dict[str, Any]
    low: float
    high: float
    start: float
    end: float
    names: tuple[str, ...] = ()
    """Of an axis of categories."""

    def at(self, value: Any) -> float:
        value = self.names.index(value) if self.names else value
        return self.part((value - self.low) / (self.high - self.low))

    def part(self, share: float) -> float:
        return float(self.start + share * (self.end - self.start))

    @property
    def pixels(self) -> float:
        return abs(self.end - self.start)

    def ticks(self) -> list[tuple[float, str]]:
        if self.names:
            return [(self.at(name), name) for name in self.names]
        if "tickvals" in self.axis:
            return list(
                zip(map(self.at, self.axis["tickvals"]), self.axis["ticktext"], strict=True)
            )
        most = min(
            self.pixels / (50 if self.start < self.end else 28),
            (self.high - self.low) / self.axis.get("dtick", 1e-300),
        )
        factor, suffix = 1, self.axis.get("ticksuffix", "")
        if self.axis.get("tickformat", "").endswith("%"):
            factor, suffix = 100, "%"
        values = round_ticks(self.low, self.high, max(most, 1))
        return [(self.at(value), f"{value * factor + 0.0:,.10g}{suffix}") for value in values]


def axis_of(trace: Figure, way: str) -> str:
    """``x``, ``y``, ``x2`` or ``y2``."""
    return str(trace.get(f"{way}axis", way))


def categories(figure: Figure) -> tuple[str, ...]:
    bars = (trace for trace in figure["data"] if trace["type"] == "bar")
    return tuple(dict.fromkeys(name for trace in bars for name in trace["y"]))


def scale(figure: Figure, name: str, start: float, end: float) -> Scale:
    way = name[0]
    axis = figure["layout"][f"{way}axis{name[1:]}"]
    start, end = (start + share * (end - start) for share in axis.get("domain", (0, 1)))
    if way == "y" and (names := categories(figure)):
        return Scale(axis, len(names) - 0.5, -0.5, start, end, names)
    if "range" in axis:
        low, high = axis["range"]
    else:
        values = np.hstack([0, *(own[way] for own in figure["data"] if axis_of(own, way) == name)])
        low, high = 1.05 * np.nanmin(values), 1.05 * np.nanmax(values)
    return Scale(axis, low, high if high > low else low + 1, start, end)
