"""Heatmaps and contour lines as embedded images."""

import base64
import struct
import zlib
from typing import Any

import numpy as np
from plotly.colors import hex_to_rgb, unlabel_rgb

from contour.arrays import Floats
from layouts.shared.figure import Figure, unpacked
from layouts.shared.rack_figure import BLOCKED

FINENESS = 3
"""Image pixels to a pixel of the page: about 300 an inch."""


def rgb(colour: str) -> tuple[float, ...]:
    colour = "#ffffff" if colour == "white" else colour
    return tuple(hex_to_rgb(colour) if colour.startswith("#") else unlabel_rgb(colour))


def _coloured(shares: Floats, scale: list[list[Any]]) -> Floats:
    stops, colours = [at for at, _ in scale], np.array([rgb(colour) for _, colour in scale])
    image = np.stack([np.interp(shares, stops, own) for own in colours.T], axis=-1)
    image[np.isnan(shares)] = rgb(BLOCKED)
    return image


def cell_colours(trace: Figure) -> Floats:
    """[row, column, red green blue]."""
    z = unpacked(trace["z"])
    low, high = (trace["zmin"], trace["zmax"]) if "zmin" in trace else (np.nanmin(z), np.nanmax(z))
    return _coloured((z - low) / (high - low or 1), trace["colorscale"])


def _png(image: Floats) -> str:
    """The first row is the bottom one."""
    height, width, _ = image.shape
    rows = np.pad(image[::-1].astype(np.uint8).reshape(height, -1), ((0, 0), (1, 0)))
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(rows.tobytes()),
        b"IEND",
    )
    content = b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(own) - 4) + own + struct.pack(">I", zlib.crc32(own)) for own in chunks
    )
    return "data:image/png;base64," + base64.b64encode(content).decode()


def _samples(pixels: float) -> Floats:
    count = max(round(FINENESS * pixels), 1)
    return (np.arange(count) + 0.5) / count


def heatmap(trace: Figure, width: float, height: float) -> str:
    """Enlarged here, as PDF viewers would blur one pixel a cell."""
    colours = cell_colours(trace)
    rows, columns = (
        (_samples(pixels) * count).astype(int)
        for pixels, count in zip((height, width), colours.shape, strict=False)
    )
    return _png(colours[np.ix_(rows, columns)])


def contours(trace: Figure, width: float, height: float) -> str:
    z = unpacked(trace["z"])
    for at, pixels in ((unpacked(trace["x"]), width), (unpacked(trace["y"]), height)):
        wanted = at[0] + _samples(pixels) * (at[-1] - at[0])
        z = np.array([np.interp(wanted, at, line) for line in z]).T
    start, end, size = (trace["contours"][name] for name in ("start", "end", "size"))
    last = int((end - start) / size) + 1
    band = np.clip(np.floor((z - start) / size) + 1, 0, last)
    image = _coloured(band / last, trace["colorscale"])
    for axis in (0, 1):
        edge = np.abs(np.diff(band, axis=axis, prepend=np.nan)) > 0
        image[edge | np.roll(edge, -1, axis)] = 240
    return _png(image)
