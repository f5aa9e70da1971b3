// A control that hides or replaces itself would leave the keyboard nowhere: hand its focus on.
import { all, closest } from "./dom.js";

/** @type {{ target: Element, ancestors: Element[], option?: string } | null} */
let last = null;

/** @param {FocusEvent} event */
function remember({ target }) {
  if (!(target instanceof Element)) return;
  const ancestors = [];
  for (let at = target.parentElement; at; at = at.parentElement) ancestors.push(at);
  const option = closest(target, "[data-option]")?.dataset.option;
  last = target.matches(":focus-visible") ? { target, ancestors, option } : null;
}

/** @param {Element} element */
const usable = (element) => element.isConnected && element.checkVisibility() && !element.matches(":disabled");

function handOn() {
  if (!last || usable(last.target)) return;
  const twin = last.option && all(`[data-option="${last.option}"] select`)[0];
  const near = last.ancestors.flatMap((ancestor) => all("button, summary", ancestor));
  (twin || near.find(usable))?.focus({ preventScroll: true });
}

export function start() {
  addEventListener("focusin", remember);
  addEventListener("pointerdown", () => (last = null), true);
  for (const type of ["contour:settled", "contour:result"]) {
    document.addEventListener(type, () => setTimeout(handOn, 150));
  }
}
