"""The lesson in view. Only that one is on the page, as every component slows every drag."""

from typing import Any

from dash import Dash, Input, Output

from layouts.learn.lessons import LESSONS
from layouts.learn.panel import lesson_cards
from layouts.learn.rerun import rerun
from layouts.view import PAPER_RACKS


def register(app: Dash) -> None:
    @app.callback(
        Output("lesson", "children"), Input("lesson-shown", "data"), prevent_initial_call=True
    )
    def show(key: Any) -> Any:
        if str(key) in PAPER_RACKS:
            return rerun(PAPER_RACKS[key])
        return lesson_cards(key) if str(key) in LESSONS else None
