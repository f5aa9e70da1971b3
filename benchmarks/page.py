"""Slider to paint against a bare Dash app, and frames in a drag: python -m benchmarks.page"""

import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlencode

from playwright.sync_api import Browser, Page

from benchmarks.measure import report
from layouts.shared.presets import CRANES
from layouts.view import PLOTS
from tests.harness import chromium, dashboard, free_port, running, settle

PRESSES = 20
SECONDS = 3
_SLIDERS = dict.fromkeys(("columns", "rows", "io-x", "io-y", "omega", "demand"), "")
_SLIDERS |= dict.fromkeys(("skew", "fill"), "&policy=turnover")
_SHAPED = _SLIDERS | {"shape-factor": ""}
_PALLET = urlencode(CRANES["pallet"].settings)
DRAGS = {
    "30×30": ("columns=30&rows=30", _SHAPED, 25),
    "pallet crane": (_PALLET, _SLIDERS, 25),
    "best 3 classes": (
        f"{_PALLET}&policy=class&classes=3",
        {"omega": "", "skew": "", "io-x": ""},
        25,
    ),
    "200×100": ("columns=200&rows=100", _SHAPED, 15),
}

# Until four plots have been painted in any way, and until Plotly has painted them.
_TIME_PICTURE = """window.pictured = ["[data-drawn], .plot > canvas:not([hidden]), ", ""].map(
  (sketches) => new Promise(function look(done) {
    const drawn = sketches + ".hm image, #omega-curve .xy .scatterlayer .js-line";
    const holders = [...document.querySelectorAll(drawn)].map(
      (part) => part.closest(".plot") ?? part.closest(".js-plotly-plot") ?? part);
    if (new Set(holders).size < 4) requestAnimationFrame(() => look(done));
    else setTimeout(() => done(performance.now()));
  }));"""

# From a key press until all four plots have redrawn and the browser has painted them.
_TIME_PRESS = """(plots) => {
  window.painted = new Promise((done) => addEventListener("keydown", async (press) => {
    await Promise.all(plots.map((name) => new Promise((drawn) =>
      document.querySelector(`#${name} .js-plotly-plot`).once("plotly_afterplot", drawn))));
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - press.timeStamp)));
  }, { once: true, capture: true }));
}"""

# Several redraws between two paints count once.
_COUNT_FRAMES = """(name) => {
  let waiting = false;
  window.frameCount = 0;
  document.querySelector(`#${name} .js-plotly-plot`).on("plotly_afterplot", () => {
    if (!waiting) requestAnimationFrame(() => { window.frameCount++; waiting = false; });
    waiting = true;
  });
}"""

# There and back, one move for each animation frame, which is how a browser delivers a real mouse.
# Playwright's own moves each wait for the page to finish, and would measure that wait instead.
_MOVE = """async ([track, y, seconds]) => {
  const target = [...document.querySelectorAll(".slider *")].find((e) => e.hasPointerCapture(1));
  const start = performance.now();
  for (let share = 0; share < 1; share = (performance.now() - start) / 1000 / seconds) {
    const clientX = track.x + (0.9 - 0.8 * Math.abs(2 * share - 1)) * track.width;
    target.dispatchEvent(
      new PointerEvent("pointermove", { clientX, clientY: y, pointerId: 1, bubbles: true }));
    await new Promise(requestAnimationFrame);
  }
  return window.frameCount / ((performance.now() - start) / 1000);
}"""


def _open(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(address)
    page.wait_for_selector("#priority-heatmap .hm image")
    page.wait_for_timeout(1000)
    return page


def _press(page: Page, count: int) -> float:
    page.locator("#omega [role=slider]").focus()
    page.evaluate(_TIME_PRESS, list(PLOTS))
    page.keyboard.press("ArrowRight" if count % 10 < 5 else "ArrowLeft")
    milliseconds = float(page.evaluate("window.painted"))
    page.wait_for_timeout(250)
    return milliseconds


@contextmanager
def _bare(columns: int, rows: int) -> Iterator[str]:
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.bare_app", str(port), str(columns), str(rows)]
    bare_address = f"http://127.0.0.1:{port}/"
    with running(command, bare_address + "health", stdout=subprocess.DEVNULL):
        yield bare_address


def slider_to_paint(browser: Browser, address: str, columns: int, rows: int) -> None:
    with _bare(columns, rows) as bare_address:
        pages = (
            _open(browser, f"{address}?columns={columns}&rows={rows}"),
            _open(browser, bare_address),
        )
        # In turns, so that both meet the same noise.
        times = [[_press(page, count) for page in pages] for count in range(PRESSES)]
        for page in pages:
            page.close()
    ours, bare = (statistics.median(column) for column in zip(*times, strict=True))
    detail = f"{ours:.0f} ms against {bare:.0f} ms"
    report(f"{columns}×{rows}: slider to paint over bare Dash", ours / bare, "≤ 1.2", detail)


def first_picture(browser: Browser, address: str) -> None:
    def load(own: str) -> list[float]:
        with browser.new_context(viewport={"width": 1440, "height": 900}) as empty:
            empty.add_init_script(_TIME_PICTURE)
            page = empty.new_page()
            page.goto(own)
            return list(page.evaluate("Promise.all(window.pictured)"))

    with _bare(20, 20) as bare_address:
        times = [[*load(address), load(bare_address)[0]] for _ in range(8)][1:]
    picture, plotly, bare = (statistics.median(column) for column in zip(*times, strict=True))
    detail = f"{picture:.0f} ms against {bare:.0f} ms; Plotly has drawn after {plotly:.0f} ms"
    report("First picture, over bare Dash", picture / bare, "≤ 0.5", detail)


def drag(browser: Browser, address: str, slider: str) -> float:
    page = _open(browser, address)
    page.evaluate(_COUNT_FRAMES, "omega-curve")
    page.locator(f"#{slider}").scroll_into_view_if_needed()
    track = page.locator(f"#{slider} .dash-slider-track").bounding_box()
    assert track
    y = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + 0.1 * track["width"], y)
    page.mouse.down()
    rate = page.evaluate(_MOVE, [track, y, SECONDS])
    page.mouse.up()
    settle(page)
    page.close()
    return float(rate)


def main() -> None:
    with dashboard() as (address, _), chromium() as browser:
        first_picture(browser, address)
        for size in ((30, 30), (200, 100)):
            slider_to_paint(browser, address, *size)
        for name, (query, sliders, target) in DRAGS.items():
            rates = {s: drag(browser, f"{address}?{query}{more}", s) for s, more in sliders.items()}
            detail = ", ".join(f"{slider} {rate:.0f}" for slider, rate in rates.items())
            report(f"{name}: fewest frames a second", min(rates.values()), f"≥ {target}", detail)


if __name__ == "__main__":
    main()
