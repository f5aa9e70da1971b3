"""Colours and defaults that all figures share."""

import base64
import math
from functools import lru_cache
from typing import Any

import numpy as np
from plotly.colors import sample_colorscale, sequential

Figure = dict[str, Any]

INK = "#1b2733"
MUTED = "#566573"
GRID = "#e6eaee"
ACCENT = "#0b6b7a"
MARK = "#c2410c"
"""What the user can move: the I/O point and the current ω."""

BETTER_FIRST = [[k / 9, colour] for k, colour in enumerate(sequential.Viridis_r)]
FONT = "Inter, system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif"


@lru_cache(maxsize=32)
def colours_between(first: float, last: float, count: int) -> list[str]:
    """Evenly spaced colours on the one scale, which runs from 0 (best) to 1 (worst)."""
    return list(sample_colorscale(sequential.Viridis_r, np.linspace(first, last, count).tolist()))


def packed(values: np.ndarray, dtype: str = "f4") -> dict[str, str]:
    """An array in plotly's binary form, which is smaller and faster than JSON numbers."""
    data = base64.b64encode(values.astype("<" + dtype).tobytes()).decode()
    return {"dtype": dtype, "bdata": data, "shape": ",".join(map(str, values.shape))}


def unpacked(array: dict[str, str]) -> np.ndarray:
    values = np.frombuffer(base64.b64decode(array["bdata"]), "<" + array["dtype"])
    return values.astype(float).reshape([int(count) for count in array["shape"].split(",")])


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 6},
        "fixedrange": True,
        "zeroline": False,
        "ticks": "",
        "ticklabelstandoff": 3,
        "gridcolor": GRID,
        **more,
    }


def round_ticks(low: float, high: float, most: float) -> np.ndarray:
    """At most about ``most`` multiples of 1, 2 or 5 × 10ⁿ between two values."""
    least = (high - low) / most
    power = 10.0 ** math.floor(math.log10(least))
    step = next((k * power for k in (1, 2, 5) if k * power >= least), 10 * power)
    return np.arange(math.ceil(low / step), math.floor(high / step + 1e-9) + 1) * step


def figure(data: list[dict[str, Any]], **layout: Any) -> Figure:
    defaults = {
        "font": {"family": FONT, "size": 12, "color": MUTED},
        "margin": {"l": 60, "r": 16, "t": 8, "b": 44},
        "showlegend": False,
        "dragmode": False,
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": INK, "bordercolor": INK, "font": {"color": "white"}},
    }
    return {"data": data, "layout": defaults | layout}


def line(x: Any, y: Any, colour: str, width: float = 2, dash: str = "solid", **more: Any) -> Figure:
    style = {"color": colour, "width": width, "dash": dash}
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "line": style, **more}


def point(x: float, y: float, symbol: str, colour: str, size: int = 12, **more: Any) -> Figure:
    marker = {
        "symbol": symbol,
        "color": colour,
        "size": size,
        "line": {"color": "white", "width": 1.5},
    }
    return {
        "type": "scatter",
        "mode": "markers",
        "x": [x],
        "y": [y],
        "marker": marker,
        "cliponaxis": False,
        **more,
    }


def top_legend() -> dict[str, Any]:
    return {
        "orientation": "h",
        "x": 0,
        "y": 1,
        "yanchor": "bottom",
        "itemclick": False,
        "itemdoubleclick": False,
    }
