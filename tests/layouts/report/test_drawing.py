import base64
import struct
import zlib

import numpy as np
import pytest

from layouts.report.drawing import drawing
from layouts.report.raster import heatmap
from layouts.shared.figure import axis, figure, line
from layouts.shared.rack_figure import cells


def test_a_line_passes_through_the_ticks_of_its_values():
    own = figure([line([0, 40], [0.1, 0.3], "red")], xaxis=axis(), yaxis=axis(tickformat=".0%"))
    (picture,) = drawing(own, "")
    ticks = {text.text: text for text in picture.iter("text")}
    (drawn,) = (own for own in picture.iter("polyline") if own.get("stroke") == "red")
    ends = [float(own) for point in drawn.get("points").split() for own in point.split(",")]
    wanted = [("0", "x"), ("10%", "y"), ("40", "x"), ("30%", "y")]
    assert ends == pytest.approx([float(ticks[text].get(way)) for text, way in wanted])
    assert ends[3] < ends[1]


def test_row_one_is_at_the_bottom_of_an_image():
    trace = cells(np.array([[1, 2], [2, 2]]), colorscale=[[0, "#ff0000"], [1, "#0000ff"]])
    png = base64.b64decode(heatmap(trace, 2, 2).partition(",")[2])
    width, height = struct.unpack(">II", png[16:24])
    rows = np.frombuffer(zlib.decompress(png[41:-16]), np.uint8).reshape(height, -1)
    red = rows[:, 1:].reshape(height, width, 3)[..., 0] == 255
    assert red.sum() == red[height // 2 :, : width // 2].sum() == width * height / 4
