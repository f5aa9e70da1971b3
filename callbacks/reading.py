"""From the settings that a browser sends to a scenario within the page's limits."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from contour import checks
from contour.checks import InputError
from contour.scenario import Scenario
from contour.settings import SETTINGS, merged
from layouts import view
from layouts.sidebar import SLIDERS

Settings = dict[str, str]
MOST = {name: int(SLIDERS[name].most) for name in ("columns", "rows")}


class Page(NamedTuple):
    settings: Settings
    scenario: Scenario
    view: view.View


def known(settings: Any) -> Settings:
    """Only our own keys: links pick up others, such as utm_source, on their way."""
    if not isinstance(settings, Mapping):
        raise InputError("request", "The request holds no scenario.")
    return merged({}, {name: settings.get(name) for name in (*SETTINGS, *view.KEYS)})


def read_page(settings: Settings) -> Page:
    for name, most in MOST.items():
        checks.whole(name, settings.get(name, 1), 1, most)
    scenario = Scenario({name: settings[name] for name in SETTINGS if name in settings})
    return Page(settings, scenario, view.read_view(settings))


def read_leniently(draft: Settings, good: Settings) -> tuple[Page, dict[str, str]]:
    """The page with each bad setting put back to its last good value, and what was wrong."""
    errors: dict[str, str] = {}
    attempt = draft
    while True:
        try:
            return read_page(attempt), errors
        except InputError as error:
            errors.setdefault(error.name, error.message)
            # The setting that is named may be innocent: then try those that it depends on.
            for names in ([error.name], SETTINGS):
                earlier = merged(attempt, {name: good.get(name) for name in names})
                if earlier != attempt:
                    break
            else:
                earlier, good = {}, {}
            attempt = earlier
