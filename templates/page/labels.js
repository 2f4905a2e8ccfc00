// Labels keep their size at any zoom. Those that would not fit, or would lie on a more important one, are left out.

/** @import {Box, Label} from "./types.js" */
import { barLabels } from "./bars.js";
import { camera, onRest, stageSize, toScreen } from "./camera.js";
import { differenceLabels } from "./changes.js";
import { byId, fillWith, svg } from "./dom.js";
import { mapLabels } from "./maps.js";
import { grown, overlap } from "./paths.js";
import { shownOverlays } from "./plan.js";
import { grouped, state } from "./state.js";
import { said } from "./words.js";

/**
 * Each style's font size in pixels, and the least scale at which it is shown; the most important first.
 * @type {Map<string, [size: number, least: number]>}
 */
const STYLES = new Map([
  ["name", [14, 0]],
  ["gain", [12, 0]],
  ["peak", [11, 0.1]],
  ["bar", [11, 0]],
  ["load", [11, 0.1]],
  ["size", [11, 0.15]],
  ["tie", [11, 0]],
  ["column-load", [11, 0.1]],
  ["column-name", [11, 0.26]],
  ["beam-name", [10.5, 0.26]],
  ["room", [10, 0.3]],
]);
/** In pixels for a cm. From further out, names are lettered smaller and lines are drawn thinner. */
const FAR = 0.3;
const FAR_LETTERING = 11;
/** In lines: how far a slab's labels may move together, to be clear of the drawing's own text. */
const DODGES = [0, 2.5, -2.5, 4, -4, 6, -6];
const LINE_HEIGHT = 14;
/** Of the squares by which the labels already placed are looked up, in pixels. */
const SQUARE = 64;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} */
const widths = new Map();

export function startLabels() {
  ruler.font = `600 100px ${getComputedStyle(document.body).fontFamily}`;
  onRest(drawLabels);
}

/**
 * @param {string} words
 * @param {number} size
 */
export function textWidth(words, size) {
  const width = widths.get(words) ?? ruler.measureText(words).width / 100;
  widths.set(words, width);
  return width * size;
}

export function emptyBoard() {
  /** @type {Map<string, Box[]>} */
  const squares = new Map();
  const keysOf = (/** @type {Box} */ box) => {
    const [left, top, right, bottom] = box.map((value) => Math.floor(value / SQUARE));
    const keys = [];
    for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) keys.push(`${x},${y}`);
    return keys;
  };
  const isClear = (/** @type {Box} */ box) =>
    !keysOf(box).some((key) => squares.get(key)?.some((taken) => overlap(taken, box)));
  const claim = (/** @type {Box} */ box) =>
    keysOf(box).forEach((key) => squares.set(key, [...(squares.get(key) ?? []), box]));
  /** Claims a box if it is clear, and says whether it was. */
  const take = (/** @type {Box} */ box) => isClear(box) && (claim(box), true);
  return { isClear, claim, take };
}

/**
 * Round a text whose middle is at `x` and `y`.
 * @param {number[]} text As the figures of a writing.
 */
function textBox([x, y, angle, size, width]) {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => Math.abs(part((angle * Math.PI) / 180)));
  const [halfX, halfY] = [(width * cos + size * sin) / 2, (width * sin + size * cos) / 2];
  return [x - halfX, y - halfY, x + halfX, y + halfY];
}

/**
 * Where the middle of a label may go on the screen, the best first.
 * @param {Label} label
 * @param {number} width
 */
function placesOf({ style, at, angle = 0, drop = 0 }, width) {
  const [places, radians] = [toScreen(at), (angle * Math.PI) / 180];
  if (style.startsWith("column")) {
    const [x, y] = [width / 2 + 2 + 12 * camera.scale, LINE_HEIGHT / 2 + 12 * camera.scale];
    const corners = [
      [x, -y],
      [x, y],
      [-x, -y],
      [-x, y],
    ].map(([dx, dy]) => [places[0] + dx, places[1] + dy]);
    return style === "column-load" ? corners.reverse() : corners;
  }
  const [dx, dy] = [-Math.sin(radians), Math.cos(radians)].map((share) => share * drop * LINE_HEIGHT);
  return Array.from({ length: at.length / 2 }, (_, index) => [places[2 * index] + dx, places[2 * index + 1] + dy]);
}

function drawLabels() {
  const { x: width, y: height } = stageSize();
  const [sight, board] = [grown([0, 0, width, height], Math.min(width, height) / 3), emptyBoard()];
  const isInSight = (/** @type {Label} */ { at }) =>
    at.some((_, x) => x % 2 === 0 && overlap(toScreen([at[x], at[x + 1], at[x], at[x + 1]]), sight));
  const all = [...shownOverlays().map(({ labels }) => labels), barLabels(), mapLabels(), differenceLabels()];
  const labels = all.flat().filter(isInSight);
  const byStyle = grouped(
    state.layers.has("drawing") ? clearOfDrawing(labels, sight, board) : labels,
    ({ style }) => style.split(" ")[0],
  );
  const isFar = camera.scale < FAR;
  // A plan that has only columns has room for their names at any scale.
  const shown = [...STYLES].filter(
    ([style, [, least]]) => camera.scale >= least || (style === "column-name" && state.level.headline),
  );
  const written = shown.flatMap(([style, [size]]) =>
    (byStyle.get(style) ?? []).map((label) => placed(label, isFar ? Math.min(size, FAR_LETTERING) : size, board)),
  );
  const [x, y] = state.spot?.at ? toScreen(state.spot.at) : [];
  byId("plan").classList.toggle("far", isFar);
  fillWith(byId("labels"), written, x !== undefined && svg("circle", { class: "spot", cx: x, cy: y, r: 18 }));
}

/**
 * Claims the drawing's own texts where they can be read, and moves the labels at each slab's middle off them.
 * @param {Label[]} labels
 * @param {Box} sight
 * @param {ReturnType<typeof emptyBoard>} board
 */
function clearOfDrawing(labels, sight, board) {
  const LEGIBLE_PIXELS = 5;
  const texts = state.level.drawing.texts.filter(([, figures]) => figures[3] * camera.scale >= LEGIBLE_PIXELS);
  const boxes = texts.map(([, figures]) => toScreen(textBox(figures))).filter((box) => overlap(box, sight));
  boxes.forEach((box) =>
    board.claim(box.map((value, side) => Math.min(sight[2 + (side % 2)], Math.max(sight[side % 2], value)))),
  );
  const dodges = new Map(
    labels
      .filter(({ style }) => style === "name")
      .map(({ at }) => {
        const [x, y] = toScreen(at);
        const isClear = (/** @type {number} */ lines) =>
          board.isClear(textBox([x, y + lines * LINE_HEIGHT, 0, 2 * LINE_HEIGHT, 3 * LINE_HEIGHT]));
        return [at.join(), DODGES.find(isClear) ?? 0];
      }),
  );
  return labels.map((label) => ({ ...label, drop: (label.drop ?? 0) + (dodges.get(label.at.join()) ?? 0) }));
}

/**
 * @param {Label} label
 * @param {number} size
 * @param {ReturnType<typeof emptyBoard>} board
 */
function placed(label, size, board) {
  const { angle = 0, room = Infinity } = label;
  const words = said(label.text);
  const width = textWidth(words, size);
  if (width + 2 > room * camera.scale) return null;
  const place = placesOf(label, width).find(([x, y]) => board.take(textBox([x, y, angle, size, width])));
  const transform = place && `translate(${place.map(Math.round)}) rotate(${angle})`;
  return transform && svg("text", { class: label.style, "font-size": size, transform }, words);
}
