// The My items tab. The files stay in the browser, and go along with each run.
import { all, byId, closest, dataOf, one, valueOf } from "./dom.js";
import * as frames from "./frames.js";
import { filterGrid, plotAreasIn, setProps, tracesIn } from "./internals.js";
import * as jobs from "./jobs.js";
import * as panels from "./panels.js";

/**
 * By the prefix that the names of a file's choices start with.
 * @type {Map<string, File>}
 */
let files = new Map();
let taken = 0;
/**
 * Only what the user has settled; the rest is left to the reader.
 * @type {Record<string, unknown>}
 */
let answers = {};

/** @typedef {{ files: Map<string, File>, answers: Record<string, unknown> }} Kept */
/**
 * What newer files or an example have replaced.
 * @type {Kept | null}
 */
let earlier = null;
/** @type {WeakSet<File>} */
const examples = new WeakSet();

/**
 * @param {Kept | null} before
 * @param {File[]} [gone]
 */
function offerBack(before, gone = []) {
  earlier = before;
  byId("replaced-files").hidden = !before;
  one("#replaced-files span").textContent = `No longer used: ${gone.map(({ name }) => name).join(", ")}. One file of each kind counts.`;
}

export function bringBack() {
  if (earlier) ({ files, answers } = earlier);
  offerBack(null);
  run();
}

/** @returns {JobInputs} */
export function inputs(more = {}) {
  const listed = [...files].map(([prefix, { name, size }]) => ({ prefix, name, size }));
  return { options: { ...answers, ...more, files: listed }, file: new Blob([...files.values()]) };
}

async function run() {
  const result = await panels.run("slot");
  const replaced = result?.replaced ?? {};
  const gone = Object.keys(replaced).flatMap((prefix) => files.get(prefix) ?? []).filter((file) => !examples.has(file));
  // Without the newcomers, or the same files would be replaced again.
  if (gone.length) offerBack({ files: new Map([...files].filter(([prefix]) => !Object.values(replaced).includes(prefix))), answers }, gone);
  for (const prefix of result?.dropped ?? []) files.delete(prefix);
}

/**
 * @param {File[]} chosen
 * @param {string} [kind] If the user has said what the files are.
 */
export async function take(chosen, kind) {
  for (const file of chosen) {
    const prefix = `${++taken}/`;
    // A copy, as the browser refuses to send a file again once it has changed on disk.
    files.set(prefix, examples.has(file) ? file : new File([await file.arrayBuffer()], file.name));
    if (kind) answers[`${prefix}kind`] = kind;
  }
  for (const name of ["max-moves", "code-parts", "mode", "rule"]) delete answers[name];
  frames.edit("set", { tab: "items" });
  run();
}

/** @param {string} prefix */
export function remove(prefix) {
  files.delete(prefix);
  if (files.size) run();
  else setProps("slot-result", { children: null });
}

/** @param {Record<string, unknown>} changes */
function remember(changes) {
  for (const name of Object.keys(changes)) {
    // Another sheet, header or code page has other columns, and another kind other roles.
    const [, prefix, choice] = name.match(/^(.*?)(sheet|encoding|header-row|kind)$/) ?? [];
    const outdated = choice === "kind" ? /activity-column/ : /-column$|where:/;
    for (const old of choice ? Object.keys(answers) : []) {
      if (old.startsWith(prefix) && outdated.test(old)) delete answers[old];
    }
  }
  answers = { ...answers, ...changes };
}

/** @param {Record<string, unknown>} changes */
export function answer(changes) {
  remember(changes);
  run();
}

/** @param {string} name */
export function downloadPlan(name) {
  const { options, file } = inputs({ file: name });
  jobs.run("slot", options, file, "download");
}

/** @param {string} name */
export function openExample(name) {
  frames.edit("set", { tab: "items" });
  jobs.run("download", { file: name }, null, "slot", (file) => {
    const own = [...files.values()].filter((old) => !examples.has(old));
    if (own.length) offerBack({ files, answers }, own);
    examples.add(file);
    files = new Map();
    answers = {};
    take([file]);
  });
}

/** @param {boolean} on */
export const lightDropZone = (on) => one("#items-panel .intro").classList.toggle("over", on);

/** @param {PointerEvent} event */
function stopWhereClicked({ target, clientX, clientY, button }) {
  // While the button is down, Plotly lays a cover over the whole page.
  const plot = all("[data-plot=saving-curve]")[0];
  const box = plot && plotAreasIn(plot)[0]?.getBoundingClientRect();
  if (!box || button || !closest(target, "[data-plot=saving-curve], .dragcover")) return;
  const share = (clientX - box.left) / box.width;
  if (share < 0 || share > 1 || clientY < box.top || clientY > box.bottom) return;
  answer({ "max-moves": Math.round(share * tracesIn(plot)[1].x.at(-1)) });
}

export function start() {
  panels.supply("slot", () => (files.size ? inputs() : null));

  // Captured, so that the answer is there when the panel runs again.
  addEventListener("change", ({ target }) => {
    const holder = closest(target, "#items-panel [data-option]");
    const prefix = closest(target, "[data-prefix]")?.dataset.prefix ?? "";
    if (holder?.dataset.option === "code-part") {
      remember({ "code-parts": all("[data-option=code-part] select").map(valueOf).join() });
    } else if (holder) remember({ [prefix + dataOf(holder, "option")]: valueOf(target) });
  }, true);

  // An example crane takes its metres from the number of cells, which must be those of the files.
  document.addEventListener("contour:edit", ({ detail: [control, value] }) => {
    const own = all("#own-size")[0];
    const first = control === "crane" && value !== "none" && !frames.state().settings.speed;
    if (first && own?.checkVisibility()) frames.edit("set", JSON.parse(dataOf(own, "set")));
  });

  addEventListener("pointerup", stopWhereClicked, true);

  addEventListener("input", ({ target }) => {
    const table = closest(target, "[data-search]")?.dataset.search;
    if (table) filterGrid(table, valueOf(target));
  });
}
