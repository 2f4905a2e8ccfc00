// The list of failures and doubts, each of which leads to its place.

/** @import {Finding, Level, Words} from "./types.js" */
import { fold } from "./blocks.js";
import { frame } from "./camera.js";
import { choose, visit } from "./choice.js";
import { html } from "./dom.js";
import { memberBox } from "./plan.js";
import { buildingLevel, countFailures, grouped, namesOf, state, update } from "./state.js";
import { said, say } from "./words.js";

/** @typedef {{finding: Finding, level: Level}} Located */

/** More findings of one kind than this are folded under their first. */
const MOST_UNFOLDED = { failure: 10, error: 10, warning: 3, note: 3 };

/**
 * Settings are named between backticks.
 * @param {Words} words
 */
function withCode(words) {
  return said(words)
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

/** @param {Finding} finding */
export function findingText({ message, fix }) {
  return [html("span", {}, withCode(message)), fix && html("span", { class: "fix" }, withCode(fix))];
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
    buildingLine(),
    section(say("failures"), findingsOf("failure", "error")),
    section(say("doubts"), findingsOf("warning")),
    section(say("notes"), findingsOf("note"), false),
  ];
}

/** @param {Level} level */
function openCardOf(level) {
  update({ tab: "level" });
  choose(null, level);
}

function buildingLine() {
  const level = buildingLevel();
  if (!level?.headline) return null;
  const opening = html("button", { class: "link", click: () => openCardOf(level) }, say("open-building"));
  return html("p", {}, said(level.headline), " ", opening);
}

/** @param {Located[]} found */
function folded(found) {
  return [...grouped(found, ({ finding }) => finding.code).values()].flatMap((alike) => {
    const [first, ...rest] = alike;
    if (alike.length <= MOST_UNFOLDED[first.finding.severity]) return alike.map(findingItem);
    return [findingItem(first), fold(say("more-alike", { count: rest.length }), () => rest.map(findingItem))];
  });
}

/** @param {Located} located */
function findingItem({ finding, level }) {
  const member = namesOf(level).get(finding.member ?? "");
  const where = state.review.levels.length > 1 && html("small", {}, said(level.name));
  const lead = () => {
    const { at } = finding;
    // What has no place on the plan is about the floor as a whole.
    if (!at && !member) return openCardOf(level);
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
