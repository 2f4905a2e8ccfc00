// The card of a member, of a mark, and of a floor.

/** @import {Card, Finding, Mark, Member, Run} from "./types.js" */
/** @import {Child} from "./dom.js" */
import { checkList, drawnBlock, link, linkedName, table } from "./blocks.js";
import { choose, visit } from "./choice.js";
import { controlForm } from "./controls.js";
import { html, signButton } from "./dom.js";
import { pictured } from "./figures.js";
import { findingText } from "./findings.js";
import { schedule, steelByDiameter } from "./lists.js";
import { buildingLevel, markNumbered, massesOf, namesOf, pendingOf, state } from "./state.js";
import { figure, kilograms, kindName, said, say } from "./words.js";

/** In pixels for a mm of the printed sketch. */
const SHAPE_SCALE = 6.5;

/**
 * @param {string} name
 * @param {string} about
 * @param {HTMLElement | false} badge
 */
function cardHead(name, about, badge) {
  const title = html("div", {}, html("h2", {}, name), html("span", {}, about));
  return html(
    "div",
    { class: "card-head" },
    title,
    badge,
    signButton("×", say("close"), () => choose(null)),
  );
}

/**
 * The controls come first, so that they stay in their place when an edit brings a finding.
 * @param {Card} card
 * @param {Child[]} findings
 * @param {Child[]} steel
 */
function cardBody({ controls = [], blocks, checks }, findings, steel) {
  const body = [...blocks.map(drawnBlock), ...steel, ...checkList(checks)];
  const headings = body.filter((part) => part instanceof HTMLHeadingElement);
  const jumps = headings.map((heading) =>
    // What follows a colon or a bracket is detail.
    html("button", { class: "link", click: () => heading.scrollIntoView() }, heading.textContent?.split(/:| \(/)[0]),
  );
  return [
    jumps.length > 2 && html("div", { class: "jumps" }, jumps),
    controls.length > 0 && controlForm(controls),
    ...findings,
    ...body,
  ];
}

/** @param {Member} member */
export function memberCard({ name, kind, size, card, whole }) {
  const { level } = state;
  const [runs, findings] = [
    level.runs.filter((run) => run.member === name),
    level.findings.filter((one) => one.member === name),
  ];
  const badge = pendingOf(level).has(name)
    ? html("span", { class: "badge bad" }, say("pending"))
    : (whole || card.checks.length > 0) && html("span", { class: "badge good" }, say("passes"));
  const rows = runs.map((run) => {
    const mark = markNumbered(run.mark);
    return [mark && link({ mark, run }, said(run.label)), said(run.place), figure(run.mass, 1)];
  });
  const steel = [
    html("h3", {}, say("bars-weigh", { mass: kilograms(massesOf(level).get(name) ?? 0) })),
    table([[say("bars")], [say("place")], ["kg", true]], rows),
  ];
  return [
    cardHead(name || kindName(kind), name ? `${kindName(kind)} · ${said(size)}` : said(size), badge),
    ...cardBody(card, [...findings.map(cardFinding), whole && wholeColumn(whole[0])], runs.length ? steel : []),
  ];
}

/** @param {Finding} finding */
function cardFinding(finding) {
  return html("div", { class: `finding ${finding.severity}` }, findingText(finding));
}

/** @param {string} name */
function wholeColumn(name) {
  const level = buildingLevel();
  const member = level && namesOf(level).get(name);
  return (
    member && html("button", { class: "link", click: () => visit({ member }, level) }, say("whole-column", { name }))
  );
}

/**
 * @param {Mark} mark
 * @param {Run} [clicked]
 */
export function markCard(mark, clicked) {
  const runs = state.level.runs.filter((run) => run.mark === mark.number);
  const places = runs.map((run) => [linkedName(run.member), said(run.place), String(run.count)]);
  const cuts = mark.cuts.map(([length, count]) => `${count}×${length}`).join("; ");
  return [
    cardHead(`N${mark.number}`, `ø${figure(mark.diameter)} ${mark.steel}`, false),
    clicked &&
      html("p", {}, html("b", {}, said(clicked.label)), " · ", linkedName(clicked.member), `: ${said(clicked.place)}`),
    html("div", { class: "shape" }, pictured(mark.shape, SHAPE_SCALE)),
    html("p", { class: "aside" }, say("shape-key")),
    html("h3", {}, say("schedule-line")),
    schedule([mark]),
    mark.cuts.length > 1 && html("p", {}, say("cuts", { cuts })),
    html("h3", {}, say("goes-in")),
    table([[say("member")], [say("place")], [say("count"), true]], places),
  ];
}

export function levelCard() {
  const { level, live, review } = state;
  const title = level.repeat > 1 ? `${said(level.name)} (×${level.repeat})` : said(level.name);
  const steel = [html("h3", {}, say("steel-summary", { mass: kilograms(level.steel) })), steelByDiameter()];
  return [
    html("h2", {}, title),
    level.headline && html("p", {}, html("b", {}, said(level.headline))),
    ...cardBody(level.card, [], level.marks.length ? steel : []),
    html("h3", { class: "keyboard" }, say("keyboard")),
    html("p", { class: "keyboard" }, say("keys")),
    html("p", { class: "aside" }, live ? say("saved-in", { file: live.file }) : say("how-to-edit")),
    html("p", { class: "aside" }, say("must-sign", { edition: review.edition })),
  ];
}
