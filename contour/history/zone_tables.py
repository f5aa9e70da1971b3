"""A rule as the two tables that a warehouse system takes. Without a rule, there is one zone."""

import numpy as np
import pandas as pd

from contour.arrays import Ints
from contour.history.recorded import Recorded
from contour.history.rules import ByClass, ByCover, Rule
from contour.scenario.priority_list import class_letter
from contour.tables.times import DAY
from contour.warehouse.spots import Warehouse

ANY_OTHER = "(any other)"


def _letters(rule: Rule | None, first_spots: Ints) -> list[str]:
    """Zones that start at one spot are one."""
    starts = np.unique(rule.first_spots) if rule else np.zeros(1)
    return [class_letter(k) for k in (np.searchsorted(starts, first_spots, "right") - 1).tolist()]


def of_bins(warehouse: Warehouse, rule: Rule | None) -> pd.DataFrame:
    """A load takes the open bin with the lowest ``sequence`` from the start of its zone on."""
    spots = np.arange(warehouse.size)
    return warehouse.table(spots).assign(zone=_letters(rule, spots), sequence=spots + 1)


def of_loads(recorded: Recorded, rule: Rule | None) -> pd.DataFrame:
    if isinstance(rule, ByCover):
        name, size = ("days", DAY) if recorded.start is not None else ("moves", 1)
        return pd.DataFrame(
            {
                f"cover_over_{name}": np.append(0, rule.edges) / size,
                f"cover_up_to_{name}": np.append(rule.edges, np.nan) / size,
                f"memory_{name}": rule.memory / size,
                "zone": _letters(rule, rule.first_spots),
            }
        )
    if not isinstance(rule, ByClass):
        return pd.DataFrame({"sku": [ANY_OTHER], "zone": ["A"]})
    skus = [*np.array(recorded.items.skus, dtype=object)[rule.known], ANY_OTHER]
    zones = np.append(rule.of_sku[rule.known], rule.usual)
    return pd.DataFrame({"sku": skus, "zone": _letters(rule, rule.first_spots[zones])})


def as_one(bins: pd.DataFrame, loads: pd.DataFrame) -> pd.DataFrame:
    """For a CSV file, which has no sheets."""
    whole = bins.select_dtypes("integer").columns
    return pd.concat(
        [
            loads.assign(table="loads"),
            bins.astype(dict.fromkeys(whole, "Int64")).assign(table="bins"),
        ],
        ignore_index=True,
    )
