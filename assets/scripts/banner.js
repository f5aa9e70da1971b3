// Tells the user what the scripts rely on and cannot find. The banner lies outside Dash's layout.
import { byId } from "./dom.js";

/** @type {Set<string>} */
const missing = new Set();

function show() {
  const banner = byId("broken");
  banner.classList.remove("patient");
  banner.hidden = !missing.size;
  banner.textContent = missing.size
    ? `This page may not work as it should: it cannot find ${[...missing].join(", or ")}. If reloading ` +
      "does not help, the server needs the versions of Dash and Plotly that Contour asks for."
    : "";
}

export function clear() {
  missing.clear();
  show();
}

/**
 * What was only slow to arrive is taken off the banner again.
 * @param {string} what
 * @param {unknown} found
 */
export function report(what, found) {
  if (missing.has(what) === !found) return;
  if (found) missing.delete(what);
  else missing.add(what);
  show();
}
