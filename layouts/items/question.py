"""What stands between the files and a plan, with a button for each way on."""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from contour.checks import InputError, NoModel
from contour.tables.table import Question
from layouts.shared.widgets import button


def question_card(error: InputError, fitting: list[dict[str, Any]], replaying: bool) -> Component:
    ways = [button(_offer(changes), "primary", data_set=changes) for changes in fitting]
    if isinstance(error, NoModel):
        ways.append(button("Treat it as single-deep", "primary", data_set=error.offer))
    if error.name == "code-parts":
        ways.append(button("Guess again", "primary", data_answer={"code-parts": ""}))
    if isinstance(error, Question):
        if error.role:
            ways.append(button("Add the activity file", "primary", data_choose="slot"))
        for answer, label in list(error.choices.items())[:40]:
            name = error.name
            if name.endswith("where"):
                name += ":" + answer.partition("=")[0]
            likeliest = not ways
            ways.append(
                button(
                    label,
                    "primary" * likeliest,
                    data_answer={name: answer},
                    aria_pressed=str(likeliest).lower(),
                )
            )
    if replaying and not isinstance(error, NoModel):
        ways.append(button("Plan fixed places instead", data_answer={"mode": "plan"}))
    return html.Section(
        [html.P(error.message, role="alert"), html.Div(ways, className="row")],
        className="banner stack",
        id="slot-question",
    )


def _offer(changes: Mapping[str, Any]) -> str:
    parts = [f"{changes[name]} {name}" for name in ("columns", "rows", "aisles") if name in changes]
    return "Use " + ", ".join(parts)
