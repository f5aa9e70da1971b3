"""The sidebar's folded sections, for a real rack. The normalized model needs none of them."""

from dash import html
from dash.development.base_component import Component

from layouts.presets import CRANES
from layouts.units import SYSTEMS
from layouts.widgets import box, button, field, select, toggle

RANKS = {"lowest-best": "1 is best", "highest-best": "Highest is best"}


def _number(
    name: str, label: str, unit: str | None = None, hint: str = "", empty: str = ""
) -> Component:
    """Without ``unit``, each frame writes the one that was chosen."""
    suffix = html.Span(unit, id=f"{name}-unit", className="unit")
    return field(name, label, html.Span([box(name, empty), suffix], className="measure"), hint)


def _section(title: str, name: str, *children: Component) -> Component:
    return html.Details([html.Summary(title), *children], id=f"{name}-section")


def sections() -> list[Component]:
    cranes = {"none": "None: normalized time", "": "My own values"}
    cranes |= {key: preset.label for key, preset in CRANES.items()}
    blocking = [
        toggle("Select on the rack", "click", "block", "switch"),
        button("Load a list", data_choose="blocked"),
        button("Clear", data_set={"blocked": None}),
    ]
    return [
        _section(
            "Real dimensions",
            "crane",
            field(
                "crane",
                "Crane",
                select(cranes, state_only="", id="crane"),
                "Examples are plausible, not a maker's data",
                "wide",
            ),
            field("units", "Units", select(SYSTEMS, id="units"), kind="wide"),
            _number("length", "Rack length"),
            _number("height", "Rack height"),
            _number("speed-x", "Drive speed"),
            _number("speed-y", "Lift speed"),
            _number("acceleration-x", "Drive acceleration", empty="none"),
            _number("acceleration-y", "Lift acceleration", empty="none"),
            _number("handling", "Handling", "s", "For each pick-up or deposit"),
        ),
        _section(
            "Aisles and blocked locations",
            "aisle",
            field(
                "faces",
                "Faces",
                select({"1": "One", "2": "Two, left and right"}, id="faces"),
                kind="wide",
            ),
            _number("aisles", "Aisles", "", "Identical, each with its own crane"),
            _number("output-x", "Output point along", "", empty="as I/O"),
            _number(
                "output-y", "Output point up", "", "From 0 to 1, if loads leave elsewhere", "as I/O"
            ),
            field("blocked", "Blocked", box("blocked", "3-5,1-2;7,4", "long")),
            html.Div(blocking, className="row small"),
        ),
        _section(
            "Throughput",
            "throughput",
            html.P("Needs real dimensions.", className="help for-normalized"),
            _number("dual-share", "Dual cycles", "%", "The rest are single: one load in or out"),
            _number("utilization", "Utilization", "%", "Share of the hour that a crane works"),
            _number("required-rate", "Required rate", "loads/h", "In plus out, for all aisles"),
        ),
        _section(
            "Location codes",
            "codes",
            field("pattern", "Pattern", box("pattern", kind="full"), kind="stacked"),
            field(
                "rank",
                "Exported rank",
                select(RANKS, id="rank"),
                "Business Central picks from the highest bin ranking first; "
                "Odoo's put-away add-ons take the lowest sequence",
                "wide",
            ),
        ),
    ]
