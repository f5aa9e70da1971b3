"""What the loads of a plan need of their bins: weight, height and type, from any of the tables."""

import numpy as np

from contour.items.items import Items
from contour.items.stock_list import match_skus
from contour.records import limits
from contour.records.locations import location_column
from contour.records.reading import Reading
from contour.scenario import Scenario
from contour.warehouse.building import Building
from contour.warehouse.fit import Needs


def item_of_rows(reading: Reading, skus: list[str]) -> np.ndarray:
    """−1 for a row that is not used."""
    matched = match_skus(skus, list(reading.skus.counts(reading.rows)))
    position = {sku: k for k, sku in enumerate(skus)}
    item = np.array([position.get(matched.get(value, ""), -1) for value in reading.skus.values])
    return np.where(reading.rows, item[reading.skus.codes], -1)


def limited(building: Building, scenario: Scenario) -> list[str]:
    return [q for q in limits.QUANTITIES if q in building.limits or scenario.values[f"{q}-limits"]]


def add_sizes(items: Items, reading: Reading, quantities: list[str]) -> None:
    """A SKU needs what its largest load does; a load with a row and a bin of its own, its own."""
    for name in quantities:
        if (values := limits.of_loads(reading, name)) is None:
            continue
        item = item_of_rows(reading, items.skus)
        rows = np.flatnonzero(item >= 0)
        largest = items.needs.sizes.setdefault(name, np.zeros(len(items.skus)))
        np.maximum.at(largest, item[rows], values[rows])
        if (column := location_column(reading)) and not reading.date:
            own = items.sizes_at.setdefault(name, {})
            for row in rows[np.bincount(item[rows])[item[rows]] > 1].tolist():
                place = int(item[row]), column.at(row)
                own[place] = max(own.get(place, 0), float(values[row]))


def add_types(items: Items, reading: Reading, locations: Reading, building: Building) -> None:
    if items.needs.types is not None or not (pair := limits.shared_type(reading, locations)):
        return
    assert building.rows is not None
    building.types = np.append(limits.type_keys(locations, pair[1]), "")[building.rows]
    item, keys = item_of_rows(reading, items.skus), limits.type_keys(reading, pair[0])
    types, rows = np.full(len(items.skus), "", dtype=object), (item >= 0) & (keys != "")
    types[item[rows]] = keys[rows]
    items.needs = Needs(items.needs.sizes, types)
    reading.note(f"A load's '{pair[0].name}' must be its bin's '{pair[1].name}'.")


def gaps(items: Items, quantities: list[str]) -> list[str]:
    """Limits that cannot be checked."""
    warnings = []
    for name in quantities:
        if (sizes := items.needs.sizes.get(name)) is None:
            warnings.append(
                f"The rack has {name} limits, but no file gives the loads' {name}, so they are "
                "not checked."
            )
        elif unknown := [items.skus[k] for k in np.flatnonzero(sizes == 0).tolist()]:
            warnings.append(
                f"{len(unknown):,} SKU(s), such as {unknown[0][:40]}, have no {name}, and are "
                "taken to fit anywhere."
            )
    return warnings
