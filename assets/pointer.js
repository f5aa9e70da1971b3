// Clicks and drags on the live plots. Plotly reports only the nearest data point, which could
// never put the I/O point on a wall, so positions are read from the plot's own frame.
(() => {
  const contour = (window.contour ??= {});
  const REACH = 14;
  const clamp = (value) => Math.min(Math.max(value, 0), 1);
  let drag = null;

  function frameAt(event) {
    const plot = event.target.closest?.("#plots .plot");
    for (const frame of plot?.querySelectorAll(".nsewdrag") ?? []) {
      const box = frame.getBoundingClientRect();
      const inside =
        event.clientX > box.left - REACH && event.clientX < box.right + REACH &&
        event.clientY > box.top - REACH && event.clientY < box.bottom + REACH;
      if (inside) return { plot, box };
    }
    return null;
  }

  function position(event, box) {
    return [
      clamp((event.clientX - box.left) / box.width),
      clamp((box.bottom - event.clientY) / box.height),
    ];
  }

  function report(event, { plot, box }) {
    const [x, y] = position(event, box);
    if (plot.dataset.plot !== "omega-curve") {
      contour.frames.edit("rack-click", [x, y], true);
      return;
    }
    const star = plot.querySelector(".js-plotly-plot").data.find(({ name }) => name === "best");
    const onStar = star && !drag.moved && Math.abs(star.x[0] - x) * box.width < REACH / 2;
    contour.frames.edit("curve-click", onStar ? star.x[0] : x, true);
  }

  addEventListener("pointerdown", (event) => {
    drag = event.button === 0 ? frameAt(event) : null;
    if (drag) drag.start = event;
  }, true);

  addEventListener("pointermove", (event) => {
    // A finger that moves is scrolling the page.
    if (!drag || event.pointerType === "touch") return;
    const { clientX, clientY } = drag.start;
    drag.moved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > 4;
    if (!drag.moved) return;
    contour.frames.setMoving(true);
    report(event, drag);
  }, true);

  addEventListener("pointerup", (event) => {
    if (drag) report(event, drag);
    drag = null;
  }, true);

  addEventListener("pointercancel", () => (drag = null), true);
})();
