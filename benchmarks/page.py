"""Slider to paint against a bare Dash app, and frames in a drag: python -m benchmarks.page"""

import statistics
import subprocess
import sys

from playwright.sync_api import Browser, Page

from benchmarks.measure import report
from layouts.view import PLOTS
from tests.harness import chromium, dashboard, free_port, running, settle

PRESSES = 20
SECONDS = 4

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
    page.wait_for_timeout(2500)
    return page


def _press(page: Page, count: int) -> float:
    page.locator("#omega [role=slider]").focus()
    page.evaluate(_TIME_PRESS, list(PLOTS))
    page.keyboard.press("ArrowRight" if count % 10 < 5 else "ArrowLeft")
    milliseconds = float(page.evaluate("window.painted"))
    page.wait_for_timeout(250)
    return milliseconds


def slider_to_paint(browser: Browser, address: str, columns: int, rows: int) -> None:
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.bare_app", str(port), str(columns), str(rows)]
    bare_address = f"http://127.0.0.1:{port}/"
    with running(command, bare_address + "health", stdout=subprocess.DEVNULL):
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


def drag(browser: Browser, address: str, size: tuple[int, int], slider: str, plot: str) -> None:
    page = _open(browser, f"{address}?columns={size[0]}&rows={size[1]}")
    page.evaluate(_COUNT_FRAMES, plot)
    track = page.locator(f"#{slider} .dash-slider-track").bounding_box()
    assert track
    y = track["y"] + track["height"] / 2
    page.mouse.move(track["x"] + 0.1 * track["width"], y)
    page.mouse.down()
    rate = page.evaluate(_MOVE, [track, y, SECONDS])
    page.mouse.up()
    settle(page)
    page.close()
    target = "≥ 15" if size == (30, 30) else "none"
    report(f"{size[0]}×{size[1]}: frames a second, dragging {slider}", rate, target)


def main() -> None:
    with dashboard() as (address, _), chromium() as browser:
        for size in ((30, 30), (200, 100)):
            drag(browser, address, size, "omega", "priority-heatmap")
            drag(browser, address, size, "io-x", "priority-heatmap")
            drag(browser, address, size, "demand", "omega-curve")
            slider_to_paint(browser, address, *size)


if __name__ == "__main__":
    main()
