// The list of failures and doubts, each of which leads to its place.

/** @import {Finding, Level} from "./types.js" */
import { frame } from "./camera.js";
import { visit } from "./choice.js";
import { html } from "./dom.js";
import { memberBox } from "./plan.js";
import { countFailures, grouped, namesOf, state, update } from "./state.js";
import { said, say } from "./words.js";

/** @typedef {{finding: Finding, level: Level}} Located */

/** More findings of one kind than this are folded under their first. */
const MOST_UNFOLDED = 3;

/** @param {Finding} finding */
export function findingText({ message, fix }) {
  return [html("span", {}, said(message)), fix && html("span", { class: "fix" }, said(fix))];
}

/** @param {Finding["severity"][]} severities */
export function findingsOf(...severities) {
  const all = state.review.levels.flatMap((level) => level.findings.map((finding) => ({ finding, level })));
  return all.filter(({ finding }) => severities.includes(finding.severity));
}

export function findingList() {
  const cards = state.review.levels.flatMap(({ card, members }) => [card, ...members.map((member) => member.card)]);
  const checks = cards.reduce((count, card) => count + card.checks.length, 0);
  const isFit = countFailures(state.review) === 0;
  const section = (/** @type {string} */ title, /** @type {Located[]} */ found, isOpen = true) =>
    found.length > 0 &&
    html("details", { open: isOpen }, html("summary", {}, html("h3", {}, `${title} (${found.length})`)), folded(found));
  return [
    html("p", { class: isFit ? "verdict good" : "verdict bad" }, isFit ? say("fit", { checks }) : say("unfit")),
    section(say("failures"), findingsOf("failure", "error")),
    section(say("doubts"), findingsOf("warning")),
    section(say("notes"), findingsOf("note"), false),
  ];
}

/** @param {Located[]} found */
function folded(found) {
  return [...grouped(found, ({ finding }) => finding.code).values()].flatMap((alike) => {
    if (alike.length <= MOST_UNFOLDED) return alike.map(findingItem);
    const rest = html(
      "details",
      { class: "alike" },
      html("summary", {}, say("more-alike", { count: alike.length - 1 })),
    );
    // A large floor may have thousands, so they are built when they are asked for.
    rest.addEventListener("toggle", () => alike.slice(1).forEach((one) => rest.append(findingItem(one))), {
      once: true,
    });
    return [findingItem(alike[0]), rest];
  });
}

/** @param {Located} located */
function findingItem({ finding, level }) {
  const member = namesOf(level).get(finding.member ?? "");
  const where = state.review.levels.length > 1 && html("small", {}, said(level.name));
  const lead = () => {
    const { at } = finding;
    // What has no place on the plan is about the floor as a whole.
    if (!at && !member) return update({ level, choice: null, spot: null, tab: "level" });
    update({ level, spot: { at, member } });
    frame(at ? [...at, ...at] : member ? memberBox(member) : level.bounds);
  };
  return html(
    "div",
    { class: `finding ${finding.severity}` },
    html("button", { class: "lead", click: lead }, where, findingText(finding)),
    member &&
      html("button", { class: "link", click: () => visit({ member }, level) }, say("open", { name: member.name })),
  );
}
