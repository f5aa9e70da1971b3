// Paints a live figure on a canvas while something is dragged. Plotly lays out its axes afresh on
// every change, which holds four plots to about ten frames a second; it takes over on release.
// Only the parts of a figure that the live plots use are understood.
import { penOf } from "./dom.js";
import { unpack } from "./packed.js";

/**
 * @typedef {CanvasRenderingContext2D} Pen
 * @typedef {{ left: number, top: number, width: number, height: number }} Box
 * @typedef {Box & { x(value: number): number, y(value: number): number }} Panel
 */

const EDGE = 0xffe8e8d8 | 0;
const scratch = document.createElement("canvas");
/** @type {Record<string, number>} */
const CORNERS = { diamond: 4, star: 10 };
/** @type {Record<string, [shift: number, align: CanvasTextAlign]>} */
const BESIDE = { left: [-9, "right"], right: [9, "left"], center: [0, "center"] };

/** @param {string} colour */
function rgb(colour) {
  if (colour[0] === "#") return [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return (colour.match(/[\d.]+/g) ?? []).map(Number);
}

/**
 * `count` colours along a colour scale, each packed as one pixel.
 * @param {[number, string][]} scale
 * @param {number} count
 */
function palette(scale, count) {
  const stops = scale.map(([at, colour]) => /** @type {const} */ ([at, rgb(colour)]));
  return Int32Array.from({ length: count }, (_, k) => {
    const at = k / (count - 1);
    const next = Math.max(1, stops.findIndex(([edge]) => edge >= at));
    const [[from, low], [to, high]] = [stops[next - 1], stops[next]];
    const [r, g, b] = low.map((c, i) => c + ((high[i] - c) * (at - from)) / (to - from || 1));
    return (255 << 24) | (b << 16) | (g << 8) | r;
  });
}

/**
 * @param {Pen} pen
 * @param {Panel} frame
 * @param {number} width
 * @param {number} height
 * @param {(pixels: Int32Array) => void} fill
 */
function paintPixels(pen, frame, width, height, fill) {
  const image = new ImageData(width, height);
  fill(new Int32Array(image.data.buffer));
  penOf(Object.assign(scratch, { width, height })).putImageData(image, 0, 0);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(scratch, frame.left, frame.top, frame.width, frame.height);
}

/**
 * @param {Pen} pen
 * @param {Panel} frame
 * @param {Spec} trace
 */
function heatmap(pen, frame, trace) {
  const z = unpack(trace.z);
  const [rows, columns] = trace.z.shape.split(",").map(Number);
  const colours = palette(trace.colorscale, 512);
  const stretch = 511 / (trace.zmax - trace.zmin);
  paintPixels(pen, frame, columns, rows, (pixels) => {
    for (let i = 0; i < z.length; i++) {
      const pixel = (rows - 1 - Math.floor(i / columns)) * columns + (i % columns);
      pixels[pixel] = colours[Math.round((z[i] - trace.zmin) * stretch)] ?? 0;
    }
  });
}

/**
 * For each pixel along an axis: the grid interval that holds it, and how far along.
 * @param {ArrayLike<number>} grid
 * @param {number} pixels
 */
function intervals(grid, pixels) {
  const [index, along] = [new Int32Array(pixels), new Float32Array(pixels)];
  for (let pixel = 0, k = 0; pixel < pixels; pixel++) {
    const at = grid[0] + ((pixel + 0.5) / pixels) * (grid[grid.length - 1] - grid[0]);
    while (grid[k + 1] < at) k++;
    index[pixel] = k;
    along[pixel] = (at - grid[k]) / (grid[k + 1] - grid[k]);
  }
  return { index, along };
}

/**
 * One row of pixels. `below` holds the bands of the row before, and takes those of this one.
 * @param {Int32Array} pixels
 * @param {Float32Array} level
 * @param {ReturnType<typeof intervals>} across
 * @param {Int32Array} colours
 * @param {Int32Array} below
 * @param {boolean} first
 */
function bandRow(pixels, level, { index, along }, colours, below, first) {
  const last = colours.length - 1;
  for (let column = 0, left = 0; column < pixels.length; column++) {
    const i = index[column];
    const value = level[i] + (level[i + 1] - level[i]) * along[column];
    if (Number.isNaN(value)) continue;
    const band = value < 0 ? 0 : value > last ? last : value | 0;
    const edge = (!first && band !== below[column]) || (column > 0 && band !== left);
    left = below[column] = band;
    pixels[column] = edge ? EDGE : colours[band];
  }
}

/**
 * @param {Pen} pen
 * @param {Panel} frame
 * @param {Spec} trace
 */
function bands(pen, frame, trace) {
  const [x, y, z] = [trace.x, trace.y, trace.z].map(unpack);
  const { start, end, size } = trace.contours;
  const colours = palette(trace.colorscale, Math.floor((end - start) / size) + 2);
  const [width, height] = [frame.width, frame.height].map((side) => Math.ceil(side));
  const [across, up] = [intervals(x, width), intervals(y, height)];
  const level = new Float32Array(x.length);
  const below = new Int32Array(width);
  paintPixels(pen, frame, width, height, (pixels) => {
    for (let row = 0; row < height; row++) {
      const [from, v] = [up.index[row] * level.length, up.along[row]];
      for (let i = 0; i < level.length; i++) {
        level[i] = (z[from + i] * (1 - v) + z[from + level.length + i] * v - start) / size + 1;
      }
      const top = (height - 1 - row) * width;
      bandRow(pixels.subarray(top, top + width), level, across, colours, below, row === 0);
    }
  });
}

/**
 * @param {Pen} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {Spec} font
 * @param {CanvasTextAlign} align
 */
function write(pen, text, x, y, font, align = "center") {
  const weight = font.weight ?? (text.includes("<b>") ? 700 : 400);
  pen.font = `${weight} ${font.size}px ${font.family}`;
  Object.assign(pen, { fillStyle: font.color, textAlign: align, textBaseline: "middle" });
  pen.fillText(text.replace(/<\/?b>/g, ""), x, y);
}

/**
 * @param {Pen} pen
 * @param {Point[]} points
 * @param {string} colour
 * @param {number} width
 */
function stroke(pen, points, colour, width, dashed = false) {
  pen.beginPath();
  for (const point of points) pen.lineTo(...point);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.setLineDash(dashed ? [9, 9] : []);
  pen.stroke();
}

/**
 * @param {Pen} pen
 * @param {Point} point
 * @param {Spec} marker
 */
function mark(pen, [x, y], { symbol, size, color }) {
  const corners = CORNERS[symbol] ?? 24;
  /** @type {Point[]} */
  const outline = Array.from({ length: corners + 1 }, (_, k) => {
    const radius = size * (symbol === "circle" ? 0.5 : symbol === "star" && k % 2 ? 0.27 : 0.66);
    const angle = (2 * Math.PI * k) / corners;
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
  stroke(pen, outline, "white", 1.5);
  pen.fillStyle = color;
  pen.fill();
}

/**
 * @param {Pen} pen
 * @param {Panel} frame
 * @param {Spec} trace
 * @param {Spec} font
 */
function scatter(pen, frame, trace, font) {
  /** @type {Point[]} */
  const points = Array.from(trace.x, (x, k) => [frame.x(x), frame.y(trace.y[k])]);
  if (trace.line) {
    pen.save();
    pen.beginPath();
    pen.rect(frame.left, frame.top, frame.width, frame.height);
    pen.clip();
    stroke(pen, points, trace.line.color, trace.line.width, trace.line.dash !== "solid");
    pen.restore();
    return;
  }
  points.forEach(([x, y], k) => {
    mark(pen, [x, y], trace.marker);
    if (!trace.textposition) return;
    const [up, side] = trace.textposition[k].split(" ");
    const [shift, align] = BESIDE[side];
    write(pen, trace.text[k], x + shift, y + (up === "top" ? -14 : 14), { ...font, ...trace.textfont }, align);
  });
}

/**
 * Where a panel lies, in pixels, and how its data map there.
 * @param {Spec} layout
 * @param {Spec} yaxis
 * @param {number} width
 * @param {number} height
 * @returns {Panel}
 */
function frameOf({ margin, xaxis }, yaxis, width, height) {
  const [low, high] = yaxis.domain ?? [0, 1];
  const room = { width: width - margin.l - margin.r, height: height - margin.t - margin.b };
  const frame = { left: margin.l, top: margin.t + room.height * (1 - high), width: room.width, height: room.height * (high - low) };
  /** @param {Spec} axis */
  const span = ({ range }) => range[1] - range[0];
  if (yaxis.scaleratio) {
    const aspect = (yaxis.scaleratio * span(yaxis)) / span(xaxis);
    frame.width = Math.min(room.width, room.height / aspect);
    frame.height = frame.width * aspect;
    frame.left += (room.width - frame.width) / 2;
    frame.top += (room.height - frame.height) / 2;
  }
  return {
    ...frame,
    x: (value) => frame.left + (frame.width * (value - xaxis.range[0])) / span(xaxis),
    y: (value) => frame.top + (frame.height * (yaxis.range[1] - value)) / span(yaxis),
  };
}

/**
 * @param {Pen} pen
 * @param {Panel} frame
 * @param {Spec} layout
 * @param {Spec} yaxis
 */
function axes(pen, frame, layout, yaxis) {
  const { xaxis, font } = layout;
  const [right, bottom] = [frame.left + frame.width, frame.top + frame.height];
  pen.fillStyle = layout.plot_bgcolor ?? "white";
  pen.fillRect(frame.left, frame.top, frame.width, frame.height);
  for (const [k, value] of xaxis.tickvals.entries()) {
    const x = frame.x(value);
    stroke(pen, [[x, frame.top], [x, bottom]], xaxis.gridcolor, 1);
    if (yaxis === layout.yaxis) write(pen, xaxis.ticktext[k], x, bottom + 12, { ...font, ...xaxis.tickfont });
  }
  for (const [k, value] of yaxis.tickvals.entries()) {
    const y = frame.y(value);
    stroke(pen, [[frame.left, y], [right, y]], yaxis.gridcolor, 1);
    write(pen, yaxis.ticktext[k], frame.left - 4, y, { ...font, ...yaxis.tickfont }, "right");
  }
  if (yaxis === layout.yaxis) write(pen, xaxis.title.text, frame.left + frame.width / 2, bottom + 30, { ...font, size: 14 });
}

/** @type {Record<string, (pen: Pen, frame: Panel, trace: Spec, font: Spec) => void>} */
const PAINTERS = { heatmap, contour: bands, scatter };

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Figure} figure
 * @param {number} width
 * @param {number} height
 */
export function sketch(canvas, { data, layout }, width, height) {
  const pixels = [width, height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) [canvas.width, canvas.height] = pixels;
  const pen = penOf(canvas, { alpha: false });
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, width, height);

  /** @type {Record<string, Panel>} */
  const frames = {};
  for (const [panel, yaxis] of [["y", layout.yaxis], ["y2", layout.yaxis2]]) {
    if (yaxis) axes(pen, (frames[panel] = frameOf(layout, yaxis, width, height)), layout, yaxis);
  }
  for (const trace of data.filter(({ opacity }) => opacity !== 0)) {
    PAINTERS[trace.type](pen, frames[trace.yaxis ?? "y"], trace, layout.font);
  }
  for (const note of layout.annotations) {
    const frame = frames[note.yref ?? "y"];
    const [x, y] = [frame.x(note.x) + (note.xshift ?? 0), frame.y(note.y) - (note.yshift ?? 0)];
    if (note.bgcolor) {
      pen.fillStyle = note.bgcolor;
      pen.fillRect(x - 9, y - 9, 18, 18);
    }
    write(pen, note.text, x, y, { ...layout.font, ...note.font }, note.xanchor);
  }
}
