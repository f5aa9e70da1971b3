// A first picture of Explore, painted while Dash is still loading. It goes when the real one stands.
import { read } from "./address.js";
import { all, dataOf, one } from "./dom.js";
import { askForFrame } from "./internals.js";
import { sketch } from "./sketch.js";

/** Whether there is a picture. */
export async function paint() {
  const [early] = all(".early");
  const draft = read();
  if (!early || (draft.tab ?? "explore") !== "explore" || draft.enlarge) return false;
  early.hidden = false;
  const canvases = /** @type {HTMLCanvasElement[]} */ (all("canvas", early));
  const sizes = Object.fromEntries(canvases.map((canvas) => [dataOf(canvas, "early"), /** @type {Point} */ ([1, 1])]));
  const { reply } = await askForFrame({ edits: [], moving: false, draft, settings: {}, drawn: {}, sizes });
  if (!reply || Object.keys(reply.errors).length) {
    remove();
    return false;
  }
  document.body.dataset.form = reply.flags.form;
  one("strong", early).textContent = reply.texts["dual-command"];
  one("p", early).textContent = `${reply.texts.meaning} ${reply.texts.approximation}`;
  for (const canvas of canvases.filter(({ clientWidth }) => clientWidth)) {
    sketch(canvas, reply.figures[dataOf(canvas, "early")], canvas.clientWidth, canvas.clientHeight);
    canvas.dataset.drawn = "";
  }
  return early.isConnected;
}

export const remove = () => all(".early")[0]?.remove();
