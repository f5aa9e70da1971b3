// All that the scripts know of Dash, Plotly and AG Grid, much of it undocumented. Each piece is
// checked, and named in the banner if it is gone. Look here before raising a cap in pyproject.toml.
import { report } from "./banner.js";
import { all, closest } from "./dom.js";

/**
 * @typedef {HTMLElement & { data?: Spec[], emit?(event: string): void, _fullLayout?: Spec }} Graph
 * @typedef {{ setGridOption?(name: string, value: string): void }} Grid
 * @typedef {object} Libraries
 * @property {Window["dash_clientside"]} [dash_clientside]
 * @property {{ getLayout?(id: string): { props?: Record<string, unknown> } | undefined }} [dash_component_api]
 * @property {{ getApi?(id: string): Grid }} [dash_ag_grid]
 * @property {{
 *   react?(graph: Graph, data: Spec[], layout: Spec): Promise<unknown>,
 *   downloadImage?(graph: Graph, options: object): void,
 * }} [Plotly]
 */

const libraries = /** @type {Libraries} */ (window);
const SLIDER = ".dash-slider-container";
const THUMB = "[role=slider]";
const POSITION = "aria-valuenow";
const GRAPH = ".js-plotly-plot";
const PLOT_AREA = ".nsewdrag";
const TIMEOUT = 15000;
// Counted in looks, not in seconds, so that a busy page is given longer.
const LOOKS = { every: 100, toLoad: 600, toRender: 40 };

/**
 * @template T
 * @param {T | null | undefined} found
 * @param {string} what
 */
function need(found, what) {
  report(what, found);
  if (!found) throw new Error(`Cannot find ${what}`);
  return found;
}

/**
 * For markup whose code loads after the page does.
 * @param {string} what
 * @param {() => unknown} loaded
 * @param {() => unknown} found
 */
function needSoon(what, loaded, found) {
  let left = LOOKS.toLoad;
  const timer = setInterval(() => {
    left = Math.min(left - 1, loaded() ? LOOKS.toRender : Infinity);
    const there = found();
    if (there) clearInterval(timer);
    if (there || left < 0) report(what, there);
  }, LOOKS.every);
}

/** @param {string} src */
const loadScript = (src) =>
  new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })));

// Dash's components

const setter = () => need(libraries.dash_clientside?.set_props, "Dash's set_props");

/**
 * @param {string} id
 * @param {object} props
 */
export const setProps = (id, props) => setter()(id, props);

/** @param {string} id */
export const propsOf = (id) => need(libraries.dash_component_api?.getLayout?.(id)?.props, "Dash's getLayout");

export function checkDash() {
  setter();
  propsOf("sidebar");
}

/**
 * As if typed, which React needs, and which costs far less than a Dash update.
 * @param {HTMLInputElement} box
 * @param {string} text
 */
