"""A setting's plain controls, from its declaration."""

from collections.abc import Iterator
from typing import Any

from dash import html
from dash.development.base_component import Component

from contour.scenario.parsers import ByRows, Text
from contour.scenario.setting import Setting
from layouts.shared.widgets import box, field, select


def measure(name: str, label: str, empty: str, hint: str = "", kind: str = "") -> Component:
    unit = html.Span(id=f"{name}-unit", className="unit")
    return field(name, label, html.Span([box(name, empty), unit], className="measure"), hint, kind)


def fields(setting: Setting[Any]) -> Iterator[Component]:
    """Each frame writes the values and units (sidebar/readouts.py)."""
    kind, controls = f"for-{setting.name}", setting.controls
    for name, label in controls.items():
        hint = setting.hint if name == [*controls][-1] else ""
        if options := setting.parser.options:
            yield field(name, label, select(options, id=name), hint, f"wide {kind}")
        elif not isinstance(setting.parser, Text | ByRows):
            yield measure(name, label, setting.empty, hint, kind)
        elif len(setting.default or "") > 20:
            yield field(name, label, box(name, setting.empty, "full"), hint, f"stacked {kind}")
        else:
            yield field(name, label, box(name, setting.empty, "long"), hint, kind)
