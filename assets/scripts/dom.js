// Elements that the layout promises. A missing one is an error that names it.

/**
 * @template T
 * @param {T | null | undefined} found
 * @param {string} name
 */
export function present(found, name) {
  if (found === null || found === undefined) throw new Error(`The page has no ${name}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => present(document.getElementById(id), `#${id}`);

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export const one = (selector, within = document) =>
  /** @type {HTMLElement} */ (present(within.querySelector(selector), selector));

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/**
 * The nearest match at or above an event's target, which need not be an element.
 * @param {EventTarget | null} target
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
export const closest = (target, selector) => (target instanceof Element ? target.closest(selector) : null);

/**
 * @param {HTMLElement} element
 * @param {string} name
 */
export const dataOf = (element, name) => present(element.dataset[name], `data-${name}`);

/** @param {EventTarget | null} control A box or a select. */
export const valueOf = (control) => /** @type {HTMLInputElement} */ (control).value;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {CanvasRenderingContext2DSettings} [settings]
 */
export const penOf = (canvas, settings) => present(canvas.getContext("2d", settings), "canvas to paint on");
