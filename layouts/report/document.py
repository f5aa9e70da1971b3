"""The file itself."""

from collections.abc import Mapping
from datetime import date
from importlib.metadata import version
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import tostring

from layouts.report.printed import printed
from layouts.report.tags import tag

TITLE = "Storage layout report"
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_LONGEST_SHOWN = 400


def document(chapters: Mapping[str, Any], link: str) -> bytes:
    """``chapters`` has the components under each heading."""
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", TITLE),
        tag("style", Path(__file__).with_name("report.css").read_text(encoding="utf-8")),
    ]
    made = f"Made with Contour {version('asrs-contour')} on {date.today().isoformat()}. "
    top = [tag("h1", TITLE), tag("p", [made, tag("a", "Reopen the scenario", href=link)])]
    sections = (
        tag("section", [tag("h2", title), *printed(content)]) for title, content in chapters.items()
    )
    foot = [
        tag("p", "Method: B. C. Park's contour lines, with exact cycle times for each location."),
        tag("p", f"The scenario, without any files: {link}" * (len(link) <= _LONGEST_SHOWN)),
    ]
    body = [tag("header", top), tag("main", sections), tag("footer", foot)]
    page = tag("html", [tag("head", head), tag("body", body)], lang="en")
    return b"<!DOCTYPE html>\n" + tostring(page, "unicode", method="html").encode(errors="replace")