export function typeInto(box, text) {
  Reflect.set(HTMLInputElement.prototype, "value", text, box);
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

// Dash's sliders

/** @param {EventTarget | null} target */
export const sliderAt = (target) => closest(target, SLIDER)?.id;

/** @param {HTMLElement} field */
export const thumbsIn = (field) => all(THUMB, field);

/**
 * A Dash callback on the slider would visit every component several times for each step.
 * @param {HTMLElement} field What holds the slider, which may have yet to load.
 * @param {string} id
 * @param {() => void} onMove
 */
export function watchSlider(field, id, onMove) {
  new MutationObserver(onMove).observe(field, { attributeFilter: [POSITION], subtree: true });
  needSoon(
    "the markup of Dash's sliders",
    () => document.getElementById(id),
    () => sliderAt(field.querySelector(`${THUMB}[${POSITION}]`)) === id,
  );
}

// Dash's callback request

let understood = false;

/**
 * The request that Dash would make for the frame's callback. Through Dash's own queue a frame would
 * take twice as long, and a failure would be told to nobody. `fetch` would hand over headers and
 * body in turns, and in a drag each turn waits for a paint.
 * @param {FrameRequest} request
 * @returns {Promise<{ reply?: Frame, status: number, foreign: boolean }>} `foreign` if the server
 *   seems to speak another format.
 */
export function askForFrame(request) {
  const call = Object.assign(new XMLHttpRequest(), { timeout: TIMEOUT, responseType: "json" });
  call.open("POST", "_dash-update-component");
  call.setRequestHeader("Content-Type", "application/json");
  call.send(JSON.stringify({
    output: "reply.data",
    outputs: { id: "reply", property: "data" },
    inputs: [{ id: "request", property: "data", value: request }],
    changedPropIds: ["request.data"],
  }));
  return new Promise((resolve) => {
    call.onloadend = () => {
      const { status, response } = call;
      const reply = response?.response?.reply?.data;
      // Once a request has been understood, a refusal is about the edit and not the format.
      understood ||= Boolean(reply);
      const refused = !understood && [204, 400, 404, 405, 415, 422, 500].includes(status);
      const foreign = !reply && (refused || (status === 200 && response !== null));
      report("the format of Dash's callback requests", !foreign);
      resolve({ reply, status, foreign });
    };
  });
}

// Plotly

const PLOTLY = "_dash-component-suites/plotly/package_data/plotly.min.js";

/**
 * Plotly freezes the page for a second as it loads, so it waits for the first picture. Dash takes
 * whatever `Plotly` holds, and waits for a promise.
 * @param {Promise<unknown>} pictured
 */
export function holdPlotly(pictured) {
  if (libraries.Plotly || document.querySelector(`script[src$="${PLOTLY}"]`)) return;
  document.head.append(Object.assign(document.createElement("link"), { rel: "preload", as: "script", href: PLOTLY }));
  const loading = pictured.then(() => loadScript(PLOTLY));
  loading.catch(() => report("Plotly's script", false));
  Reflect.set(window, "Plotly", loading);
}

/**
 * Null until Plotly has loaded.
 * @param {HTMLElement} holder
 * @returns {Graph | null}
 */
export const graphIn = (holder) => holder.querySelector(GRAPH);

/** @param {HTMLElement} holder */
export const plotAreasIn = (holder) => all(PLOT_AREA, holder);

/** @param {HTMLElement} holder */
export const tracesIn = (holder) => need(graphIn(holder)?.data, "Plotly's data");

/**
 * The data of the marker nearest to the pointer, if one is within reach.
 * @param {HTMLElement} holder
 * @param {PointerEvent} event
 * @param {number} reach
 * @returns {{ customdata?: string } | undefined}
 */
export function pointAt(holder, { clientX, clientY }, reach) {
  let nearest;
  for (const marker of all(".scatterlayer .point", holder)) {
    const { x, y, width, height } = marker.getBoundingClientRect();
    const distance = Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
    if (distance <= reach + 0.5) [nearest, reach] = [marker, distance];
  }
  return nearest && { customdata: need(Reflect.get(nearest, "__data__"), "the data of Plotly's markers").data };
}

/** @param {HTMLElement[]} holders */
export function checkGraphs(holders) {
  needSoon("Plotly's graphs", () => libraries.Plotly && !(libraries.Plotly instanceof Promise), () => holders.every(graphIn));
}

let rangeChecked = false;

/**
 * @param {Graph} graph
 * @param {Figure} figure
 */
export async function drawFigure(graph, { data, layout }) {
  // With axes held to scale, Plotly would cling to the range of an earlier, larger rack.
  for (const axis of ["xaxis", "yaxis"]) delete graph._fullLayout?.[axis]?._inputRange;
  // Only a first drawing is sure to set it again.
  const setsRange = !rangeChecked && layout.yaxis?.scaleanchor;
  if (setsRange) rangeChecked = true;
  await need(libraries.Plotly?.react, "Plotly's react")(graph, data, { ...layout, autosize: true });
  if (setsRange) report("Plotly's _inputRange", graph._fullLayout?.yaxis?._inputRange);
  report("Plotly's plot area", graph.querySelector(PLOT_AREA));
  report("Plotly's data", graph.data);
}

/**
 * Whatever reads the graph or listens to it should find what a sketch has put on the screen.
 * @param {Graph} graph
 * @param {Figure} figure
 */
export function markAsDrawn(graph, { data }) {
  graph.data = data;
  report("Plotly's emit", graph.emit);
  graph.emit?.("plotly_afterplot");
}

/**
 * @param {HTMLElement} holder
 * @param {string} filename
 */
export function saveImage(holder, filename) {
  const graph = graphIn(holder);
  const options = { format: "png", filename, width: 900, height: 640, scale: 2 };
  if (graph) need(libraries.Plotly?.downloadImage, "Plotly's downloadImage")(graph, options);
}

// AG Grid

/** @type {Promise<unknown> | undefined} */
let gridLoading;

/** Its script is held back until a table shows (callbacks/hosting.py). */
export function loadGrid() {
  const { href } = /** @type {HTMLAnchorElement} */ (need(document.getElementById("grid-script"), "AG Grid's script"));
  gridLoading ??= loadScript(href).catch((error) => {
    gridLoading = undefined;
    throw error;
  });
  return gridLoading;
}

/**
 * @param {string} id
 * @param {string} text
 */
export function filterGrid(id, text) {
  const grid = need(libraries.dash_ag_grid?.getApi, "AG Grid's getApi")(id);
  need(grid.setGridOption, "AG Grid's setGridOption").call(grid, "quickFilterText", text);
}
