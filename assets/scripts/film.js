// Plays the crane's stops (contour/simulation/film.py) on a canvas, with no further request.
import { byId, one, penOf, valueOf } from "./dom.js";
import { unpack } from "./packed.js";

/** @typedef {ReturnType<typeof unpack>} Values */

const [PICK_UP, STORE, RETRIEVE, DELIVER] = [0, 1, 2, 3];
const DOING = ["to the input for a load", "storing the load", "on to a retrieval", "taking the load out"];
// Seconds, at normal speed, for the longest move and for a pick-up or deposit.
const LONGEST = 1.6;
const DWELL = 0.25;
const MARGIN = 22;
const backdrop = document.createElement("canvas");

/** @type {Film<Values>} */
let film;
// The crane is `elapsed` seconds on its way to stop `next`, and halts after stop `last`.
let [next, elapsed, last] = [1, 0, -1];
let [stored, retrieved, count] = [0, 0, 0];
let filled = new Uint8Array();
let playing = false;
let wanted = !matchMedia("(prefers-reduced-motion: reduce)").matches;
let frame = 0;

const stage = () => /** @type {HTMLCanvasElement} */ (byId("film"));
/** @param {number} time */
const seconds = (time) => (time / film.longest) * LONGEST;
/** @param {number} k */
const duration = (k) => seconds(Math.max(film.stops.drive[k], film.stops.lift[k])) + DWELL;
const ended = () => next >= film.stops.action.length;

/** @param {number} priority */
function paintCell(priority) {
  const [faces, rows, columns] = film.shape;
  const { face, row, column } = film.cells;
  const [width, height] = [backdrop.width / columns, backdrop.height / rows];
  const gap = Math.min(width, height) > 5 ? 1 : 0;
  /** @type {[number, number, number, number]} */
  const box = [
    Math.round((column[priority] + face[priority] / faces) * width),
    Math.round((rows - 1 - row[priority]) * height),
    Math.max(Math.floor(width / faces) - gap * face[priority] - gap * Number(faces === 1), 1),
    Math.max(Math.floor(height) - gap, 1),
  ];
  const pen = penOf(backdrop);
  const colour = film.colours[Math.floor((priority / filled.length) * film.colours.length)];
  pen.fillStyle = filled[priority] ? colour : "#e6eaee";
  pen.fillRect(...box);
}

function fit() {
  const canvas = stage();
  if (!film || !canvas.clientWidth) return;
  const scale = devicePixelRatio;
  [canvas.width, canvas.height] = [canvas.clientWidth * scale, canvas.clientHeight * scale];
  const room = [canvas.width, canvas.height].map((side) => side - 2 * MARGIN * scale);
  const width = Math.min(room[0], room[1] / film.aspect);
  [backdrop.width, backdrop.height] = [width, width * film.aspect].map((side) => Math.max(side, 1));
  filled.forEach((_, priority) => paintCell(priority));
  draw();
}

/**
 * Each axis has its own time, so the crane moves diagonally until one of them has arrived.
 * @param {Values} axis
 * @param {Values} times
 * @param {number} at
 */
function along(axis, times, at) {
  const share = Math.min(at / (seconds(times[next]) || 1e-9), 1);
  const eased = film.accelerates ? share * share * (3 - 2 * share) : share;
  const from = axis[Math.max(next - 1, 0)];
  return from + (axis[next] - from) * eased;
}

