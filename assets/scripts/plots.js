// Draws the live figures: with Plotly, or in a drag as a sketch over it. Passing them through the
// graphs' `figure` property would add Dash's own work to every frame.
import { all, dataOf, one } from "./dom.js";
import { checkGraphs, drawFigure, graphIn, markAsDrawn } from "./internals.js";
import { sketch } from "./sketch.js";

/**
 * In pixels, of the plots that are in sight.
 * @type {Record<string, Point>}
 */
export const sizes = {};
/** @type {Map<string, { figure: Figure, rough: boolean }>} */
const waiting = new Map();
let scheduled = false;

export const idle = () => !waiting.size;

function drawWaiting() {
  scheduled = false;
  for (const [name, { figure, rough }] of waiting) {
    const holder = one(`#plots [data-plot="${name}"]`);
    // Plotly loads after the page does.
    const graph = graphIn(holder);
    if (!graph) continue;
    waiting.delete(name);
    const canvas = /** @type {HTMLCanvasElement} */ (one(":scope > canvas", holder));
    if (rough) sketch(canvas, figure, ...(sizes[name] ?? [1, 1]));
    else drawFigure(graph, figure);
    canvas.hidden = !rough;
    if (rough) markAsDrawn(graph, figure);
  }
  if (waiting.size) schedule();
}

function schedule() {
  if (!scheduled) requestAnimationFrame(drawWaiting);
  scheduled = true;
}

/** @param {() => void} onResize */
export function watch(onResize) {
  const holders = all("#plots .plot");
  const observer = new ResizeObserver(() => {
    for (const holder of holders) {
      const name = dataOf(holder, "plot");
      if (holder.clientWidth) sizes[name] = [holder.clientWidth, holder.clientHeight];
      else delete sizes[name];
    }
    onResize();
  });
  for (const holder of holders) {
    holder.append(Object.assign(document.createElement("canvas"), { hidden: true }));
    observer.observe(holder);
  }
  checkGraphs(holders);
}

/**
 * @param {Frame} frame
 * @param {boolean} rough
 */
export function draw({ figures, hover }, rough) {
  for (const [name, figure] of Object.entries(figures)) {
    for (const trace of figure.data) if (trace.customdata) trace.customdata = hover;
    waiting.set(name, { figure, rough });
  }
  schedule();
}
