"""The four live figures, each redrawn only when something that it shows has changed."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from callbacks.page_state import Page, shown_face
from contour.arrays import Floats
from contour.design.comparison import Comparison, compare, curves, omegas_for
from contour.paper import experiment
from contour.policies import ClassBased, Turnover
from contour.scenario.settings import RACK_SETTINGS
from contour.scenario.units import UNITS
from layouts.explore.contours import contour_figure
from layouts.explore.curve import curve_figure
from layouts.shared.figure import Figure
from layouts.shared.heatmaps import ordinal_figure, priority_figure
from layouts.shared.rack_figure import Canvas


def canvas_for(page: Page, size: Any = (0, 0), detail: bool = True) -> Canvas:
    width, height = (min(int(side), 4000) for side in size)
    return Canvas(width, height, detail, shown_face(page), UNITS[page.view["units"]]["length"])


def live_canvas(name: str, page: Page, size: Any, detail: bool) -> Canvas:
    zoom = page.zoom if name.endswith("heatmap") else None
    return replace(canvas_for(page, size, detail), zoom=zoom)


def fingerprint(name: str, page: Page, canvas: Canvas) -> str:
    """Equal for two requests only if the figure would be the same, hover and cell text aside."""
    scenario = page.scenario
    shown: list[Any] = [scenario.settings.get(key) for key in RACK_SETTINGS]
    shown += [scenario.omega, scenario.optimized and scenario.policy]
    if name == "omega-curve":
        shown += [
            scenario.policy,
            scenario.extra_time,
            page.view["curves"],
            page.settings.get("pin"),
        ]
    else:
        shown += [canvas.width, canvas.height, canvas.face, canvas.length_unit, canvas.zoom]
    if name == "priority-heatmap":
        policy = scenario.policy
        shown.append(replace(policy, skew=1) if isinstance(policy, ClassBased) else policy)
    return hashlib.sha256(repr(shown).encode()).hexdigest()[:16]


def draw(name: str, page: Page, against: Comparison, canvas: Canvas) -> Figure:
    scenario = page.scenario
    match name:
        case "contour-plot":
            omega = None if scenario.optimized else scenario.omega
            return contour_figure(scenario.layout, omega, canvas)
        case "ordinal-heatmap":
            return ordinal_figure(scenario.layout, canvas)
        case "priority-heatmap":
            return priority_figure(scenario.layout, scenario.policy, canvas)
    levels = {"best layout": scenario.times.dual_command} if scenario.optimized else {}
    return curve_figure(scenario.rack, against, levels, _other_curves(page))


def _other_curves(page: Page) -> dict[str, Floats]:
    others = _paper_curves(page)
    if page.pinned and page.pinned.rack.unit == page.scenario.rack.unit:
        pinned = compare(page.pinned)
        others["pinned"] = pinned.curve[np.isin(pinned.omegas, omegas_for(page.scenario))]
    return others


def _paper_curves(page: Page) -> dict[str, Floats]:
    """The paper's other demands or skews, under the scenario's own policy."""
    scenario = page.scenario
    if page.view["curves"] == "off" or scenario.policy_name == "random" or scenario.depth == 2:
        return {}
    series = (
        experiment.OPEN_LOCATION if scenario.policy_name in ("pol", "col") else experiment.TURNOVER
    )
    policies = series.policies()
    if isinstance(scenario.policy, ClassBased | Turnover):
        policies = [replace(scenario.policy, skew=skew) for skew in series.values]
    names = [f"{series.symbol} = {value:g}" for value in series.values]
    return dict(zip(names, curves(scenario.rack, omegas_for(scenario), *policies), strict=True))


def take_hover_data(pictures: Iterable[Figure]) -> Any:
    """The rack's figures all have the same hover data, which is most of a frame: send it once."""
    data = None
    for picture in pictures:
        for trace in picture["data"]:
            if "customdata" in trace and "meta" not in trace:  # a zoomed one has its own
                data, trace["customdata"] = trace["customdata"], "shared"
    return data
