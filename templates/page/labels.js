// Labels keep their size at any zoom. Those that would not fit, or would lie on a more important one, are left out.

/** @import {Box, Label} from "./types.js" */
import { barLabels } from "./bars.js";
import { camera, onRest, stageSize, toScreen } from "./camera.js";
import { differenceLabels } from "./changes.js";
import { byId, fillWith, svg } from "./dom.js";
import { mapLabels } from "./maps.js";
import { grown, overlap } from "./paths.js";
import { shownOverlays } from "./plan.js";
import { state } from "./state.js";
import { said } from "./words.js";

/** Each style's font size in pixels, the most important first. */
const SIZES = new Map([
  ["name", 14],
  ["gain", 12],
  ["peak", 11],
  ["bar", 11],
  ["size", 11],
  ["load", 11],
  ["tie", 11],
  ["column-load", 11],
  ["column-name", 11],
  ["beam-name", 10.5],
]);
const LINE_HEIGHT = 14;
/** Of the squares by which the labels already placed are looked up, in pixels. */
const SQUARE = 64;
/** In pixels for a cm: further out than this, the names of columns would bury the plan. */
const FARTHEST_COLUMNS = 0.14;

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

/** Gives a function that takes a box unless it overlaps one taken before. */
export function emptyBoard() {
  /** @type {Map<string, Box[]>} */
  const squares = new Map();
  return (/** @type {Box} */ box) => {
    const [left, top, right, bottom] = box.map((value) => Math.floor(value / SQUARE));
    const keys = [];
    for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) keys.push(`${x},${y}`);
    if (keys.some((key) => squares.get(key)?.some((taken) => overlap(taken, box)))) return false;
    keys.forEach((key) => squares.set(key, [...(squares.get(key) ?? []), box]));
    return true;
  };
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
    return camera.scale < FARTHEST_COLUMNS ? [] : style === "column-load" ? corners.reverse() : corners;
  }
  const [dx, dy] = [-Math.sin(radians), Math.cos(radians)].map((share) => share * drop * LINE_HEIGHT);
  return Array.from({ length: at.length / 2 }, (_, index) => [places[2 * index] + dx, places[2 * index + 1] + dy]);
}

function drawLabels() {
  const { x: width, y: height } = stageSize();
  const [sight, take] = [grown([0, 0, width, height], Math.min(width, height) / 3), emptyBoard()];
  const isInSight = (/** @type {Label} */ { at }) => overlap(toScreen([at[0], at[1], at[0], at[1]]), sight);
  const all = [...shownOverlays().map(({ labels }) => labels), barLabels(), mapLabels(), differenceLabels()];
  const labels = all.flat().filter(isInSight);
  const written = [...SIZES].flatMap(([kind, size]) =>
    labels.filter(({ style }) => style.split(" ")[0] === kind).map((label) => placed(label, size, take)),
  );
  const [x, y] = state.spot?.at ? toScreen(state.spot.at) : [];
  fillWith(byId("labels"), written, x !== undefined && svg("circle", { class: "spot", cx: x, cy: y, r: 18 }));
}

/**
 * @param {Label} label
 * @param {number} size
 * @param {(box: Box) => boolean} take
 */
function placed(label, size, take) {
  const { angle = 0, room = Infinity } = label;
  const words = said(label.text);
  const width = textWidth(words, size);
  if (width + 4 > room * camera.scale) return null;
  const [cos, sin] = [Math.cos, Math.sin].map((part) => Math.abs(part((angle * Math.PI) / 180)));
  const [halfX, halfY] = [(width * cos + size * sin) / 2, (width * sin + size * cos) / 2];
  const place = placesOf(label, width).find(([x, y]) => take([x - halfX, y - halfY, x + halfX, y + halfY]));
  const transform = place && `translate(${place.map(Math.round)}) rotate(${angle})`;
  return transform && svg("text", { class: label.style, "font-size": size, transform }, words);
}
