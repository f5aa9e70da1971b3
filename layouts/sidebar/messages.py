"""Messages for the boxes that hold other units, or half a pair, than the scenario does."""

from collections.abc import Mapping

from contour.rack import REAL
from contour.scenario.settings import SETTINGS


def in_page_terms(
    errors: Mapping[str, str], draft: Mapping[str, str], units: str
) -> dict[str, str]:
    return {name: _message(name, draft, units) or message for name, message in errors.items()}


def _message(name: str, draft: Mapping[str, str], units: str) -> str | None:
    """A half-entered data sheet is asked to be completed, not called wrong."""
    setting, halves = SETTINGS.get(name), draft.get(name, "").split(",")
    if not (setting and setting.quantity):
        return None
    if name in REAL and name not in draft:
        missing = [SETTINGS[key].label.lower() for key in REAL if key not in draft]
        return f"For times in seconds, enter the {', and the '.join(missing)} too."
    if setting.halves and len(halves) == 2 and "" in halves:
        return f"Enter the {setting.halves[bool(halves[0])].lower()} too."
    allowed = setting.parser.allowed(*setting.unit(units))
    return allowed and f"{setting.label} must be {allowed}."