function draw() {
  const canvas = stage();
  const pen = penOf(canvas);
  const { x, y, drive, lift, action } = film.stops;
  const unit = devicePixelRatio;
  const [left, top] = [canvas.width - backdrop.width, canvas.height - backdrop.height].map((side) => Math.round(side / 2));
  /** @type {(u: number, v: number) => Point} */
  const place = (u, v) => [left + u * backdrop.width, top + (1 - v) * backdrop.height];
  /** @param {number} at */
  const craneAt = (at) => (ended() ? place(x[x.length - 1], y[y.length - 1]) : place(along(x, drive, at), along(y, lift, at)));
  /** @type {(points: Point[], colour: string, width: number) => void} */
  const trace = (points, colour, width) => {
    pen.beginPath();
    for (const point of points) pen.lineTo(...point);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width * unit }).stroke();
  };

  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(backdrop, left, top);
  pen.font = `700 ${13 * unit}px ${getComputedStyle(canvas).fontFamily}`;
  Object.assign(pen, { fillStyle: "#c2410c", textAlign: "center" });
  for (const [name, point] of Object.entries(film.points)) {
    const [px, py] = place(...point);
    pen.fillRect(px - 4 * unit, py - 4 * unit, 8 * unit, 8 * unit);
    pen.fillText(name, px, py + 20 * unit);
  }
  const [cx, cy] = craneAt(elapsed);
  trace(Array.from({ length: 25 }, (_, k) => craneAt((elapsed * k) / 24)), "#c2410c", 2.5);
  trace([[cx, top - 6 * unit], [cx, top + backdrop.height + 4 * unit]], "#1b2733", 3);
  const loaded = [STORE, DELIVER].includes(action[next]);
  pen.fillStyle = loaded ? "#c2410c" : "white";
  pen.fillRect(cx - 8 * unit, cy - 8 * unit, 16 * unit, 16 * unit);
  pen.strokeRect(cx - 8 * unit, cy - 8 * unit, 16 * unit, 16 * unit);

  const full = `${Math.round((100 * count) / filled.length)}% ${film.stock ? "full" : "visited"}`;
  const doing = ended() ? "the end" : !stored && !retrieved && !elapsed ? "ready" : DOING[action[next]];
  byId("film-caption").textContent = `${stored} in, ${retrieved} out, ${full}: ${doing}`;
}

function arrive(painting = true) {
  const [action, priority] = [film.stops.action[next], film.stops.priority[next]];
  next++;
  if (action === PICK_UP || action === DELIVER) return;
  if (action === STORE) stored++;
  else retrieved++;
  const occupied = Number(action !== RETRIEVE || !film.stock);
  count += occupied - filled[priority];
  filled[priority] = occupied;
  if (painting) paintCell(priority);
}

/** @param {number} until */
function play(until) {
  cancelAnimationFrame(frame);
  last = until;
  playing = until === Infinity;
  byId("film-play").textContent = playing ? "Pause" : "Play";
  let before = performance.now();
  /** @param {number} now */
  const tick = (now) => {
    elapsed += Math.min(Math.max(now - before, 0) / 1000, 0.1) * Number(valueOf(one("#player select")));
    before = now;
    while (!ended() && next <= last && elapsed >= duration(next)) {
      elapsed -= duration(next);
      arrive();
    }
    const halts = ended() || next > last;
    if (halts) elapsed = 0;
    draw();
    if (halts || !byId("film").clientWidth) play(-1);
    else frame = requestAnimationFrame(tick);
  };
  if (next <= last) frame = requestAnimationFrame(tick);
}

function restart() {
  [next, elapsed, stored, retrieved, count] = [1, 0, 0, 0, 0];
  filled = new Uint8Array(film.cells.row.length);
  fit();
}

// Few would wait for an empty rack to fill, so the film opens half-way through.
function skipAhead() {
  const { action } = film.stops;
  while (next < action.length / 2 || (!ended() && action[next] !== PICK_UP)) arrive(false);
  if (ended()) return restart();
  [stored, retrieved] = [0, 0];
  next++;
  fit();
}

function resume() {
  if (film && wanted && !playing && stage().clientWidth) play(Infinity);
}

/** @type {Record<string, () => void>} */
const COMMANDS = {
  restart,
  step() {
    wanted = false;
    play(next);
  },
  toggle() {
    if (ended()) restart();
    wanted = !playing;
    play(playing ? -1 : Infinity);
  },
};

/** @param {string} name */
export function command(name) {
  if (film) COMMANDS[name]();
}

/** @param {Record<string, Packed>} arrays */
const unpacked = (arrays) => Object.fromEntries(Object.entries(arrays).map(([name, values]) => [name, unpack(values)]));

export function start() {
  new ResizeObserver(() => {
    fit();
    resume();
  }).observe(stage());
  document.addEventListener("contour:result", ({ detail }) => {
    if (!detail.film) return;
    film = { ...detail.film, stops: unpacked(detail.film.stops), cells: unpacked(detail.film.cells) };
    byId("film-note").textContent = film.note;
    restart();
    skipAhead();
    resume();
  });
}
