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


def cards(task: Task) -> list[Component]:
    scenario = task.page.scenario
    try:
        sizing = Sizing(brief(sizing_settings(scenario.settings)), task.progress)
    except InputError as error:
        return [html.P(f"Nothing fits. {error.message}", className="banner", role="alert")]
    task.progress(0.8, "Trying other policies")
    unit, most = UNITS[task.page.view["units"]]["length"], (MOST["columns"], MOST["rows"])
    return result(sizing, alternatives(sizing), unit, most, not scenario.rack.speed)


def run(task: Task) -> Result:
    return shown("size-result", cards(task))
