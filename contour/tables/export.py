"""Tables as CSV and XLSX. Users' text stays text in a spreadsheet."""

import io

import pandas as pd
import xlsxwriter

_FORMULA = r"^(?=\s*[=+\-@]|[\t\r])"


def to_csv(table: pd.DataFrame) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    guarded = {
        str(name): column.str.replace(_FORMULA, "'", regex=True)
        for name, column in table.items()
        if pd.api.types.is_string_dtype(column)
    }
    return table.assign(**guarded).to_csv(index=False, lineterminator="\n", float_format="%.12g")


def to_csv_file(table: pd.DataFrame) -> bytes:
    """With the byte-order mark that Excel needs to read UTF-8."""
    return to_csv(table).encode("utf-8-sig")


def to_xlsx(sheets: dict[str, pd.DataFrame]) -> bytes:
    """One sheet for each table. Text is written as text, so ``007`` and ``=1+1`` survive."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        for title, table in sheets.items():
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(table), len(table.columns) - 1)
            for x, (name, column) in enumerate(table.items()):
                sheet.write_string(0, x, name, bold)
                width = len(str(name)) + 4
                if pd.api.types.is_numeric_dtype(column):
                    sheet.write_column(1, x, column.astype(object).where(column.notna(), None))
                else:
                    for y, value in enumerate(column.tolist(), 1):
                        sheet.write_string(y, x, value, text)
                        width = max(width, len(value) + 2)
                sheet.set_column(x, x, min(width, 60))
    return file.getvalue()
