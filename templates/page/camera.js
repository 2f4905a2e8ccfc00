// Pan and zoom. While the view moves, the picture last drawn is only slid and stretched; it is drawn anew at rest.

/** @import {Box, Point} from "./types.js" */
import { byId } from "./dom.js";
import { grown } from "./paths.js";
import { state } from "./state.js";

/** In pixels for a cm. */
const CLOSEST = 12;
const REST_MS = 90;
/** A pointer that moves less than this many pixels is clicking. */
const TREMOR = 5;

/** A point of the plan is on the screen at its coordinates times `scale`, plus `x` and `y`. */
export const camera = { x: 0, y: 0, scale: 1 };
let drawnCamera = { ...camera };
let restTimer = 0;
/** Until the user moves it, the view keeps the whole floor in sight. */
let isFitted = true;
/** @type {(() => void)[]} */
const painters = [];

/** @param {() => void} painter Draws what depends on the view. */
export function onRest(painter) {
  painters.push(painter);
}

export function repaint() {
  clearTimeout(restTimer);
  drawnCamera = { ...camera };
  byId("sheet").style.transform = "";
  byId("world").setAttribute("transform", `translate(${camera.x} ${camera.y}) scale(${camera.scale})`);
  painters.forEach((painter) => painter());
}

function slide() {
  const stretch = camera.scale / drawnCamera.scale;
  const [x, y] = [camera.x - stretch * drawnCamera.x, camera.y - stretch * drawnCamera.y];
  byId("sheet").style.transform = `translate(${x}px, ${y}px) scale(${stretch})`;
  isFitted = false;
  clearTimeout(restTimer);
  restTimer = setTimeout(repaint, REST_MS);
}

export function stageSize() {
  return { x: byId("stage").clientWidth, y: byId("stage").clientHeight };
}

/** @param {Point} point */
export function toPlan({ x, y }) {
  return { x: (x - camera.x) / camera.scale, y: (y - camera.y) / camera.scale };
}

/** @param {Box} box */
export function toScreen(box) {
  return box.map((value, index) => value * camera.scale + (index % 2 ? camera.y : camera.x));
}

/** @param {Box} box */
function scaleToHold([left, top, right, bottom]) {
  const size = stageSize();
  const margin = Math.min(44, 0.06 * Math.min(size.x, size.y));
  const scales = [(size.x - 2 * margin) / (right - left), (size.y - 2 * margin) / (bottom - top)];
  return Math.min(CLOSEST, ...scales.filter((scale) => scale > 0));
}

/**
 * @param {Box} box
 * @param {number} scale
 */
function centreOn([left, top, right, bottom], scale) {
  const size = stageSize();
  Object.assign(camera, { scale, x: (size.x - scale * (left + right)) / 2, y: (size.y - scale * (top + bottom)) / 2 });
}

export function fit() {
  centreOn(state.level.bounds, scaleToHold(state.level.bounds));
  isFitted = true;
  repaint();
}

/**
 * Shows `box` with something of what is round it.
 * @param {Box} box
 */
export function frame(box) {
  const SURROUNDINGS = 260;
  const scale = scaleToHold(grown(box, SURROUNDINGS));
  centreOn(box, Math.max(scale, Math.min(scaleToHold(box), scaleToHold(state.level.bounds))));
  isFitted = false;
  repaint();
}

/**
 * Moves only if `box` is out of sight, or too small to read.
 * @param {Box} box
 */
export function reveal(box) {
  const LEGIBLE = 0.3;
  const [[left, top, right, bottom], size] = [toScreen(box), stageSize()];
  if (left < 0 || top < 0 || right > size.x || bottom > size.y || camera.scale < LEGIBLE) frame(box);
}

/**
 * @param {number} x
 * @param {number} y
 */
export function pan(x, y) {
  camera.x += x;
  camera.y += y;
  slide();
}

/**
 * @param {number} factor
 * @param {Point} [about] On the screen; by default its middle.
 */
export function zoom(factor, about = { x: stageSize().x / 2, y: stageSize().y / 2 }) {
  const fixed = toPlan(about);
  const scale = Math.min(CLOSEST, Math.max(scaleToHold(state.level.bounds) / 4, camera.scale * factor));
  Object.assign(camera, { scale, x: about.x - scale * fixed.x, y: about.y - scale * fixed.y });
  slide();
}

/** @param {MouseEvent} event */
function pointerPlace({ clientX, clientY }) {
  const { left, top } = byId("stage").getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/**
 * @param {(at: Point, isTouch: boolean) => void} tap
 * @param {(at: Point | null) => void} hover
 */
export function startCamera(tap, hover) {
  const stage = byId("stage");
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let travelled = 0;
  stage.addEventListener("pointerdown", (event) => {
    travelled = pressed.size || event.button ? Infinity : 0;
    pressed.set(event.pointerId, pointerPlace(event));
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointerPlace(event)];
    if (!from) return hover(toPlan(to));
    travelled = Math.max(travelled, Math.hypot(to.x - from.x, to.y - from.y));
    if (travelled < TREMOR) return;
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((place) => place !== to);
    if (!other) return pan(to.x - from.x, to.y - from.y);
    const gap = (/** @type {Point} */ place) => Math.max(1, Math.hypot(place.x - other.x, place.y - other.y));
    pan((to.x - from.x) / 2, (to.y - from.y) / 2);
    zoom(gap(to) / gap(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  });
  stage.addEventListener("pointerup", (event) => {
    const isTap = pressed.delete(event.pointerId) && travelled < TREMOR;
    if (isTap) tap(toPlan(pointerPlace(event)), event.pointerType === "touch");
  });
  stage.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  stage.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hover(null));
  stage.addEventListener("wheel", onWheel, { passive: false });
  // The middle button pans, as in CAD programs, so it must not start the browser's own scrolling.
  stage.addEventListener("mousedown", (event) => event.button === 1 && event.preventDefault());
  new ResizeObserver(() => (isFitted ? fit() : repaint())).observe(stage);
}

/** @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  // A pinch on a touchpad arrives as a small turn of the wheel with Ctrl held.
  zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), pointerPlace(event));
}
