"""What a person does on the page."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from tests.harness import settle

expect.set_options(timeout=60_000)


class User:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.console_errors, self.requests = [], []
        page.set_default_timeout(60_000)
        page.on("console", lambda m: m.type == "error" and self.console_errors.append(m.text))
        page.on("pageerror", lambda error: self.console_errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))

    @property
    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def open(self, query=""):
        self.page.goto(f"{self.address}?{query}")
        self.settle()

    def settle(self):
        settle(self.page)

    def text(self, selector):
        return self.page.locator(selector).inner_text()

    def sees(self, selector, text):
        expect(self.page.locator(selector)).to_contain_text(text)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()
        self.settle()

    def type(self, name, text):
        self.page.fill(f"#{name}-box", text)
        self.page.keyboard.press("Enter")
        self.settle()

    def choose(self, selector, value):
        self.page.select_option(selector, value)
        self.settle()

    def spot(self, selector, across, up=0.5):
        element = self.page.locator(selector).first
        element.scroll_into_view_if_needed()
        box = element.bounding_box()
        return box["x"] + across * box["width"], box["y"] + (1 - up) * box["height"]

    def click_plot(self, name, across, up):
        self.page.mouse.click(*self.spot(f"#{name} .nsewdrag", across, up))
        self.settle()

    def download(self, name, menu=True):
        if menu:
            self.page.get_by_text("Download", exact=True).click()
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=name).click()
        return download.value.path()

    def plotted(self, name, script):
        return self.page.locator(f"#{name} .js-plotly-plot").evaluate(script)
