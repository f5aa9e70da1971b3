// Asks for the lesson in view (callbacks/learn.py), and gives its formula a spoken form.
import { showToggles } from "./controls.js";
import { all, byId } from "./dom.js";
import * as frames from "./frames.js";
import { setProps } from "./internals.js";

/** @type {string | null} */
let shown = null;

function askForLesson() {
  const { flags } = frames.state();
  const lesson = flags.lesson === "paper" ? flags["paper-rack"] : flags.lesson;
  const wanted = flags.tab === "learn" ? lesson : null;
  if (wanted !== shown) setProps("lesson-shown", { data: (shown = wanted) });
}

/**
 * @param {string} verdict
 * @param {HTMLElement} button
 */
export function guess(verdict, button) {
  for (const own of all("[data-guess]")) own.setAttribute("aria-pressed", String(own === button));
  byId("verdict").textContent = verdict;
}

export function start() {
  document.addEventListener("contour:settled", askForLesson);
  const lesson = byId("lesson");
  new MutationObserver(() => {
    showToggles();
    lesson.querySelector(".formula svg")?.setAttribute("aria-label", "Formula; its symbols are explained below");
  }).observe(lesson, { childList: true, subtree: true });
}
