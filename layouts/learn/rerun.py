"""Rerun the paper: its tables and findings, computed here."""

from dash import html
from dash.development.base_component import Component

from contour.paper import experiment
from contour.paper.findings import Finding, Size, findings
from layouts.shared.tables import plain_table
from layouts.shared.text import omega_text
from layouts.shared.widgets import button, toggle


def _table(series: experiment.Series, size: Size) -> Component:
    times = experiment.computed(series, size).to_numpy()
    printed = experiment.printed(series).to_numpy() if size == experiment.RACKS[0] else None
    rows = []
    for j, omega in enumerate(experiment.OMEGAS):
        row: list[str | Component] = [omega_text(omega)]
        for k, value in enumerate(series.values):
            label: list[str | Component] = [f"{times[j, k]:.5f}"]
            if printed is not None:
                difference = f"{times[j, k] - printed[j, k]:+.5f}".replace("-", "−")
                label.append(html.Small(f"{printed[j, k]:.5f} ({difference})"))
            scenario = {
                "columns": size[0],
                "rows": size[1],
                "omega": f"{omega:g}",
                "tab": "explore",
            }
            scenario |= {"policy": series.policy_name, series.parameter: value}
            best = times[j, k] <= times[:, k].min() * (1 + 1e-13)
            row.append(button(label, "cell best" if best else "cell", data_load=scenario))
        rows.append(row)
    note = "Dual command time; the best ω of each column is shaded. Click a cell to open it."
    if printed is not None:
        note += (
            " Below ours: the printed value, and ours minus it "
            f"(at most {abs(times - printed).max():.5f})."
        )
    header = ["ω", *(f"{series.symbol} = {value:g}" for value in series.values)]
    return html.Section(
        [html.H2(series.title), html.P(note), plain_table(series.title, header, rows)],
        className="card stack paper",
    )


def _finding(finding: Finding, racks: int) -> list[Component | str]:
    verdict = html.B(
        "✓ Holds" if finding.holds else "✗ Does not hold",
        className="holds" if finding.holds else "fails",
    )
    return [finding.claim, verdict, finding.evidence, f"{racks} of {len(experiment.RACKS)}"]


def rerun(size: Size) -> list[Component]:
    racks = [toggle(f"{c}×{r}", "paper-rack", f"{c}x{r}") for c, r in experiment.RACKS]
    everywhere = zip(*map(findings, experiment.RACKS), strict=True)
    rows = [
        _finding(finding, sum(other.holds for other in others))
        for finding, others in zip(findings(size), everywhere, strict=True)
    ]
    header = ["The paper finds", "On this rack", "Computed", "Racks where it holds"]
    intro = "B. C. Park (1998) tried nine ω on six racks, and printed the tables for 30×30."
    return [
        html.Section(
            [
                html.Div(
                    [html.H2("Rerun the paper"), html.P(intro, className="grow"), *racks],
                    className="row",
                ),
                plain_table("The paper's findings", header, rows),
            ],
            className="card stack",
            id="findings",
        ),
        *(_table(series, size) for series in experiment.SERIES),
        html.Section(
            [html.H2("Why ours differ from the print"), html.P(experiment.WHY_THEY_DIFFER)],
            className="card",
        ),
    ]
