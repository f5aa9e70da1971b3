"""The sidebar's folded sections. Each has a plain field for every setting that names it."""

from dash import html
from dash.development.base_component import Component

from contour.scenario.settings import SETTINGS
from contour.scenario.units import SYSTEMS
from layouts.shared.fields import fields
from layouts.shared.presets import CRANES
from layouts.shared.widgets import button, field, select, toggle

TITLES = {
    "crane": "Real dimensions",
    "aisle": "Aisles and blocked locations",
    "limits": "Weight and height limits",
    "throughput": "Throughput",
    "codes": "Location codes",
}


def sections() -> dict[str, Component]:
    cranes = {"none": "None: normalized time", "": "My own values"}
    cranes |= {key: preset.label for key, preset in CRANES.items()}
    examples = "Examples are plausible, not a maker's data"
    blocking = [
        toggle("Select on the rack", "click", "block", "switch"),
        button("Load a list", data_choose="blocked"),
        button("Clear", data_set={"blocked": None}),
    ]
    content: dict[str, list[Component]] = {name: [] for name in TITLES}
    content["crane"] = [
        field("crane", "Crane", select(cranes, state_only="", id="crane"), examples, "wide"),
        field("units", "Units", select(SYSTEMS, id="units"), kind="wide"),
    ]
    content["throughput"] = [html.P("Needs real dimensions.", className="help for-normalized")]
    for setting in SETTINGS.values():
        if setting.section in TITLES:
            content[setting.section] += fields(setting)
    content["aisle"].append(html.Div(blocking, className="row small"))
    return {
        name: html.Details([html.Summary(title), *content[name]], id=f"{name}-section")
        for name, title in TITLES.items()
    }


def hiding_rules() -> str:
    """CSS that hides a control while its setting has no effect. Each frame lists those."""
    names = [name for name, s in SETTINGS.items() if s.applies and s.applies.hides]
    return ",".join(f'[data-idle~="{name}"] .for-{name}' for name in names) + "{display:none}"
