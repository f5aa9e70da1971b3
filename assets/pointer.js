// Clicks and drags on the live plots. Plotly reports only the nearest data point, which could
// never put the I/O point on a wall, so positions are read from the plot's own frame.
(() => {
  const contour = (window.contour ??= {});
  const REACH = 14;
  const clamp = (value) => Math.min(Math.max(value, 0), 1);
  const selection = Object.assign(document.createElement("div"), { className: "selection" });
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

  function outline(from, to) {
    Object.assign(selection.style, {
      left: `${Math.min(from.clientX, to.clientX)}px`,
      top: `${Math.min(from.clientY, to.clientY)}px`,
      width: `${Math.abs(from.clientX - to.clientX)}px`,
      height: `${Math.abs(from.clientY - to.clientY)}px`,
    });
    document.body.append(selection);
  }

  function end() {
    selection.remove();
    drag = null;
  }

  addEventListener("pointerdown", (event) => {
    drag = event.button === 0 ? frameAt(event) : null;
    if (!drag) return;
    drag.start = event;
    drag.selects = document.body.dataset.click === "block" && drag.plot.dataset.plot !== "omega-curve";
  }, true);

  addEventListener("pointermove", (event) => {
    // A finger that moves is scrolling the page.
    if (!drag || (event.pointerType === "touch" && !drag.selects)) return;
    const { clientX, clientY } = drag.start;
    drag.moved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > 4;
    if (!drag.moved) return;
    if (drag.selects) return outline(drag.start, event);
    contour.frames.setMoving(true);
    report(event, drag);
  }, true);

  addEventListener("pointerup", (event) => {
    if (drag?.selects) contour.frames.edit("rack-select", [drag.start, event].map((at) => position(at, drag.box)));
    else if (drag) report(event, drag);
    end();
  }, true);

  addEventListener("pointercancel", end, true);
})();
