"""The Size tab's run."""

from dash import html
from dash.development.base_component import Component

from callbacks.jobs.task import Result, Task, shown
from callbacks.page_state import MOST
from contour.checks import InputError
from contour.design.equal_stock import alternatives
from contour.design.sizing import Sizing, brief
from contour.scenario.units import UNITS
from layouts.shared.presets import sizing_settings
from layouts.size.panel import result


def sizing_of(task: Task) -> Sizing:
    return Sizing(brief(sizing_settings(task.page.scenario.settings)), task.progress)


def cards(task: Task, sizing: Sizing) -> list[Component]:
    task.progress(0.8, "Trying other policies")
    unit, most = UNITS[task.page.view["units"]]["length"], (MOST["columns"], MOST["rows"])
    return result(sizing, alternatives(sizing), unit, most, not task.page.scenario.rack.speed)


def nothing_fits(error: InputError) -> list[Component]:
    return [html.P(f"Nothing fits. {error.message}", className="banner", role="alert")]


def run(task: Task) -> Result:
    try:
        sizing = sizing_of(task)
    except InputError as error:
        return shown("size-result", nothing_fits(error))
    return shown("size-result", cards(task, sizing))
