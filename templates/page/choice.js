// Choosing a member or a mark, and keeping that in the address so that it can be sent, and Back works.

/** @import {Box, Choice, Level} from "./types.js" */
import { reveal } from "./camera.js";
import { boxOf } from "./paths.js";
import { extentOf } from "./plan.js";
import { namesOf, state, update } from "./state.js";

/**
 * @param {Choice | null} choice
 * @param {Level} level
 */
export function choose(choice, level = state.level) {
  update({ level, choice, spot: null });
  if (location.hash !== address()) history.pushState(null, "", address());
}

/**
 * Chooses it, and brings it into sight.
 * @param {Choice} choice
 * @param {Level} level
 * @param {(box: Box) => void} show
 */
export function visit(choice, level = state.level, show = reveal) {
  choose(choice, level);
  showChosen(show);
}

/** @param {(box: Box) => void} show */
function showChosen(show) {
  const { members, lines } = extentOf(state.choice);
  const paths = [...members.flatMap(({ rings }) => rings), ...lines];
  if (paths.length) show(boxOf(paths));
}

/** Such as `#1/L2`. */
function address() {
  const { choice, level, review } = state;
  const name = choice?.mark ? `N${choice.mark.number}` : (choice?.member.name ?? "");
  return `#${review.levels.indexOf(level) + 1}/${encodeURIComponent(name)}`;
}

function followAddress() {
  const [number, ...rest] = (new URLSearchParams(`at=${location.hash.slice(1)}`).get("at") ?? "").split("/");
  const [level, name] = [state.review.levels[Number(number) - 1] ?? state.review.levels[0], rest.join("/")];
  const [member, mark] = [namesOf(level).get(name), level.marks.find((mark) => `N${mark.number}` === name)];
  update({ level, choice: member ? { member } : mark ? { mark } : null, spot: null });
  showChosen(reveal);
}

export function startAddress() {
  addEventListener("popstate", followAddress);
  followAddress();
}
