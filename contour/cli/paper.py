"""The paper's experiment, beside the printed values."""

import textwrap
from argparse import Namespace

from contour.paper import experiment
from contour.paper.findings import findings


def run(options: Namespace) -> None:
    for series in experiment.SERIES:
        _print_table(series)
    print(textwrap.fill(experiment.WHY_THEY_DIFFER, 100))
    for series in experiment.SERIES:
        print(f"\nBest ω and its dual command time, policy {series.policy_name}\n{_head(series)}")
        for size in experiment.RACKS:
            times = experiment.computed(series, size).min()
            cells = zip(experiment.best_omegas(series, size), times, strict=True)
            print(f"{size[0]}×{size[1]:<3}" + "".join(f"{w:>10g} {t:.5f}" for w, t in cells))
    print("\nThe paper's findings")
    for on_each_rack in zip(*map(findings, experiment.RACKS), strict=True):
        print(on_each_rack[0].claim)
        for (columns, rows), (_, holds, evidence) in zip(
            experiment.RACKS, on_each_rack, strict=True
        ):
            print(f"  {columns}×{rows} {'holds' if holds else 'does not hold'}: {evidence}")


def _head(series: experiment.Series) -> str:
    return " " * 6 + "".join(f"{f'{series.symbol} = {value:g}':>18}" for value in series.values)


def _print_table(series: experiment.Series) -> None:
    ours, theirs = experiment.computed(series, experiment.RACKS[0]), experiment.printed(series)
    print(f"{series.title}, 30×30. Dual command time: exact (printed)\n{_head(series)}")
    for omega, exact, shown in zip(
        experiment.OMEGAS, ours.to_numpy(), theirs.to_numpy(), strict=True
    ):
        cells = "".join(f" {a:.5f} ({b:.5f})" for a, b in zip(exact, shown, strict=True))
        print(f"ω={omega:<4g}{cells}")
    print(f"Largest difference: {(ours - theirs).abs().max().max():.5f}\n")
