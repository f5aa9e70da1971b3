"""The Learn tab. The live plots of Explore show below each lesson."""

from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from layouts.learn.lessons import LESSONS
from layouts.learn.pictures import pictures
from layouts.learn.questions import question
from layouts.shared.widgets import attributes, button

_EXAMPLES = {
    "per-load": ("Plan an example", "example.csv"),
    "next-month": ("Replay an example", "history.csv"),
}
_CRANE = (
    "A crane in front of a rack. In a single cycle it stores a load and returns empty to the I/O "
    "point. In a dual cycle it stores one and fetches another on its way back."
)


def panel() -> Component:
    titles = {key: f"{k}. {lesson.short}" for k, (key, lesson) in enumerate(LESSONS.items(), 1)}
    links = [
        html.A(
            title,
            href=f"?tab=learn&lesson={key}",
            className="toggle",
            **attributes(data_set={"lesson": key}),
        )
        for key, title in (titles | {"paper": "Rerun the paper"}).items()
    ]
    return html.Div(
        [
            html.Nav(links, id="lessons", **attributes(aria_label="Lessons")),
            html.Div(id="lesson", className="result"),
            dcc.Store(id="lesson-shown"),
        ],
        id="learn-panel",
        className="panel",
    )


def _prediction(key: str) -> Component:
    asked = question(key)
    shown: dict[str, Any] = {"data_load": {"curves": None} | asked.shown} if asked.shown else {}
    wrong = f"Not so. The answer is “{asked.options[asked.right]}”."
    guesses = [
        button(
            label,
            data_guess=f"{'Right.' if k == asked.right else wrong} {asked.why}",
            data_right=str(k == asked.right).lower(),
            **shown,
        )
        for k, label in enumerate(asked.options)
    ]
    text = html.P([html.B("Predict. "), asked.text], className="grow")
    verdict = html.P(id="verdict", role="status")
    return html.Div([text, *guesses, verdict], className="row trial")


def lesson_cards(key: str) -> list[Component]:
    lesson = LESSONS[key]
    trials = [
        button(label, data_load={"curves": None} | settings)
        for label, settings in lesson.trials.items()
    ]
    if key in _EXAMPLES:
        trials.append(button(_EXAMPLES[key][0], data_example=_EXAMPLES[key][1]))
    parts = [
        html.Div([html.H2(lesson.title), dcc.Markdown(lesson.idea)]),
        html.Div(
            [
                dcc.Markdown(f"$$\n{lesson.formula}\n$$", mathjax=True, className="formula"),
                dcc.Markdown(lesson.symbols, className="symbols"),
            ]
        ),
        html.Div(
            [html.P([html.B("Try it. "), lesson.task], className="grow"), *trials],
            className="row trial",
        ),
        _prediction(key),
    ]
    if key == next(iter(LESSONS)):
        parts.insert(0, html.Img(src="assets/crane.svg", alt=_CRANE))
    # A new element for each lesson: Dash typesets a formula only once.
    card = html.Section(parts, className="card lesson", id=f"lesson-{key}")
    return [card] if lesson.plots else [card, html.Div(pictures(key), className="columns")]
