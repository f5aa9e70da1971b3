"""A lesson brings its own scenario. The user's waits under the key ``own``, and comes back."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

from callbacks.page_state import Page, Settings, known
from contour.scenario.settings import DEFAULTS, SETTINGS
from layouts.learn.lessons import LESSONS

_KEPT = (*SETTINGS, "curves")


def _kept(settings: Settings) -> str:
    """Never empty, which would mean that nothing is kept."""
    own = {name: settings[name] for name in _KEPT if name in settings}
    return settings.get("own") or urlencode({"policy": DEFAULTS["policy"]} | own)


def matters(settings: Settings) -> bool:
    """Whether what is kept differs from the starting scenario."""
    return any(DEFAULTS.get(name) != text for name, text in parse_qsl(settings.get("own", "")))


def restored(draft: Settings) -> dict[str, Any]:
    if "own" not in draft:
        return {}
    own = {name: text for name, text in parse_qsl(draft["own"]) if name in _KEPT}
    return dict.fromkeys([*_KEPT, "own"]) | own


def _opened(draft: Settings, own: str) -> Settings:
    lesson = LESSONS.get(draft.get("lesson", next(iter(LESSONS))).lower())
    if not (lesson and lesson.plots):
        return known(draft | restored(draft))
    return known(draft | dict.fromkeys(_KEPT) | lesson.opening | {"own": own})


def _learning(settings: Settings) -> bool:
    return settings.get("tab", "").lower() == "learn"


def on_arrival(draft: Settings) -> Settings:
    """A link that names a scenario shows that one, in a lesson too."""
    bare = _learning(draft) and not draft.keys() & {*SETTINGS, "own"}
    return _opened(draft, _kept(draft)) if bare else draft


def after_edit(before: Page, draft: Settings, control: str) -> Settings:
    was, own = _learning(before.settings), _kept(before.settings)
    if control == "restore":
        return on_arrival(draft)
    if control == "set" and _learning(draft):
        turned = not was or draft.get("lesson") != before.settings.get("lesson")
        return _opened(draft, own) if turned else draft
    if control == "set" and was:
        return known(draft | restored(draft))
    if control == "load" and was:
        # A trial may lead to another tab, where a banner offers the way back.
        draft = draft | {"own": own}
        return draft if _learning(draft) or matters(draft) else known(draft | {"own": None})
    return draft
