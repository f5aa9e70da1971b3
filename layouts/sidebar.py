"""The controls of the scenario."""

from typing import Any, NamedTuple

from dash import dcc, html
from dash.development.base_component import Component

from contour.curve import OMEGAS
from contour.settings import POLICIES
from layouts.presets import PRESETS
from layouts.real_rack import sections
from layouts.text import omega_text
from layouts.widgets import attributes, box, button, error, field, select


class Slider(NamedTuple):
    label: str
    least: float
    most: float
    step: float
    help: str | None = None
    """None where each frame writes it."""


CLASSES = {"": "My own boundaries"} | {str(n): f"Best {n} classes" for n in range(2, 6)}

SLIDERS = {
    "columns": Slider("Columns", 1, 200, 1, "Locations along the aisle"),
    "rows": Slider("Rows", 1, 100, 1, "Locations from floor to top"),
    "shape-factor": Slider("Shape factor b", 0.05, 2, 0.01),
    "io-x": Slider("I/O point along, u", 0, 1, 0.01, "Where loads enter and leave: 0 is left"),
    "io-y": Slider("I/O point up, v", 0, 1, 0.01, "0 is the floor, 1 the top"),
    # It steps through OMEGAS, so that it can reach ∞ and land on round values.
    "omega": Slider("One-way weight ω", 0, len(OMEGAS) - 1, 1),
    "demand": Slider("Demand δ", 0.05, 2, 0.01),
    "skew": Slider("Skew s", 0.02, 1, 0.001),
}


def _slider(name: str, *extra: Component) -> Component:
    spec = SLIDERS[name]
    marks: Any = None
    if name == "omega":
        marks = {OMEGAS.index(w): omega_text(w) for w in (0, 0.5, 1, 2, 5, 10, OMEGAS[-1])}
    slider = dcc.Slider(
        id=name,
        min=spec.least,
        max=spec.most,
        step=spec.step,
        value=spec.least,
        marks=marks,
        updatemode="drag",
        allow_direct_input=False,
    )
    hint = html.Span(spec.help, id=f"{name}-help")
    return html.Div(
        [
            html.Label([html.Span(spec.label), box(name)]),
            slider,
            html.P([hint, *extra], className="help"),
            error(name),
        ],
        className=f"field slider for-{name}",
        **attributes(data_label=spec.label),
    )


def _policy() -> Component:
    boundaries, hint = (
        box("boundaries", kind="long"),
        "Shares of locations at which each class ends",
    )
    controls = [
        html.H2("Policy"),
        field("policy", "Storage", select(POLICIES, id="policy"), kind="wide"),
        _slider("demand"),
        _slider("skew"),
        field("classes", "Classes", select(CLASSES, id="classes"), kind="wide for-boundaries"),
        field("boundaries", "Boundaries", boundaries, hint, "for-boundaries"),
    ]
    return html.Div(controls, id="policy-section")


def sidebar() -> Component:
    presets = {"": "Your own scenario"} | {key: preset.label for key, preset in PRESETS.items()}
    follow = button("Follow rows/columns", "link follow", data_set={"shape-factor": None})
    return html.Aside(
        [
            button("Scenario controls", "fold", data_fold="sidebar", aria_expanded="true"),
            field("preset", "Preset", select(presets, state_only="", id="preset"), kind="wide"),
            html.H2("Rack"),
            _slider("columns"),
            _slider("rows"),
            _slider("shape-factor", follow),
            _slider("io-x"),
            _slider("io-y"),
            html.H2("Ranking"),
            _slider("omega", button("Rank by ω again", "link by-omega", data_set={"layout": None})),
            _policy(),
            *sections(),
        ],
        id="sidebar",
        **attributes(aria_label="Scenario"),
    )
