"""What was observed, against what the model says."""

import numpy as np

from contour.arrays import Floats
from contour.rack import Rack
from contour.simulation.experiment import Simulation
from layouts.shared.figure import ACCENT, INK, Figure, axis, figure, line, point, top_legend
from layouts.shared.text import time_axis

MOST_POINTS = 400


def convergence_figure(found: Simulation, model: float, rack: Rack) -> Figure:
    cycles, means = (values.tolist() for values in found.running_mean)
    tip = "Mean of %{x:,} cycles: %{y:.5~g}<extra></extra>"
    interval = {"array": [found.half_width], "color": ACCENT}
    end = {"error_y": interval, "hovertemplate": tip, "showlegend": False}
    return figure(
        [
            line(cycles, means, ACCENT, name="mean so far", hovertemplate=tip),
            line([cycles[0], cycles[-1]], [model] * 2, INK, 1.5, "dash", name="model"),
            point(cycles[-1], found.dual_command, "circle", ACCENT, 8) | end,
        ],
        xaxis=axis("cycles", type="log", dtick=1),
        yaxis=axis(time_axis(rack)),
        showlegend=True,
        legend=top_legend(),
    )


def frequency_figure(found: Simulation, shares: Floats) -> Figure:
    """A logarithmic scale where skew would flatten all but the first priorities."""
    shown = np.unique(np.linspace(0, len(shares) - 1, MOST_POINTS).round().astype(int))
    x = (shown + 1).tolist()
    tip = "Priority %{x}: %{y:.3%}<extra></extra>"
    dots = {"mode": "markers", "marker": {"color": ACCENT, "size": 4, "opacity": 0.6}}
    steep = shares[-1] > 0 and shares[0] > 20 * shares.mean() and shares[-1] > 0.01 * shares.mean()
    scale = {"type": "log", "dtick": 1} if steep else {"rangemode": "tozero"}
    return figure(
        [
            line(x, found.frequency[shown].tolist(), ACCENT, name="observed", hovertemplate=tip)
            | dots,
            line(x, shares[shown].tolist(), INK, 1.5, name="model, p(j)", hovertemplate=tip),
        ],
        margin={"l": 72, "r": 16, "t": 8, "b": 44},
        xaxis=axis("priority j"),
        yaxis=axis("share of storages", tickformat=".3~%", **scale),
        showlegend=True,
        legend=top_legend(),
    )
