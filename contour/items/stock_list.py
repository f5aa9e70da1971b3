"""A stock list, and its join with the activity."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from contour.checks import InputError
from contour.items import places
from contour.items.items import Items, number_skus, read_slots
from contour.records.reading import Reading
from contour.tables.table import line_list
from contour.warehouse.building import several


def read_stock(reading: Reading) -> Items:
    """Items without trips. ``slots`` is their number of loads, where the list tells it."""
    slots = read_slots(reading)
    amounts = slots if reading.slots and not reading.quantity else reading.amounts
    if (none := reading.rows & (amounts <= 0)).any():
        reading.note(
            f"Without stock: {none.sum():,} row(s), {line_list(reading.table.lines[none], 5)}."
        )
        reading.rows[none] = False
    skus, item = number_skus(reading)
    rows = reading.rows
    count = np.bincount(item[rows])
    loads: Any = np.bincount(item[rows], slots[rows])
    # Three rows that each say "3 pallets" are three pallets.
    loads = np.where(loads == count**2, count, loads)
    pallets = [
        f for f in reading.found.fields if f.says("pallet") and f.says_only("pallet id") and f.codes
    ]
    if pallets and not reading.slots:
        column = reading.column(pallets[0])
        loads = pd.Series(column.codes[rows]).groupby(item[rows]).nunique().to_numpy()
        reading.note(f"Each '{pallets[0].name}' is one load.")
    held = places.listed(reading, item, rows)
    if not (held or loads.any()):
        reading.note(
            "It gives neither locations nor numbers of loads, so each SKU counts as one load."
        )
    return Items(
        skus,
        np.zeros(len(skus)),
        np.ceil(loads),
        held,
        places.parts(reading),
        places.strays(reading),
    )


def _loose(sku: str) -> str:
    """Exports differ in case and padding, and Odoo writes "[code] name"."""
    code = re.match(r"\[(.+?)\]", sku)
    return re.sub(r"^0+(?=\d+$)", "", (code[1] if code else sku).casefold())


def match_skus(own: list[str], others: list[str]) -> dict[str, str]:
    """Each of ``others`` that is one of ``own``: exactly, or loosely where that is unambiguous."""
    exact = set(own) & set(others)
    rests = [[sku for sku in side if sku not in exact] for side in (own, others)]
    if not all(rests):
        return {sku: sku for sku in exact}
    counts = [Counter(map(_loose, side)) for side in (own, others)]
    loose = {
        _loose(sku): sku
        for sku in rests[0]
        if counts[0][_loose(sku)] == 1 == counts[1][_loose(sku)]
    }
    return {sku: sku for sku in exact} | {
        sku: loose[_loose(sku)] for sku in rests[1] if _loose(sku) in loose
    }


def _some(skus: list[str]) -> str:
    return ", ".join(sku[:40] for sku in skus[:5]) + " and more" * (len(skus) > 5)


def join(items: Items, stock: Items) -> Items:
    """The stock list says where loads are and how many; no SKU of either table is lost."""
    matched = match_skus(items.skus, stock.skus)
    if not matched:
        raise InputError(
            "stock",
            f"No SKU of the stock ({_some(stock.skus[:2])}) is in the activity "
            f"({_some(items.skus[:2])}). Check the SKU column of each.",
        )
    names = [matched.get(sku, sku) for sku in stock.skus]
    skus = sorted({*items.skus, *names})
    position = {sku: k for k, sku in enumerate(skus)}
    active, stocked = ([position[sku] for sku in side] for side in (items.skus, names))
    activity, slots = np.zeros(len(skus)), np.zeros(len(skus))
    activity[active], slots[active] = items.activity, items.slots
    slots[stocked] = np.where(stock.slots > 0, stock.slots, slots[stocked])
    located, at = (stock, stocked) if stock.places else (items, active)
    warnings = list(items.warnings)
    if idle := [sku for sku in stock.skus if sku not in matched]:
        warnings.append(
            f"{len(idle):,} SKU(s) are in stock but have no trips, and keep a place: {_some(idle)}."
        )
    if absent := sorted(set(items.skus) - set(names)):
        warnings.append(
            f"{len(absent):,} SKU(s) have trips but are not in the stock, and get a place: "
            f"{_some(absent)}."
        )
    held = sorted((at[item], text) for item, text in located.places)
    # A load for each bin that is named, and at least one.
    bins = np.bincount(
        [item for item, cell in stock.places for _ in several(cell)], minlength=len(names)
    )
    loads = np.zeros(len(skus))
    loads[stocked] = np.maximum(np.maximum(stock.slots, bins), 1)
    halves = items.halves
    if halves.earlier is not None and halves.later is not None:
        earlier, later = np.zeros((2, len(skus)))
        earlier[active], later[active] = halves.earlier, halves.later
        halves = replace(halves, earlier=earlier, later=later)
    return Items(
        skus,
        activity,
        slots,
        held,
        located.place_parts,
        located.strays,
        warnings,
        halves=halves,
        stocked=loads,
    )
