// The keyboard.

import { fit, pan, zoom } from "./camera.js";
import { choose, visit } from "./choice.js";
import { byId } from "./dom.js";
import { undo } from "./live.js";
import { state } from "./state.js";
import { ZOOM_STEP, switches } from "./toolbar.js";

/** In pixels. */
const PAN_STEP = 80;

/** @type {Record<string, () => void>} */
const ANYWHERE = {
  "/": () => byId("search").focus(),
  "+": () => zoom(ZOOM_STEP),
  "=": () => zoom(ZOOM_STEP),
  "-": () => zoom(1 / ZOOM_STEP),
  0: () => fit(),
  n: () => stepMember(1),
  p: () => stepMember(-1),
  Escape: () => choose(null),
};

/**
 * Elsewhere these keys scroll, and press buttons.
 * @type {Record<string, () => void>}
 */
const ON_PLAN = {
  ArrowLeft: () => pan(PAN_STEP, 0),
  ArrowRight: () => pan(-PAN_STEP, 0),
  ArrowUp: () => pan(0, PAN_STEP),
  ArrowDown: () => pan(0, -PAN_STEP),
  PageUp: () => stepLevel(1),
  PageDown: () => stepLevel(-1),
  Enter: () => byId("panel").focus(),
};

/** @param {number} step */
function stepMember(step) {
  const { members } = state.level;
  const now = state.choice?.member ? members.indexOf(state.choice.member) : Math.min(0, -step);
  const member = members.at((now + step) % members.length);
  if (member) visit({ member });
}

/** @param {number} step */
function stepLevel(step) {
  const { levels } = state.review;
  choose(null, levels[levels.indexOf(state.level) + step] ?? state.level);
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function actionFor({ key, target, ctrlKey, metaKey, altKey, shiftKey }) {
  const isTyping = target instanceof HTMLInputElement && target.value !== target.defaultValue;
  if (ctrlKey || metaKey) return key.toLowerCase() === "z" && !shiftKey && !altKey && !isTyping ? undo : undefined;
  if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
    return key === "Escape" ? () => abandon(target) : undefined;
  }
  if (altKey) return undefined;
  const onPlan = target === byId("stage") || target === document.body ? ON_PLAN[key] : undefined;
  return onPlan ?? ANYWHERE[key] ?? switches()[Number(key) - 1]?.toggle;
}

/** @param {HTMLInputElement | HTMLSelectElement} field */
function abandon(field) {
  if (field instanceof HTMLInputElement) field.value = field.defaultValue;
  byId("stage").focus();
}

export function startKeys() {
  document.addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
