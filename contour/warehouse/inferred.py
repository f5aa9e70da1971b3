"""Without a location list: the scenario's rack if the current locations are in it, else theirs."""

from collections.abc import Sequence

import numpy as np

from contour.checks import InputError
from contour.records.bins import in_rack
from contour.records.choices import NONE
from contour.records.locations import JOINT
from contour.scenario import Scenario
from contour.scenario.codes import FACES
from contour.warehouse.building import Building, given_sizes, several
from contour.warehouse.code_parts import Split, as_column, split_codes
from contour.warehouse.scheme import Scheme, guess_roles, named_roles, read_roles

AUTO = "auto"
"""As the user's word on the codes: infer the rack, whatever size is set."""
RICH = 30
"""From this many codes on, their ranges tell a rack's length from its height."""


def with_coordinates(building: Building, texts: Sequence[str], parts: Sequence[str]) -> None:
    """Let plain numbers of aisle, face, column and level name the scenario's bins."""
    for text in texts if "rack" not in parts else ():
        cells = dict(zip(parts, text.upper().split(JOINT), strict=False))
        side = cells.get("face") or "1"
        cells["face"] = str(FACES.index(side[0]) + 1) if side[0] in FACES else side
        numbers = [cells.get(part) or "1" for part in ("aisle", "face", "level", "column")]
        if all(
            n.isdecimal() and 0 < int(n[:9]) <= most
            for n, most in zip(numbers, building.shape, strict=True)
        ):
            place = tuple(int(number) - 1 for number in numbers)
            building.aliases[text] = int(np.ravel_multi_index(place, building.shape))


def building_for(
    scenario: Scenario, cells: Sequence[str], parts: Sequence[str], chosen: str | None
) -> Building:
    """``parts`` names the columns that cells were joined from. ``chosen`` is the user's word."""
    own = Building.of(scenario)
    codes = list(
        dict.fromkeys(code for cell in cells for code in ([cell] if parts else several(cell)))
    )
    if parts:
        with_coordinates(own, codes, parts)
    if not codes or chosen == NONE or ("pattern" in scenario.settings and not chosen):
        return own
    inside, given = in_rack(codes), given_sizes(scenario)
    strangers = sum(own.find(code) is None for code in inside)
    # A few slips among codes that fit make no other rack, and nor do any beyond a size that is set.
    fitting = strangers < min(3, 0.5 * len(inside))
    sized = {"columns", "rows"} <= set(given) and 5 * strangers < len(inside)
    if not chosen and (fitting or sized or not inside):
        return own
    try:
        found = _inferred(scenario, codes, parts, None if chosen == AUTO else chosen) or own
    except InputError as error:
        if chosen:
            raise
        own.warnings.append(f"No rack could be inferred from the current locations. {error}")
        return own
    if chosen or all(found.sizes[name] <= most for name, most in given.items()):
        return found
    own.rival = found
    own.warnings.append(
        "The current locations look like another rack than the one that is set: "
        f"{found.describe()}. "
        f"To plan for that one, use the rack of your codes (--code-parts {AUTO})."
    )
    return own


def _inferred(
    scenario: Scenario, codes: list[str], parts: Sequence[str], chosen: str | None
) -> Building | None:
    given = given_sizes(scenario)
    if parts:
        rows = [code.upper().split(JOINT) for code in codes]
        codes = [code for code, row in zip(codes, rows, strict=True) if len(row) == len(parts)]
        columns = [
            as_column([row[k] for row in rows if len(row) == len(parts)]) for k in range(len(parts))
        ]
        split: Split | None = Split(codes, columns, ["", *[JOINT] * (len(parts) - 1), ""])
    else:
        split = split_codes(codes)
    if not split or len(split.parts) < 2 or len(split.codes) < 2:
        return None
    if chosen:
        roles = read_roles(chosen, split.parts)
    elif parts:
        roles = named_roles(parts, split.parts, given)
    else:
        roles = guess_roles(split.parts, split.literals, len(split.codes) >= RICH, given)
    scheme = Scheme(split.parts, roles, False, given)
    all_codes = scheme.all_codes(split.literals)
    all_codes[scheme.bins] = split.codes
    aliases = dict(zip(split.codes, scheme.bins.tolist(), strict=True))
    building = Building(
        scheme.shape, np.zeros(len(all_codes), bool), None, all_codes, aliases, scheme=scheme
    )
    building.notes.append(
        f"The rack is inferred from {len(split.codes):,} current locations: {building.describe()}. "
        "Every bin within that reach is taken to exist, and to be empty unless the files say "
        "otherwise. A location list would settle it."
    )
    return building
