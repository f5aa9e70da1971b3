"""The short way from normalized time to seconds."""

from dash.development.base_component import Component

from contour.warehouse.spots import Warehouse
from layouts.shared.presets import CRANES, example_crane
from layouts.shared.widgets import button


def crane_offer(warehouse: Warehouse) -> list[Component]:
    if warehouse.rack.speed:
        return []
    own = warehouse.building.sizes if warehouse.building.scheme else {}
    return [
        button("Try a pallet crane", data_set=own | example_crane(warehouse.rack, CRANES["pallet"]))
    ]
