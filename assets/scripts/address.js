// The address holds the scenario. Back undoes a jump: a tab, a lesson, a preset or an opened file.
import { byId } from "./dom.js";
import * as frames from "./frames.js";

// Servers refuse longer request lines. The fragment is never sent to them.
const MAX_QUERY = 2000;
let jumped = false;
/** @type {Texts | null} */
let replaced = null;

const kept = () => frames.state().flags.kept === "yes";
const showUndo = () => (byId("undo").hidden = !replaced && !kept());

export const read = () =>
  Object.fromEntries(new URLSearchParams(`${location.search.slice(1)}&${location.hash.slice(1)}`));

export function link() {
  const { query } = frames.state();
  return location.origin + location.pathname + (query ? (query.length > MAX_QUERY ? "#" : "?") + query : "");
}

/** @param {string} choice */
export function undo(choice) {
  if (kept()) frames.edit(choice === "restore" ? "own-scenario" : "keep-lesson", null);
  else if (choice === "restore") frames.edit("restore", replaced);
  replaced = null;
  showUndo();
}

/** @param {Edit} edit */
function note([control, value]) {
  const whole = ["load", "preset"].includes(control);
  jumped ||= whole || (control === "set" && ["tab", "lesson"].some((name) => name in Object(value)));
  // A typed-in rack is work that one click should not lose.
  const { settings, values, flags } = frames.state();
  if (whole && flags.tab !== "learn" && (settings.speed || settings.blocked) && ![values.preset].flat()[0]) replaced = settings;
}

export function start() {
  document.addEventListener("contour:edit", ({ detail }) => note(detail));

  // Not in a drag: browsers limit how often the address may change.
  document.addEventListener("contour:settled", () => {
    const now = link();
    history[jumped && now !== location.href ? "pushState" : "replaceState"](null, "", now);
    jumped = false;
    showUndo();
  });

  addEventListener("popstate", () => {
    replaced = null;
    frames.edit("restore", read());
  });
}
