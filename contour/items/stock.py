"""Where the loads are today, from location codes in the user's pattern."""

import re

from contour.items.reading import Items


def _unpadded(code: str) -> str:
    """Spreadsheets drop leading zeros, and people type in either case."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", code.strip().upper())


def locate(items: Items, codes: list[str]) -> tuple[dict[int, list[int]], list[str]]:
    """Each item's positions in ``codes``, and the codes that were of no use, with the reason."""
    exact = {code: k for k, code in enumerate(codes)}
    loose: dict[str, int] | None = None
    held: dict[int, list[int]] = {}
    owners: dict[int, int] = {}
    problems = []
    for item, cell in items.places:
        whole = cell in exact or not re.search("[;,|\n]", cell)
        for code in [cell] if whole else filter(None, re.split(r"\s*[;,|\n]\s*", cell)):
            spot = exact.get(code)
            if spot is None:
                if loose is None:
                    loose = {_unpadded(own): k for k, own in enumerate(codes)}
                    loose = loose if len(loose) == len(codes) else {}
                spot = loose.get(_unpadded(code))
            if spot is None:
                problems.append(
                    f"'{code}' of {items.skus[item]} is no usable location of this rack"
                )
            elif spot not in owners:
                owners[spot] = item
                held.setdefault(item, []).append(spot)
            elif owners[spot] != item:
                other = items.skus[owners[spot]]
                problems.append(f"'{code}' of {items.skus[item]} already holds {other}")
    return {item: sorted(spots) for item, spots in held.items()}, problems
