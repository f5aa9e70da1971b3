// The entry module: assets/start.js calls `start` once the layout stands.
import * as actions from "./actions.js";
import * as address from "./address.js";
import * as banner from "./banner.js";
import * as controls from "./controls.js";
import * as files from "./files.js";
import * as film from "./film.js";
import * as focus from "./focus.js";
import * as frames from "./frames.js";
import { checkDash } from "./internals.js";
import * as items from "./items.js";
import * as learn from "./learn.js";
import * as panels from "./panels.js";
import * as plots from "./plots.js";
import * as pointer from "./pointer.js";

export function start() {
  banner.clear();
  checkDash();
  for (const part of [actions, address, controls, files, film, focus, items, learn, panels, pointer]) part.start();
  plots.watch(frames.refresh);
  frames.start(address.read());
}

/** Whether every edit is answered and drawn. Tests and benchmarks wait for this. */
export const idle = () => frames.answered() && frames.settled() && plots.idle();
