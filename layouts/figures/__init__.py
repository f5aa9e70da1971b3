"""One module a figure. Figures are plain dicts: plotly's classes cost more than the engine."""
