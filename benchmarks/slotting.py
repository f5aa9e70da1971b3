"""Order lines to a plan, against a bare pandas.read_csv: python -m benchmarks.slotting"""

import io
import tracemalloc
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.measure import report, seconds
from contour import Scenario, slot


def order_lines(count: int) -> bytes:
    rng = np.random.default_rng(1)
    table = {
        "OrderNumber": 100_000 + np.arange(count) // 4,
        "Date": [f"2025-03-{day:02}" for day in rng.integers(1, 29, count)],
        "SKU": [f"SKU-{number:05}" for number in (8000 * rng.random(count) ** 3).astype(int)],
        "Quantity": rng.integers(1, 20, count),
    }
    return pd.DataFrame(table).to_csv(index=False).encode()


def to_plan(content: bytes) -> pd.DataFrame:
    return slot(content, Scenario(columns=200, rows=50)).plan


def peak_memory(content: bytes) -> int:
    tracemalloc.start()
    to_plan(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main() -> None:
    small, large = order_lines(50_000), order_lines(500_000)
    bare, ours = seconds(lambda: pd.read_csv(io.BytesIO(large))), seconds(partial(to_plan, large))
    detail = f"{ours * 1e3:.0f} ms against {bare * 1e3:.0f} ms"
    report("500,000 lines to a plan, over pandas.read_csv", ours / bare, "≤ 3", detail)
    report("Time, 500,000 lines over 50,000", ours / seconds(partial(to_plan, small)), "linear")
    peak = peak_memory(large)
    report(
        "Memory, 500,000 lines over 50,000", peak / peak_memory(small), "linear", f"{peak >> 20} MB"
    )


if __name__ == "__main__":
    main()
