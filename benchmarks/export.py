"""The page's largest priority list as XLSX, against CSV: python -m benchmarks.export"""

from benchmarks.measure import report, seconds
from contour import Scenario, priority_list
from contour.tables.export import to_csv_file, to_xlsx


def main() -> None:
    table = priority_list(Scenario(columns=200, rows=100, faces=2, aisles=25))
    csv, xlsx = seconds(lambda: to_csv_file(table), 2), seconds(lambda: to_xlsx({"All": table}), 2)
    report("A million rows: XLSX over CSV", xlsx / csv, "≤ 3", f"{xlsx:.1f} s against {csv:.1f} s")


if __name__ == "__main__":
    main()
