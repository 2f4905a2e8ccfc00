// Finds a member or a mark by its name, on any floor.

/** @import {Choice, Level} from "./types.js" */
import { frame } from "./camera.js";
import { visit } from "./choice.js";
import { byId, fillWith, html } from "./dom.js";
import { state, watch } from "./state.js";
import { figure, kindName, said, say } from "./words.js";

/** @typedef {{name: string, level: Level, choice: Choice}} Match */

const MOST_MATCHES = 12;

/** @type {Match[]} */
let matches = [];
let activeMatch = 0;

function searchBox() {
  return /** @type {HTMLInputElement} */ (byId("search"));
}

export function startSearch() {
  const box = searchBox();
  watch(["language"], () => {
    box.placeholder = say("search");
    box.ariaLabel = say("search");
  });
  box.addEventListener("input", () => offer(matching(box.value), 0));
  box.addEventListener("blur", () => (byId("matches").hidden = true));
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (step !== undefined && matches.length) offer(matches, (activeMatch + step) % matches.length);
    else if (event.key === "Enter" && matches.length) accept(matches[activeMatch]);
    else return;
    event.preventDefault();
  });
}

/**
 * Without case, accents, spaces or hyphens.
 * @param {string} words
 */
function plainly(words) {
  return words
    .normalize("NFD")
    .replace(/[\p{M}\s-]/gu, "")
    .toLowerCase();
}

/**
 * The whole name first, then its start, then any part; and this floor's before the others'.
 * @param {string} typed
 */
function matching(typed) {
  const wanted = plainly(typed);
  const named = state.review.levels.flatMap((level) => [
    ...level.members.map((member) => ({ name: member.name, level, choice: { member } })),
    ...level.marks.map((mark) => ({ name: `N${mark.number}`, level, choice: { mark } })),
  ]);
  const ranked = named.flatMap((match) => {
    const name = plainly(match.name);
    const rank = [name === wanted, name.startsWith(wanted), name.includes(wanted)].indexOf(true);
    return wanted && rank >= 0 ? [{ match, rank: 2 * rank + Number(match.level !== state.level) }] : [];
  });
  ranked.sort((one, other) => one.rank - other.rank);
  return ranked.slice(0, MOST_MATCHES).map(({ match }) => match);
}

/**
 * @param {Match[]} found
 * @param {number} active
 */
function offer(found, active) {
  [matches, activeMatch] = [found, active];
  const options = found.map((match, index) => {
    const { member, mark } = match.choice;
    const about = member
      ? `${kindName(member.kind)} · ${said(member.size)}`
      : `${mark.count} ø${figure(mark.diameter)}`;
    const floor = state.review.levels.length > 1 ? ` · ${said(match.level.name)}` : "";
    const attributes = { id: `match-${index}`, role: "option", "aria-selected": String(index === active) };
    // The box would lose the keyboard, and hide the list, before a click arrived.
    const pointerdown = (/** @type {Event} */ event) => event.preventDefault();
    return html(
      "li",
      { ...attributes, pointerdown, click: () => accept(match) },
      html("b", {}, match.name),
      about + floor,
    );
  });
  const [box, list] = [searchBox(), byId("matches")];
  fillWith(list, options.length ? options : html("li", {}, say("no-match")));
  list.hidden = !box.value;
  box.ariaExpanded = String(options.length > 0);
  box.setAttribute("aria-activedescendant", options[active]?.id ?? "");
}

/** @param {Match} match */
function accept({ choice, level }) {
  searchBox().value = "";
  offer([], 0);
  visit(choice, level, frame);
  byId("stage").focus();
}
