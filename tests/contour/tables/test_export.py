import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from contour import InputError
from contour.tables import export


def book(**sheets):
    return openpyxl.load_workbook(io.BytesIO(export.to_xlsx(sheets)))


def test_text_stays_text_and_gaps_stay_empty():
    texts = [
        "=1+1",
        "007",
        "https://example.com",
        "2025-01-01",
        "TRUE",
        " a ",
        "{=1}",
        "x" * 32_767,
    ]
    table = pd.DataFrame({"sku": texts, "n": [np.nan, *range(7)]})
    table["whole"] = pd.array([1, None, *range(6)], dtype="Int64")
    sheet = book(Plan=table)["Plan"]
    assert [(c.value, c.data_type, c.hyperlink) for c in sheet["A"][1:]] == [
        (text, "s", None) for text in texts
    ]
    assert [c.value for c in sheet["B"][1:4]] == [None, 0, 1]
    assert [c.value for c in sheet["C"][1:4]] == [1, None, 0]
    assert (sheet.freeze_panes, sheet["A3"].number_format) == ("A2", "@")


def test_an_empty_table_keeps_its_header():
    assert [*book(Moves=pd.DataFrame(columns=["sku", "to"]))["Moves"].values] == [("sku", "to")]


def test_a_long_table_continues_on_further_sheets(monkeypatch):
    monkeypatch.setattr(export, "SHEET_ROWS", 3)
    written = book(Plan=pd.DataFrame({"n": range(7)}))
    assert written.sheetnames == ["Plan", "Plan 2", "Plan 3"]
    assert [n for sheet in written for (n,) in [*sheet.values][1:]] == list(range(7))


def test_text_too_long_for_a_cell_is_refused():
    with pytest.raises(InputError, match="32,768 characters"):
        book(Plan=pd.DataFrame({"sku": ["x" * 32_768]}))
