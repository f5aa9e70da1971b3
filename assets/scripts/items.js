// The My items tab. The file stays in the browser, and goes along with each run.
import { closest, dataOf, one, valueOf } from "./dom.js";
import * as frames from "./frames.js";
import { filterGrid, setProps } from "./internals.js";
import * as jobs from "./jobs.js";
import * as panels from "./panels.js";

/** @type {File | null} */
let file = null;
/**
 * Only what the user has settled; the rest is left to the reader.
 * @type {Record<string, unknown>}
 */
let answers = {};

const options = () => ({ ...answers, name: file?.name });

/** @param {File} chosen */
export async function take(chosen) {
  // A copy, as the browser refuses to send a file again once it has changed on disk.
  file = new File([await chosen.arrayBuffer()], chosen.name);
  answers = {};
  frames.edit("set", { tab: "items" });
  setProps("slot-result", { children: null });
  panels.run("slot");
}

/** @param {Record<string, unknown>} changes */
function remember(changes) {
  // Another sheet or code page has other columns.
  const afresh = "sheet" in changes || "encoding" in changes;
  answers = { ...(afresh ? {} : answers), ...changes };
}

/** @param {Record<string, unknown>} changes */
export function answer(changes) {
  remember(changes);
  panels.run("slot");
}

/** @param {string} name */
export const downloadPlan = (name) => jobs.run("slot", { ...options(), file: name }, file, "download");

export const openExample = () => jobs.run("download", { file: "example.csv" }, null, "slot", take);

/** @param {boolean} on */
export const lightDropZone = (on) => one("#items-panel .intro").classList.toggle("over", on);

export function start() {
  panels.supply("slot", () => file && { options: options(), file });

  // Captured, so that the answer is there when the panel runs again.
  addEventListener("change", ({ target }) => {
    const holder = closest(target, "#items-panel [data-option]");
    if (holder) remember({ [dataOf(holder, "option")]: valueOf(target) });
  }, true);

  addEventListener("input", ({ target }) => {
    const table = closest(target, "[data-search]")?.dataset.search;
    if (table) filterGrid(table, valueOf(target));
  });
}
