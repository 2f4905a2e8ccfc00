// What is shown, and who is told when it changes.

/** @import {Level, Member, Review, State} from "./types.js" */
import { embedded } from "./dom.js";

/** @type {Review} */
const firstReview = embedded("review-data");

/** @type {State} */
export const state = {
  review: firstReview,
  live: embedded("live-data"),
  language: firstReview.language === "en" ? 1 : 0,
  level: firstReview.levels[0],
  choice: null,
  spot: null,
  tab: "findings",
  layers: new Set(["members", "restraints"]),
  map: null,
  difference: null,
  refusal: null,
  link: "idle",
};

/** @type {{keys: (keyof State)[], listener: () => void}[]} */
const watchers = [];

/**
 * Calls `listener` now, and after each change of one of `keys`.
 * @param {(keyof State)[]} keys
 * @param {() => void} listener
 */
export function watch(keys, listener) {
  watchers.push({ keys, listener });
  listener();
}

/** @param {Partial<State>} patch */
export function update(patch) {
  const due = watchers.filter(({ keys }) => keys.some((key) => key in patch && patch[key] !== state[key]));
  Object.assign(state, patch);
  due.forEach(({ listener }) => listener());
}

/**
 * Works each result out once, and forgets it with its argument.
 * @template {object} A
 * @template R
 * @param {(argument: A) => R} make
 * @returns {(argument: A) => R}
 */
export function remembered(make) {
  const made = new WeakMap();
  return (argument) => {
    if (!made.has(argument)) made.set(argument, make(argument));
    return made.get(argument);
  };
}

/** A level's members by their names. */
export const namesOf = remembered(
  (/** @type {Level} */ level) => new Map(level.members.filter(({ name }) => name).map((one) => [one.name, one])),
);

/** The names of the members that fail a check or were left undesigned. */
export const pendingOf = remembered((/** @type {Level} */ level) => {
  const columns = level.members.filter(({ whole }) => whole && !whole[1]).map(({ name }) => name);
  return new Set([...failuresOf(level).map(({ member }) => member), ...columns]);
});

/** The kg of steel in each member. */
export const massesOf = remembered((/** @type {Level} */ level) => {
  /** @type {Map<string, number>} */
  const masses = new Map();
  for (const { member, mass } of level.runs) masses.set(member, (masses.get(member) ?? 0) + mass);
  return masses;
});

/** @param {Level} level */
export function failuresOf(level) {
  return level.findings.filter(({ severity }) => severity === "failure" || severity === "error");
}

/** @param {Review} review */
export function countFailures(review) {
  return review.levels.flatMap(failuresOf).length;
}

/** @param {Member} member */
export function isSlab({ kind }) {
  return kind === "slab" || kind === "ribbed" || kind === "stair";
}

/** The plan of the columns and footings, where the floors form a building. */
export function buildingLevel() {
  return state.review.levels.find(({ headline }) => headline);
}

/** @param {number} number */
export function markNumbered(number) {
  return state.level.marks.find((mark) => mark.number === number);
}

/**
 * @template T, K
 * @param {Iterable<T>} items
 * @param {(item: T) => K} keyOf
 */
export function grouped(items, keyOf) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
