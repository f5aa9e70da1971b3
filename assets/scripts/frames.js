// The page's state, and the loop that asks the server for frames (callbacks/frame.py).
// One request is in flight at a time, and the next carries the latest values: a drag that sent
// every value would queue up answers that nobody wants.
import { byId } from "./dom.js";
import { askForFrame } from "./internals.js";
import * as plots from "./plots.js";

const RETRY = 1000;
const MAX_EDITS = 10;

/** @type {Pick<Frame, "draft" | "settings" | "drawn" | "values" | "flags"> & Partial<Frame>} */
let latest = { draft: {}, settings: {}, drawn: {}, values: {}, flags: {} };
/** @type {Edit[]} */
let edits = [];
let busy = false;
let wanted = false;
let moving = false;

export const state = () => latest;
export const answered = () => "query" in latest;
export const settled = () => !busy && !wanted && !moving;

/**
 * True while the server has yet to see the latest value of a control.
 * @param {string} control
 */
export const editing = (control) => edits.some(([name]) => name === control);

async function send() {
  if (busy || !wanted) return;
  busy = true;
  const { draft, settings, drawn } = latest;
  const request = { edits: edits.splice(0, MAX_EDITS), moving, draft, settings, drawn, sizes: plots.sizes };
  wanted = edits.length > 0;
  const { reply, status, foreign } = await askForFrame(request);
  if (reply) receive(reply, request);
  else fail(request, status, foreign);
}

/**
 * @param {FrameRequest} request
 * @param {number} status
 * @param {boolean} foreign The banner has said why already.
 */
function fail(request, status, foreign) {
  // An edit that the server refused would be refused again.
  const refused = [400, 413, 500].includes(status);
  if (!refused) edits = [...request.edits, ...edits];
  const message = refused
    ? "The server could not apply that change. Your scenario is as it was."
    : "The server is not answering. Your scenario is kept, and the page keeps trying.";
  byId("offline").textContent = foreign ? "" : message;
  setTimeout(() => {
    busy = false;
    refresh();
  }, RETRY);
}

/**
 * @param {Frame} reply
 * @param {FrameRequest} request
 */
function receive(reply, request) {
  busy = false;
  latest = reply;
  byId("offline").textContent = "";
  plots.draw(reply, request.moving);
  document.dispatchEvent(new CustomEvent("contour:frame", { detail: reply }));
  send();
  if (settled()) document.dispatchEvent(new CustomEvent("contour:settled"));
}

export function refresh() {
  wanted = true;
  send();
}

/**
 * @param {string} control
 * @param {unknown} value
 * @param {boolean} replaces Whether it takes the place of the same control's edit just before it.
 */
export function edit(control, value, replaces = false) {
  document.dispatchEvent(new CustomEvent("contour:edit", { detail: [control, value] }));
  if (replaces && edits.at(-1)?.[0] === control) edits.pop();
  edits.push([control, value]);
  refresh();
}

/**
 * In a drag the server leaves out hover data and cell text, and sends them at the end.
 * @param {boolean} now
 */
export function setMoving(now) {
  if (moving === now) return;
  moving = now;
  if (!moving) refresh();
}

/** @param {Texts} draft */
export function start(draft) {
  latest.draft = draft;
  refresh();
}
