// Moments and deflection as bands of colour, painted for the view in hand so that they are sharp at any zoom.

/** @import {Label, Level, Path, Point, SlabMap} from "./types.js" */
import { camera, onRest, stageSize, toScreen } from "./camera.js";
import { byId, html } from "./dom.js";
import { meshOf, planeThrough, triangleAt, valueAt } from "./mesh.js";
import { boxOf, encloses, grown, overlap, sidesOf } from "./paths.js";
import { remembered, state } from "./state.js";
import { figure, say } from "./words.js";

/** From hogging, in red, to sagging, in blue; as in the report. */
// prettier-ignore
const SHADES = [
  [178, 24, 43], [214, 96, 77], [244, 165, 130], [253, 210, 190], [254, 240, 232],
  [234, 243, 250], [199, 223, 240], [146, 197, 222], [67, 147, 195], [33, 102, 172],
];
const BANDS = SHADES.length / 2;
const PIXELS = new Uint32Array(Uint8Array.from(SHADES.flatMap((shade) => [...shade, 255])).buffer);
const DEFLECTION = 2;
/** Values come in hundredths. */
const UNIT = 100;
const MOST_PIXELS = 2e6;

const mapBox = remembered((/** @type {SlabMap} */ map) => boxOf(map.rings));

/** For each kind of map, the width of a band below zero and above it. */
const bandWidths = remembered((/** @type {Level} */ { maps }) =>
  [0, 1, DEFLECTION].map((kind) => {
    const extreme = (/** @type {number} */ sign) =>
      maps.reduce((most, { values }) => values[kind].reduce((most, value) => Math.max(most, sign * value), most), 0);
    return [-1, 1].map((sign) => roundedUp(Math.max(1, extreme(sign) / BANDS)));
  }),
);

/** @param {number} width */
function roundedUp(width) {
  const power = 10 ** Math.floor(Math.log10(width));
  return power * ([1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8].find((step) => step * power >= width) ?? 10);
}

export function startMaps() {
  onRest(paintMap);
}

function paintMap() {
  const [canvas, kind, size] = [/** @type {HTMLCanvasElement} */ (byId("map")), state.map, stageSize()];
  canvas.hidden = kind === null || !size.x || !size.y;
  if (kind === null || canvas.hidden) return;
  const density = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (size.x * size.y)));
  const image = new ImageData(Math.ceil(size.x * density), Math.ceil(size.y * density));
  const [pixels, widths] = [new Uint32Array(image.data.buffer), bandWidths(state.level)[kind]];
  for (const map of state.level.maps.filter((map) => overlap(toScreen(mapBox(map)), [0, 0, size.x, size.y]))) {
    const { places, triangles } = meshOf(map);
    const onCanvas = toScreen(places).map((value) => value * density);
    for (const corners of triangles) {
      const values = corners.map((corner) => map.values[kind][corner]);
      paintTriangle(pixels, image.width, triangleAt(onCanvas, corners), values, widths);
    }
  }
  Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/**
 * Row by row, between the two sides that the row's middle crosses.
 * @param {Uint32Array} pixels
 * @param {number} width
 * @param {Path} triangle
 * @param {number[]} values
 * @param {number[]} widths
 */
function paintTriangle(pixels, width, triangle, values, [below, above]) {
  const { level, perX, perY } = planeThrough(triangle, values);
  const top = Math.max(0, Math.round(Math.min(triangle[1], triangle[3], triangle[5])));
  const bottom = Math.min(pixels.length / width, Math.round(Math.max(triangle[1], triangle[3], triangle[5])));
  for (let row = top; row < bottom; row++) {
    const y = row + 0.5;
    let left = Infinity;
    let right = -Infinity;
    for (let from = 0, to = 4; from < 6; to = from, from += 2) {
      const share = (y - triangle[from + 1]) / (triangle[to + 1] - triangle[from + 1]);
      if (!(share >= 0 && share <= 1)) continue;
      const x = triangle[from] + share * (triangle[to] - triangle[from]);
      left = Math.min(left, x);
      right = Math.max(right, x);
    }
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(width, right); x++) {
      const value = level + Math.min(right, Math.max(left, x + 0.5)) * perX + y * perY;
      // Half a hundredth is rounding, and must not speckle an edge where the value is nought.
      const band = Math.floor(BANDS + (value < -0.5 ? value / below : Math.max(0, value) / above));
      pixels[row * width + x] = PIXELS[Math.min(2 * BANDS - 1, Math.max(0, band))];
    }
  }
}

/**
 * In each slab, the greatest value away from its edges, and the least anywhere.
 * @returns {Label[]}
 */
export function mapLabels() {
  /** Of a slab's short side: nearer its edge than this lie the peaks of its corners, which size no layer of bars. */
  const RIM = 0.15;
  const kind = state.map;
  if (kind === null) return [];
  return state.level.maps.flatMap((map) => {
    const [left, top, right, bottom] = mapBox(map);
    const inner = grown(mapBox(map), -RIM * Math.min(right - left, bottom - top));
    const place = (/** @type {number} */ index) =>
      [0, 1].map((axis) => map.rings[0][axis] + map.points[2 * index + axis]);
    const isInner = (/** @type {number} */ index) => overlap(inner, [...place(index), ...place(index)]);
    const values = map.values[kind];
    const sagging = values.map((value, index) => (kind === DEFLECTION || isInner(index) ? value : 0));
    return [sagging, values].flatMap((among, side) => {
      const peak = side ? Math.min(0, ...among) : Math.max(0, ...among);
      if (Math.abs(peak) < bandWidths(state.level)[kind][1 - side] / 4 + 5) return [];
      const [[x, y], line] = [place(among.indexOf(peak)), 16 / camera.scale];
      const at = side ? [x, y] : [x, y, x, y + line, x, y - line, x, y + 2 * line];
      return [{ text: figure(peak / UNIT, 1), style: side ? "peak below" : "peak above", at, room: right - left }];
    });
  });
}

/** @param {Point} point */
export function mapReading(point) {
  const kind = state.map;
  if (kind === null) return "";
  const near = state.level.maps.filter((map) => overlap(mapBox(map), [point.x, point.y, point.x, point.y]));
  const map = near.find(({ rings }) => encloses(rings.flatMap(sidesOf), point));
  const value = map && valueAt(map, map.values[kind], point);
  return value === undefined ? "" : `≈ ${figure(value / UNIT, 1)} ${kind === DEFLECTION ? "mm" : "kN·m/m"}`;
}

/** @param {number} kind */
export function mapLegend(kind) {
  if (!state.level.maps.length) return [html("span", {}, say("no-map"))];
  const widths = bandWidths(state.level)[kind];
  const first = widths[0] < 0.05 * widths[1] ? BANDS : 0;
  const limit = (/** @type {number} */ band) =>
    figure(Math.round((band - BANDS) * widths[Number(band > BANDS)]) / UNIT);
  const bands = [...SHADES, null].map((shade, band) =>
    html("span", { style: shade && `border-color: rgb(${shade})` }, html("span", {}, limit(band))),
  );
  const title = [say("map-level"), say("map-upright"), say("map-deflection")][kind];
  return [html("div", { class: "bands" }, html("div", {}, title), html("div", {}, bands.slice(first)))];
}
