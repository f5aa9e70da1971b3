"""From the settings that a browser sends to a scenario within the page's limits."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import parse_qsl

from contour import checks
from contour.checks import InputError, NoModel
from contour.scenario import Scenario
from contour.scenario.settings import CRANE_SETTINGS, SETTINGS, by_name, merged
from layouts import view
from layouts.sidebar.panel import SLIDERS

Settings = dict[str, str]
MOST = {name: int(SLIDERS[name].most) for name in ("columns", "rows")}


class Page(NamedTuple):
    settings: Settings
    scenario: Scenario
    view: view.View
    pinned: Scenario | None
    zoom: tuple[float, float] | None


def known(settings: Any) -> Settings:
    """Only our own keys: links pick up others, such as utm_source, on their way."""
    if not isinstance(settings, Mapping):
        raise InputError("request", "The request holds no scenario.")
    settings = by_name(settings)
    return merged(
        {}, {name: settings[name] for name in (*SETTINGS, *view.KEYS) if name in settings}
    )


def _read_scenario(settings: Settings, rough: bool = False) -> Scenario:
    for name, most in MOST.items():
        checks.whole(name, settings.get(name, 1), 1, most)
    scenario = Scenario({name: settings[name] for name in SETTINGS if name in settings})
    scenario.rough = rough
    scenario.check_model()
    return scenario


def read_page(settings: Settings, rough: bool = False) -> Page:
    try:
        pinned = _read_scenario(dict(parse_qsl(settings["pin"]))) if "pin" in settings else None
    except InputError as error:
        raise InputError("pin", f"In the pinned scenario, {error}") from None
    shown, zoom = view.read_view(settings), view.read_zoom(settings)
    zoom = zoom if shown["tab"] == "explore" else None  # a lesson shows the whole rack
    return Page(settings, _read_scenario(settings, rough), shown, pinned, zoom)


def read_leniently(
    draft: Settings, good: Settings, rough: bool = False
) -> tuple[Page, dict[str, str]]:
    """The page with each bad setting put back to its last good value, and what was wrong."""
    errors: dict[str, str] = {}
    attempt = draft
    while True:
        try:
            return read_page(attempt, rough), errors
        except InputError as error:
            errors.setdefault(error.name, error.message)
            if isinstance(error, NoModel):  # never fall back to a single-deep rack
                usable = good.get("depth") == "2" and good.get(error.name) != attempt.get(
                    error.name
                )
                attempt = merged(
                    attempt, {error.name: good.get(error.name)} if usable else error.offer
                )
                good = good if usable else merged(good, error.offer)
                continue
            # The setting that is named may be innocent: then try those that it depends on.
            crane = CRANE_SETTINGS if error.name in CRANE_SETTINGS else ()
            for names in ([error.name], crane, SETTINGS):
                earlier = merged(attempt, {name: good.get(name) for name in names})
                if earlier != attempt:
                    break
            else:
                earlier, good = {}, {}
            attempt = earlier


def shown_face(page: Page) -> int:
    return int(page.view["face"] == "right" and page.scenario.rack.faces == 2)
