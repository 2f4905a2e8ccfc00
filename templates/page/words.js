// Sentences and numbers in the chosen language.

/** @import {Kind, Words} from "./types.js" */
import { embedded } from "./dom.js";
import { state } from "./state.js";

/** @type {Record<string, string>[]} */
const sentences = embedded("words-data");

/**
 * The key is a literal, so that a test can find it in the wording files.
 * @param {string} key
 * @param {Record<string, string | number>} values
 */
export function say(key, values = {}) {
  return sentences[state.language][key].replace(/\{([^{}]+)\}/g, (whole, name) => String(values[name] ?? whole));
}

/** @param {Words} words */
export function said(words) {
  return typeof words === "string" ? words : state.review.texts[words[0]][state.language];
}

/**
 * With exactly these decimals, or with those that it has.
 * @param {number | null} value
 * @param {number | null} [decimals]
 */
export function figure(value, decimals) {
  if (value === null) return "–";
  const digits = (decimals == null ? String(value) : value.toFixed(decimals)).replace(/^-(?=[0.]*$)/, "");
  return state.language === 0 ? digits.replace(".", ",") : digits;
}

/**
 * @param {number} value
 * @param {number} decimals
 */
export function signed(value, decimals) {
  return `${value < 0 ? "−" : "+"}${figure(Math.abs(value), decimals)}`;
}

/** @param {number} mass */
export function kilograms(mass) {
  return `${figure(mass, mass < 100 ? 1 : 0).replace(/\B(?=(\d{3})+$)/g, "\u00a0")}\u00a0kg`;
}

/** @param {Kind} kind */
export function kindName(kind) {
  return {
    slab: say("slab"),
    ribbed: say("ribbed"),
    stair: say("stair"),
    void: say("void"),
    footing: say("footing"),
    wall: say("wall"),
    beam: say("beam"),
    column: say("column"),
  }[kind];
}
