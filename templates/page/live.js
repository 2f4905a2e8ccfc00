// The link to `armador serve`: edits and their undoing go up, and new designs come down.

/** @import {Change, Choice, Level, Live, Review} from "./types.js" */
import { differenceBetween } from "./changes.js";
import { encloses, sidesOf } from "./paths.js";
import { memberBox } from "./plan.js";
import { namesOf, state, update } from "./state.js";

const POLL_MS = 500;
const REFUSED = 409;

/** Exchanges go one at a time, so that each starts from the revision that the last one brought. */
let lastExchange = Promise.resolve();

/** @param {() => Promise<void>} exchange */
function enqueue(exchange) {
  lastExchange = lastExchange.then(exchange).then(
    () => update({ link: "idle" }),
    () => update({ link: "lost" }),
  );
  return lastExchange;
}

/** @param {Change[]} changes */
export function edit(changes) {
  enqueue(() => post("edit", { changes }));
}

export function undo() {
  if (state.live) enqueue(async () => (state.live?.undo ? post("undo", {}) : undefined));
}

/**
 * @param {string} route
 * @param {object} request
 */
async function post(route, request) {
  update({ link: "busy" });
  const body = JSON.stringify({ revision: state.live?.revision, ...request });
  const answer = await fetch(route, { method: "POST", headers: { "Content-Type": "application/json" }, body });
  if (answer.status !== REFUSED) return adopt(await answer.json());
  const refusal = await answer.json();
  await catchUp();
  update({ refusal });
}

async function catchUp() {
  const revision = await (await fetch("revision")).text();
  if (revision !== state.live?.revision) adopt(await (await fetch("state")).json());
}

/** @param {{live: Live, review: Review}} arrived */
function adopt({ live, review }) {
  const level = review.levels[state.review.levels.indexOf(state.level)] ?? review.levels[0];
  const difference = live.fault ? null : differenceBetween(state.review, review);
  update({ live, review, level, difference, choice: heirIn(level), spot: null, refusal: null });
}

/**
 * The chosen member in a new design: by its name, or else whatever now fills its bay. Marks are numbered anew.
 * @param {Level} level
 * @returns {Choice | null}
 */
function heirIn(level) {
  const chosen = state.choice?.member;
  if (!chosen) return null;
  const [left, top, right, bottom] = memberBox(chosen);
  const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const member =
    namesOf(level).get(chosen.name) ?? level.members.find(({ rings }) => encloses(rings.flatMap(sidesOf), middle));
  return member ? { member } : null;
}

export async function startLive() {
  while (state.live) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    await enqueue(catchUp);
  }
}
