"""Markup as a tree, so that text is always escaped on its way out."""

from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element

Node = Element | str


def tag(name: str, content: Node | Iterable[Node] = (), /, **values: Any) -> Element:
    """``class_`` is ``class``, and ``font_size`` is ``font-size``. Empty values are left out."""
    element = Element(name)
    for key, value in values.items():
        if value is not None and value != "":
            text = f"{value:.1f}" if isinstance(value, float) else str(value)
            element.set(key.rstrip("_").replace("_", "-"), text)
    for part in [content] if isinstance(content, str | Element) else content:
        if isinstance(part, Element):
            element.append(part)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + part
        else:
            element.text = (element.text or "") + part
    return element
