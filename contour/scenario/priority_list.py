"""A layout as the list that a warehouse system takes."""

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.policies import ClassBased
from contour.ranking import Layout, best_first
from contour.scenario.codes import FACES
from contour.scenario.scenario import Scenario
from contour.travel import travel_of


def class_numbers(policy: ClassBased, locations: int) -> Ints:
    """The class of each priority, from 0. Locations that stay empty go with the last."""
    sizes = policy.sizes(locations)
    sizes[-1] += locations - sizes.sum()
    return np.repeat(np.arange(len(sizes)), sizes)


def class_letter(number: int) -> str:
    return chr(ord("A") + number)


def location_list(scenario: Scenario, layout: Layout) -> pd.DataFrame:
    """Each priority comes once for every aisle that has it, a lane's rear before its front."""
    rack, travel = layout.rack, travel_of(layout.rack)
    total = rack.locations * scenario.aisles
    level, aisle = np.divmod(np.arange(total), scenario.aisles)
    at = best_first(layout)[level]
    usable = scenario.usable[aisle, travel.face[at], travel.row[at], travel.column[at]]
    level, aisle, at = (own[usable].repeat(scenario.depth) for own in (level, aisle, at))
    depth = np.resize(np.arange(scenario.depth)[::-1], len(at))
    face, column, row = travel.face[at], travel.column[at], travel.row[at]
    return pd.DataFrame(
        {
            "location": pd.array(
                scenario.pattern.write(aisle, face, column, row, depth), dtype="str"
            ),
            "column": column + 1,
            "row": row + 1,
            "priority": level + 1,
            "ordinal": layout.ordinal.reshape(rack.shape)[face, row, column],
            "aisle": aisle + 1,
            "face": np.array(list(FACES), dtype=object)[face],
            "one_way": travel.one_way[at],
            **({"depth": depth + 1} if scenario.depth == 2 else {}),
        }
    )


def priority_list(scenario: Scenario, layout: Layout | None = None) -> pd.DataFrame:
    """Every usable location, best first. ``layout`` replaces the scenario's own."""
    table = location_list(scenario, layout or scenario.layout)
    policy = scenario.policy
    # Under other policies the class is still of use, as a zone in the warehouse system.
    if not isinstance(policy, ClassBased):
        policy = ClassBased(scenario.skew, scenario.boundaries)
    letters = np.array([class_letter(k) for k in range(len(policy.boundaries) + 1)], dtype=object)
    table["class"] = letters[class_numbers(policy, scenario.rack.locations)[table.priority - 1]]
    rank = np.arange(1, len(table) + 1)
    table["rank"] = rank[::-1] if scenario.rank == "highest-best" else rank
    return table
