"""Trips of the earlier and the later half of a file, to learn on one and judge on the other."""

from dataclasses import dataclass

import numpy as np

from contour.arrays import Floats, Ints
from contour.records.reading import Reading
from contour.tables.table import Question
from contour.tables.times import DAY

LEAST_TRIPS = 50
"""In each half. With fewer, the figure would be chance."""
SHORT = 28 * DAY


@dataclass(frozen=True)
class Halves:
    """By SKU. Without trips, ``remark`` says why."""

    earlier: Floats | None = None
    later: Floats | None = None
    remark: str = "The file has no dates, so it cannot show how well the plan holds later."


def time_order(reading: Reading) -> Floats | None:
    """Times that are at least in the right order, if that needs no question."""
    try:
        return reading.moments()
    except Question:
        assert reading.both_moments is not None
        steps = np.diff(reading.both_moments[:, reading.rows])
        ordered = (steps >= 0).all(axis=1) | (steps <= 0).all(axis=1)
        spans = np.where(ordered, np.abs(steps).sum(axis=1), np.inf)
        return reading.both_moments[spans.argmin()] if ordered.any() else None


def halves_of(reading: Reading, item: Ints, trips: Floats, skus: int) -> Halves:
    if len(reading.activity) > 1:
        first = reading.activity[: len(reading.activity) // 2]
        early = np.abs(np.nansum([reading.numbers(field) for field in first], axis=0))
        return _checked(
            item[reading.rows],
            np.minimum(early, trips)[reading.rows],
            trips[reading.rows],
            skus,
            "",
        )
    if not reading.date:
        return Halves()
    if (moments := time_order(reading)) is None:
        return Halves(
            remark="Day and month could be either way round, so the plan is not judged on later "
            "lines. Say which comes first (dates)."
        )
    rows = reading.rows & np.isfinite(moments) & (trips > 0)
    if not rows.all():
        moments, trips, item = moments[rows], trips[rows], item[rows]
    if not rows.any():
        return Halves()
    middle = np.median(moments)
    early = min(moments < middle, moments <= middle, key=lambda own: abs(own.mean() - 0.5))
    days = np.ptp(moments) / DAY + 1
    remark = (
        f"The history has only {days:.0f} day(s): too short to tell whether that lasts."
        * bool(np.ptp(moments) < SHORT)
    )
    return _checked(item, trips * early, trips, skus, remark)


def _checked(item: Ints, early: Floats, trips: Floats, skus: int, remark: str) -> Halves:
    earlier, later = (np.bincount(item, own, skus).astype(float) for own in (early, trips - early))
    if min(earlier.sum(), later.sum()) < LEAST_TRIPS:
        return Halves(remark="The history is too short to tell how well the plan holds later.")
    return Halves(earlier, later, remark)
