// Draws the live figures: with Plotly, or in a drag and at the start as a sketch. Passing them through the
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
/** @type {WeakSet<Figure>} */
const sketched = new WeakSet();
let scheduled = false;

export const idle = () => !waiting.size;

function drawWaiting() {
  scheduled = false;
  for (const [name, { figure, rough }] of waiting) {
    const holder = one(`#plots [data-plot="${name}"]`);
    // Plotly loads after the page does.
    const graph = graphIn(holder);
    const canvas = /** @type {HTMLCanvasElement} */ (one(":scope > canvas", holder));
    if ((rough || !graph) && !sketched.has(figure)) {
      sketch(canvas, figure, ...(sizes[name] ?? [1, 1]));
      sketched.add(figure);
      canvas.hidden = false;
    }
    if (!graph) continue;
    waiting.delete(name);
    if (rough) markAsDrawn(graph, figure);
    else drawFigure(graph, figure);
    canvas.hidden = !rough;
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
  const measure = () => {
    const before = JSON.stringify(sizes);
    for (const holder of holders) {
      const name = dataOf(holder, "plot");
      if (holder.clientWidth) sizes[name] = [holder.clientWidth, holder.clientHeight];
      else delete sizes[name];
    }
    return JSON.stringify(sizes) !== before;
  };
  measure();
  const observer = new ResizeObserver(() => measure() && onResize());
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
    for (const trace of figure.data) if (trace.customdata === "shared") trace.customdata = hover;
    waiting.set(name, { figure, rough });
  }
  schedule();
}
