// Clicks and drags on the live plots. Plotly reports only the nearest data point, which could
// never put the I/O point on a wall, so positions are read from the plot's own frame.
import { all, closest } from "./dom.js";
import * as frames from "./frames.js";
import { plotAreasIn, pointAt, tracesIn } from "./internals.js";

/** @typedef {{ plot: HTMLElement, box: DOMRect, start: PointerEvent, selects: boolean, moved: boolean }} Drag */

const REACH = 14;
/** @param {number} value */
const clamp = (value) => Math.min(Math.max(value, 0), 1);
const selection = Object.assign(document.createElement("div"), { className: "selection" });
/** @type {Drag | null} */
let drag = null;

/** @param {PointerEvent} event */
function frameAt(event) {
  const plot = closest(event.target, "#plots .plot");
  if (!plot) return null;
  for (const frame of plotAreasIn(plot)) {
    const box = frame.getBoundingClientRect();
    const inside =
      event.clientX > box.left - REACH && event.clientX < box.right + REACH &&
      event.clientY > box.top - REACH && event.clientY < box.bottom + REACH;
    if (inside) return { plot, box };
  }
  return null;
}

/**
 * @param {PointerEvent} event
 * @param {DOMRect} box
 */
function position(event, box) {
  return [
    clamp((event.clientX - box.left) / box.width),
    clamp((box.bottom - event.clientY) / box.height),
  ];
}

/**
 * @param {PointerEvent} event
 * @param {Drag} drag
 */
function report(event, { plot, box, moved }) {
  const [x, y] = position(event, box);
  if (plot.dataset.plot !== "omega-curve") {
    frames.edit("rack-click", [x, y], true);
    return;
  }
  const star = tracesIn(plot).find(({ name }) => name === "best");
  const onStar = star && !moved && Math.abs(star.x[0] - x) * box.width < REACH / 2;
  frames.edit("curve-click", onStar ? star.x[0] : x, true);
}

/**
 * @param {PointerEvent} from
 * @param {PointerEvent} to
 */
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

/** @param {PointerEvent} event */
function press(event) {
  const frame = event.button === 0 ? frameAt(event) : null;
  const selects = document.body.dataset.click === "block" && frame?.plot.dataset.plot !== "omega-curve";
  drag = frame && { ...frame, start: event, selects, moved: false };
}

/** @param {PointerEvent} event */
function move(event) {
  // A finger that moves is scrolling the page.
  if (!drag || (event.pointerType === "touch" && !drag.selects)) return;
  const { clientX, clientY } = drag.start;
  drag.moved ||= Math.hypot(event.clientX - clientX, event.clientY - clientY) > 4;
  if (!drag.moved) return;
  if (drag.selects) return outline(drag.start, event);
  frames.setMoving(true);
  report(event, drag);
}

/** @param {PointerEvent} event */
function lift(event) {
  if (drag?.selects) frames.edit("rack-select", [position(drag.start, drag.box), position(event, drag.box)]);
  else if (drag) report(event, drag);
  end();
}

/**
 * A design carries the edit that opens it. While the button is down, Plotly covers the page.
 * @param {PointerEvent} event
 */
function openDesign(event) {
  const [plot] = all("[data-plot=size-plot]");
  const over = plot?.clientWidth && !event.button && closest(event.target, "[data-plot=size-plot], .dragcover");
  const changes = over && JSON.parse(pointAt(plot, event, REACH)?.customdata ?? "null");
  if (changes) frames.edit("set", changes);
}

export function start() {
  addEventListener("pointerup", openDesign, true);
  addEventListener("pointerdown", press, true);
  addEventListener("pointermove", move, true);
  addEventListener("pointerup", lift, true);
  addEventListener("pointercancel", end, true);
}
