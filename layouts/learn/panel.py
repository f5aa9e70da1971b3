"""The Learn tab. The live plots of Explore show below each lesson."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.learn.lessons import LESSONS
from layouts.shared.widgets import attributes, button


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


def lesson_card(key: str) -> Component:
    lesson = LESSONS[key]
    trials = [
        button(label, data_load={"curves": None} | settings)
        for label, settings in lesson.trials.items()
    ]
    return html.Section(
        [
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
        ],
        className="card lesson",
        # A new element for each lesson: Dash typesets a formula only once.
        id=f"lesson-{key}",
    )
