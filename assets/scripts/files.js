// Choosing files. They go to the server as they are, with the run that needs them.
import { byId } from "./dom.js";
import * as frames from "./frames.js";
import * as items from "./items.js";
import * as jobs from "./jobs.js";

// The same as MAX_BYTES in contour/tables/table.py, which is the limit that counts.
const MAX_MEGABYTES = 50;
const TABLES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods";

/**
 * For each kind of file: what may be chosen, and what to do with it.
 * @type {Record<string, { accept: string, take: (file: File) => unknown }>}
 */
const KINDS = {
  scenario: { accept: ".json", take: (file) => applyFile("scenario", file) },
  blocked: { accept: TABLES, take: (file) => applyFile("blocked", file) },
  slot: { accept: TABLES, take: items.take },
};

/**
 * @param {string} kind
 * @param {File} file
 */
async function applyFile(kind, file) {
  const result = await jobs.run("open", { kind }, file, kind);
  if (result?.edit) frames.edit(...result.edit);
}

/**
 * @param {string} kind
 * @param {File} file
 */
function offer(kind, file) {
  const size = Math.ceil(file.size / 2 ** 20);
  if (size <= MAX_MEGABYTES) KINDS[kind].take(file);
  else jobs.status(kind, "failed", `${file.name} has ${size} MB; the limit is ${MAX_MEGABYTES} MB.`);
}

/** @param {string} kind */
export const choose = (kind) => byId(`${kind}-file`).click();

// Dash has no plain file input, and its Upload would hold 50 MB as text in its store.
function addInputs() {
  for (const [kind, { accept }] of Object.entries(KINDS)) {
    const input = Object.assign(document.createElement("input"), { type: "file", hidden: true, accept, id: `${kind}-file` });
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      input.value = ""; // so that the same file can be chosen again
      if (file) offer(kind, file);
    });
    byId(`${kind}-status`).after(input);
  }
}

// Anywhere on the page: a file dropped beside the zone would otherwise replace the page.
function acceptDrops() {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    items.lightDropZone(true);
  });
  addEventListener("dragleave", () => items.lightDropZone(false));
  addEventListener("drop", (event) => {
    const dropped = event.dataTransfer?.files[0];
    if (!dropped) return;
    event.preventDefault();
    items.lightDropZone(false);
    const kind = /\.json$/i.test(dropped.name) ? "scenario" : "slot";
    if (kind === "slot") frames.edit("set", { tab: "items" });
    offer(kind, dropped);
  });
}

export function start() {
  addInputs();
  acceptDrops();
}
