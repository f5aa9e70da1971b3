"""Where the loads are today, as bins of the building."""

from collections import defaultdict

from contour.items.items import Items
from contour.warehouse.building import Building


class Today:
    def __init__(self, items: Items, building: Building) -> None:
        self.held: dict[int, dict[int, str]] = defaultdict(dict)
        """Each item's bins, with the cell that named each."""
        self.problems: list[str] = []
        owners: dict[int, int] = {}
        for item, cell in items.places:
            for code, number in building.find_all(cell):
                if number is None:
                    self.problems.append(
                        f"'{code}' of {items.skus[item]} is no location of this rack"
                    )
                    continue
                self.held[item][number] = cell
                if owners.setdefault(number, item) != item:
                    other = items.skus[owners[number]]
                    self.problems.append(f"'{code}' of {items.skus[item]} already holds {other}")
        self.strays = [
            (number, name)
            for cell, name in items.strays.items()
            for _, number in building.find_all(cell)
            if number is not None and (number not in owners or items.skus[owners[number]] != name)
        ]
