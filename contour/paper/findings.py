"""The paper's findings on ω, each put to the test on one of its racks."""

from typing import NamedTuple

import numpy as np

from contour.paper import experiment

NEARLY = 0.01
"""The paper does not say how near "nearly as well" is. We allow 1%."""

Size = tuple[int, int]


class Finding(NamedTuple):
    claim: str
    holds: bool
    evidence: str


def findings(size: Size) -> list[Finding]:
    return [
        _trend("The best ω falls as demand δ rises", experiment.OPEN_LOCATION, size, rising=False),
        _trend("The best ω rises as skew s falls", experiment.TURNOVER, size, rising=True),
        _any_omega_from_one(size),
        _convex(size),
    ]


def _text(omega: float) -> str:
    return f"{omega:g}".replace("inf", "∞")


def _trend(claim: str, series: experiment.Series, size: Size, rising: bool) -> Finding:
    """It holds if one best ω can be picked for each column, ties allowed, that never turns back."""
    omegas = np.array(experiment.OMEGAS)
    times = experiment.computed(series, size).to_numpy().T
    bests = [omegas[column <= column.min() * (1 + 1e-13)] for column in times]
    floor, holds = 0.0, True
    for tied in bests if rising else bests[::-1]:
        holds &= bool(tied.max() >= floor)
        floor = tied[tied >= floor].min(initial=np.inf)
    listed = ", ".join("=".join(map(_text, tied)) for tied in bests)
    values = f"{series.symbol} = {series.values[0]:g} to {series.values[-1]:g}"
    return Finding(claim, holds, f"best ω for {values}: {listed}")


def _any_omega_from_one(size: Size) -> Finding:
    losses = []
    for series in experiment.SERIES:
        table = experiment.computed(series, size)
        for value in series.values:
            loss = table[value].loc[1:] / table[value].min() - 1
            losses.append(
                (loss.max(), f"ω = {_text(float(loss.idxmax()))}, {series.symbol} = {value:g}")
            )
    worst, where = max(losses)
    within = sum(loss <= NEARLY for loss, _ in losses)
    return Finding(
        f"Any ω ≥ 1 does nearly as well as the best (within {NEARLY:.0%})",
        bool(worst <= NEARLY),
        f"true for {within} of {len(losses)} demands and skews; "
        f"the worst loses {worst:.2%} at {where}",
    )


def _convex(size: Size) -> Finding:
    times = np.hstack(
        [experiment.computed(series, size).to_numpy() for series in experiment.SERIES]
    )
    slopes = np.diff(times, axis=0) / np.diff(experiment.OMEGAS)[:, None]
    # A convex curve that levels off at ω = ∞ cannot rise on its way there.
    convex = (np.diff(slopes, axis=0) >= -1e-12).all(axis=0) & (times[-1] <= times[-2] + 1e-12)
    return Finding(
        "Cycle time is convex in ω",
        bool(convex.all()),
        f"{convex.sum()} of {len(convex)} curves are; one that passes a minimum and then "
        "levels off cannot be",
    )
