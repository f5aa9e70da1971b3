"""Racks to offer when a file has more loads than there are locations."""

import math
from typing import Any

from contour.checks import InputError
from contour.scenario import Scenario


def racks_that_fit(scenario: Scenario, loads: int, most: tuple[int, int]) -> list[dict[str, Any]]:
    """Changes that make room: a larger face of the same cells, or more aisles."""
    rack = scenario.rack
    cells = math.ceil((math.ceil(loads / scenario.aisles) + len(rack.blocked)) / rack.faces)
    # A real building has a roof, so a real rack grows only in length.
    grown = rack.rows if rack.speed else round(math.sqrt(cells * rack.rows / rack.columns))
    rows = min(max(grown, rack.rows), most[1])
    columns = max(math.ceil(cells / rows), rack.columns)
    larger: dict[str, Any] = {"columns": columns, "rows": rows}
    if rack.speed:
        larger["length"] = round(rack.size[0] * columns / rack.columns, 3)
    options = [larger] if columns <= most[0] else []
    options.append({"aisles": math.ceil(loads / rack.locations)})
    if not rack.speed:
        room = most[0] * most[1] * rack.faces - len(rack.blocked)
        options.append({"columns": most[0], "rows": most[1], "aisles": math.ceil(loads / room)})
    fitting = [changes for changes in options if _valid(scenario, changes)]
    return [changes for k, changes in enumerate(fitting) if not k or len(changes) == 1]


def _valid(scenario: Scenario, changes: dict[str, Any]) -> bool:
    try:
        scenario.changed(changes)
    except InputError:
        return False
    return True
