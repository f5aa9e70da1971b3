import openpyxl
import pandas as pd


def upload(user, text, name="items.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    user.page.set_input_files("#slot-file", file)


def test_from_the_example_to_a_plan_and_on_to_explore(user):
    user.open("tab=items")
    assert pd.read_csv(user.download("Template", menu=False)).columns[0] == "SKU"
    user.press("Try an example")
    user.sees("#slot-result .answer", "moves give 80% of the saving")
    assert len(pd.read_csv(user.download("Moves (CSV)", menu=False))) > 100
    user.page.locator("[data-search=plan-table] input").fill("EX-0002")
    user.sees("#plan-table .ag-row[row-index='0']", "EX-0002")
    user.press("Explore this skew")
    assert user.query["policy"] == "turnover"
    assert user.page.locator("#omega-curve").is_visible()


def test_a_sku_stays_text_in_the_table_the_label_and_the_spreadsheet(user):
    user.open("tab=items&columns=3&rows=3")
    upload(user, "sku,picks\n<b>x</b>,9\n=1+1,5\n,2\n", "<i>mine.csv")
    user.sees("#plan-table .ag-row[row-index='0']", "<b>x</b>")
    user.sees("#slot-reading", "<i>mine.csv")
    user.sees("#skipped-table", "no SKU")
    user.page.mouse.move(*user.spot("#plan-rack .nsewdrag", 0.17, 0.17))
    user.sees("#plan-rack .hovertext", "<b>x</b>")
    with user.download("Plan (XLSX)", menu=False).open("rb") as file:
        book = openpyxl.load_workbook(file)
    assert (book["Plan"]["A3"].value, book["Plan"]["A3"].data_type) == ("=1+1", "s")
    assert book["Rows not used"]["A2"].value == 4


def test_questions_and_a_rack_that_fits(user):
    user.open("tab=items&columns=2&rows=2")
    upload(user, "sku,deliveries,retrievals\n" + "".join(f"S{k},{k},{9 - k}\n" for k in range(9)))
    user.sees("#slot-question", "Several columns could be the activity")
    user.press("retrievals")
    user.sees("#slot-question", "5 are missing")
    user.press("Use 3 columns, 3 rows")
    user.sees("#plan-table .ag-row[row-index='0']", "S0")
    user.choose("[data-option=activity-column] select", "deliveries")
    user.sees("#plan-table .ag-row[row-index='0']", "S8")


def test_a_file_over_the_limit_is_refused_in_sight(user, tmp_path):
    user.open("tab=items")
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(51 << 20)
    user.page.set_input_files("#slot-file", tmp_path / "big.csv")
    user.sees("#slot-status", "big.csv has 51 MB; the limit is 50 MB")
    assert not [url for url in user.requests if "jobs/" in url]
