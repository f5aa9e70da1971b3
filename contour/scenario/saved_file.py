"""A scenario as JSON: ``version``, and then the settings under their usual names."""

import json
import math
from typing import Any

from contour.checks import InputError, to_float
from contour.scenario.scenario import Scenario
from contour.scenario.settings import DEFAULTS, SETTINGS, as_text, by_name, merged
from contour.tables.encoding import to_utf8

VERSION = 1
MAX_BYTES = 20 * 2**20


def _value(text: str) -> Any:
    number = to_float(text)
    if math.isfinite(number) and as_text(number) == text:
        return json.loads(text)
    return text


def dump_scenario(scenario: Scenario) -> str:
    """Defaults are written out, so that the file keeps its meaning if one should change."""
    given = {
        n: text for n, text in DEFAULTS.items() if SETTINGS[n].always_saved
    } | scenario.settings
    settings = {name: _value(given[name]) for name in SETTINGS if name in given}
    return json.dumps({"version": VERSION, **settings}, indent=2, ensure_ascii=False) + "\n"


def load_settings(content: bytes) -> dict[str, str]:
    """The file's settings, not yet validated, so that flags can still override them."""
    if len(content) > MAX_BYTES:
        raise InputError("scenario", f"A scenario file may have at most {MAX_BYTES >> 20} MB.")
    try:
        saved = json.loads(to_utf8(content, None).content)
    except json.JSONDecodeError as error:
        problem = f"{error.msg}, line {error.lineno}"
        raise InputError("scenario", f"The scenario file is not JSON ({problem}).") from None
    except (ValueError, RecursionError):
        raise InputError("scenario", "The scenario file is not JSON.") from None
    saved = by_name(saved) if isinstance(saved, dict) else {}
    version = saved.pop("version", None)
    if version is None:
        raise InputError("scenario", 'This is no Contour scenario: it has no "version".')
    if to_float(version) != VERSION:
        raise InputError(
            "scenario",
            f"The scenario file has version {str(version)[:20]}, and this Contour reads version "
            f"{VERSION}. If a newer Contour saved it, upgrade.",
        )
    for name in saved.keys() - SETTINGS.keys():
        raise InputError("scenario", f"The scenario file has an unknown setting, '{name[:40]}'.")
    return merged({}, saved)
