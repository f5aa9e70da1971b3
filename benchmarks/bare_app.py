"""The baseline for benchmarks/page.py: one slider, and our four figures from ready arrays."""

import sys
from functools import cache

from dash import Dash, Input, Output, dcc, html

from callbacks import figures
from callbacks.page_state import read_page
from contour.curve import OMEGAS
from contour.design.comparison import compare
from layouts.shared.figure import Figure
from layouts.shared.widgets import graph
from layouts.view import PLOTS

STEPS = range(30, 54)


def main(port: str, columns: str, rows: str) -> None:
    @cache
    def ready(step: int) -> list[Figure]:
        page = read_page({"columns": columns, "rows": rows, "omega": str(OMEGAS[step])})
        canvas = figures.canvas_for(page, (544, 340))
        return [figures.draw(name, page, compare(page.scenario), canvas) for name in PLOTS]

    for step in STEPS:
        ready(step)
    app = Dash(__name__, health_endpoint="health", update_title=None)
    slider = dcc.Slider(STEPS[0], STEPS[-1], 1, value=OMEGAS.index(2), id="omega", marks=None)
    size = {"width": 544, "height": 340, "display": "inline-block"}
    app.layout = html.Div([slider, *(html.Div(graph(name), style=size) for name in PLOTS)])
    app.callback(*(Output(name, "figure") for name in PLOTS), Input("omega", "value"))(ready)
    app.run(port=port, dev_tools_silence_routes_logging=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
