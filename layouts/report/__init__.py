"""The report: the page's own cards and figures, as one file without scripts."""
