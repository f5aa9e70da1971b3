"""The My items tab before a run: the drop zone."""

from dash import html
from dash.development.base_component import Component

from contour.tables.table import MAX_BYTES, MAX_ROWS
from layouts.shared.widgets import button, job_panel


def panel() -> Component:
    back = [
        html.Span(className="grow", role="status"),
        button("Bring back", "quiet", data_files="back"),
    ]
    return job_panel(
        "items",
        "slot",
        "Drop your exports here",
        "Items, order lines or movements, and your stock and location list if you have them. "
        f"CSV, XLSX, XLS or ODS, up to {MAX_BYTES >> 20} MB and {MAX_ROWS:,} rows. Nothing is "
        "kept on the server, so choose the files again after a reload.",
        button("Template", data_download="template.csv"),
        button("Try an example", data_example="example.csv"),
        button("Try a history", data_example="history.csv"),
        button("Add stock", data_choose="stock"),
        button("Add locations", data_choose="locations"),
        button("Choose files", "primary", data_choose="slot"),
        standing=html.Div(back, id="replaced-files", className="banner row", hidden=True),
    )
