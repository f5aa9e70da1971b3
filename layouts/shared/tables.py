"""Tables. Every cell is rendered as text."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import dash_ag_grid
import pandas as pd
from dash import dcc, html
from dash.development.base_component import Component

from layouts.shared.widgets import attributes

MOST_ROWS = 50_000


def plain_table(label: str, header: Sequence[Any], rows: Iterable[Sequence[Any]]) -> Component:
    """For a few rows. It scrolls sideways, so it can take the keyboard's focus."""
    head = html.Thead(html.Tr([html.Th(cell, scope="col") for cell in header]))
    body = html.Tbody([html.Tr([html.Td(cell) for cell in row]) for row in rows])
    return html.Div(
        html.Table([head, body]),
        className="table",
        tabIndex=0,
        role="group",
        **attributes(aria_label=label),
    )


def searchable_table(
    name: str, title: str, table: pd.DataFrame, headers: Mapping[str, str], *tools: Component
) -> Component:
    shown = table[[column for column in headers if column in table]].head(MOST_ROWS).round(4)
    columns = [
        {"field": column, "headerName": headers[column]}
        | (
            {"type": "rightAligned"}
            if pd.api.types.is_numeric_dtype(shown[column])
            else {"minWidth": 140}
        )
        for column in shown.columns
    ]
    grid = dash_ag_grid.AgGrid(
        id=name,
        rowData=shown.astype(object).where(shown.notna(), None).to_dict("records"),
        columnDefs=columns,
        defaultColDef={"flex": 1, "minWidth": 90, "cellDataType": False},
        dashGridOptions={
            "animateRows": False,
            "suppressContentVisibilityAuto": True,
            "rowHeight": 30,
            "headerHeight": 34,
            "enableCellTextSelection": True,
        },
        style={"height": min(380, 90 + 30 * max(len(shown), 3))},
    )
    rows = f"{len(table):,} rows"
    if len(shown) < len(table):
        rows = f"The first {len(shown):,} of {rows}; the download has all"
    search = html.Label(
        ["Search", dcc.Input(type="search", debounce=True, className="search")],
        className="option",
        **attributes(data_search=name),
    )
    head = html.Div(
        [html.H2(title), html.P(rows, className="hint grow"), search, *tools], className="row"
    )
    return html.Section([head, grid], className="card stack")
