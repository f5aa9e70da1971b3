import re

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


def test_stock_and_activity_in_any_order_with_a_site_to_choose(user):
    user.open("tab=items")
    upload(user, "Bin,SKU,On hand\nA01-L-009-09,A,5\nA01-L-001-01,IDLE,7\n", "stock.csv")
    user.sees("#slot-question", "This is a stock list")
    upload(user, "Order,Site,SKU\n1,North,A\n2,North,A\n3,South,B\n", "orders.csv")
    user.sees("#slot-question [aria-pressed=true]", "North")
    user.press("North: 2 rows")
    user.sees("#slot-reading [aria-label='The five busiest SKUs']", "IDLE")
    user.sees("#moves-table", "A01-L-009-09")
    user.choose("[data-option='where:Site'] select", "Site=*")
    user.sees("#slot-result", "not in the stock, and get a place: B")
    user.page.locator("#stock-reading [data-remove]").click()
    user.page.locator("#stock-reading").wait_for(state="detached")


def test_a_location_list_its_parts_and_a_click_on_the_curve(user):
    codes = [f"{bay:02}-{level}" for bay in range(1, 13) for level in "ABCD"]
    user.open("tab=items")
    rows = (f"S{k},{k * k + 1},{900 * (k == 3)},{code}\n" for k, code in enumerate(codes[:40]))
    upload(user, "SKU,Picks,Weight,Bin\n" + "".join(rows))
    user.sees("#slot-rack", "inferred from 40 current locations")
    limits = (f"{code},{1000 if code[-1] == 'A' else 500}\n" for code in codes)
    upload(user, "Bin,Max weight\n" + "".join(limits), "bins.csv")
    user.sees("#slot-rack", "12 columns by 4 rows")
    user.sees("#breach-table", "900 kg where 500 is the limit")
    user.page.locator("#slot-rack [data-option=code-part] select").first.select_option("odd-even")
    user.sees("#slot-rack", "2 face(s), 6 columns by 4 rows")
    whole = user.text("#plan-time")
    user.click_plot("saving-curve", 0.2, 0.5)
    user.sees("#slot-result .answer", "These ")
    assert float(user.text("#plan-time")) > float(whole)


def test_a_history_is_replayed_and_can_be_planned(user):
    user.open("tab=items")
    user.press("Try a history")
    user.sees("#slot-result .answer", "does best")
    user.press("Try a pallet crane")
    user.sees("#slot-result", "with the cranes running")
    user.choose("[data-option=rule] select", "random")
    with user.download("Zones (XLSX)", menu=False).open("rb") as file:
        assert openpyxl.load_workbook(file).sheetnames == ["Bins", "Loads"]
    user.press("Plan fixed places")
    user.sees("#slot-result .answer", "cannot be had")
    assert not user.page.locator("#plan-time").count()


def test_the_page_says_when_no_rule_beats_the_best_open_location(user):
    user.open("tab=items")
    moves = (
        f"{86400 * k + 9 * n},{kind},P{k - 20 * n}\n"
        for k in range(400)
        for n, kind in enumerate(["in", "out"])
        if k >= 20 * n
    )
    upload(user, "time,type,sku\n" + "".join(moves))
    user.sees("#slot-result .answer", "No rule beats simply taking the best open location")


def test_files_that_were_replaced_are_named_and_can_come_back(user):
    user.open("tab=items")
    upload(user, "sku,picks\nA,9\nB,5\n", "spring.csv")
    user.sees("#slot-reading", "spring.csv")
    for replace in (
        lambda: upload(user, "sku,picks\nC,2\n", "summer.csv"),
        lambda: user.press("Try an example"),
    ):
        replace()
        user.sees("#replaced-files", "No longer used: spring.csv")
        user.sees("#slot-reading", re.compile("summer|example"))
        user.press("Bring back")
        user.sees("#slot-reading", "spring.csv")
        assert not user.page.is_visible("#replaced-files")


def test_an_example_crane_is_scaled_to_the_rack_of_the_files(user):
    user.open("tab=items")
    rows = (f"S{c}-{r},{c * r},R-{c:02}-{r}\n" for c in range(1, 31) for r in range(1, 5))
    upload(user, "sku,picks,bin\n" + "".join(rows))
    user.sees("#slot-result .assumption", "travel alone")
    user.choose("#crane", "pallet")
    user.sees("#slot-result .assumption", "1.4 m wide and 1.7")
    assert user.query["length"] == "42"
