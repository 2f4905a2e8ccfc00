// What cards and lists are made of: tables, links and checks.

/** @import {Block, Check, Choice, Table} from "./types.js" */
/** @import {Child} from "./dom.js" */
import { visit } from "./choice.js";
import { html } from "./dom.js";
import { pictured, stripFigure } from "./figures.js";
import { highlight } from "./plan.js";
import { grouped, namesOf, state } from "./state.js";
import { figure, said, say } from "./words.js";

/** In pixels for a mm of a printed figure. */
const PICTURE_SCALE = 4.6;
/** A table with more columns than this scrolls rather than wraps. */
const MOST_WRAPPED = 7;
/** On a card with more checks than this, those of one kind that pass are folded under the nearest to failing. */
const MOST_LISTED = 30;

/**
 * @param {Choice} choice
 * @param {string} words
 */
export function link(choice, words) {
  const [show, hide] = [() => highlight(choice), () => highlight(undefined)];
  const events = { pointerenter: show, focus: show, pointerleave: hide, blur: hide };
  return html("button", { class: "link", "data-key": words, click: () => visit(choice), ...events }, words);
}

/**
 * A link where the name is a member's.
 * @param {string} name
 */
export function linkedName(name) {
  const member = namesOf(state.level).get(name);
  return member ? link({ member }, name) : name;
}

/**
 * @param {[title: string, isNumber?: boolean][]} columns
 * @param {Child[][]} rows
 */
export function table(columns, rows) {
  const kind = (/** @type {number} */ column) => ({ class: columns[column][1] && "number" });
  const head = html(
    "tr",
    {},
    columns.map(([title], column) => html("th", { scope: "col", ...kind(column) }, title)),
  );
  const body = rows.map((row) =>
    html(
      "tr",
      {},
      row.map((cell, column) => html("td", kind(column), cell)),
    ),
  );
  const style = columns.length > MOST_WRAPPED ? "table unwrapped" : "table";
  return html("div", { class: style }, html("table", {}, html("thead", {}, head), html("tbody", {}, body)));
}

/** @param {Table} block */
function givenTable({ columns, rows }) {
  const cells = rows.map((row) =>
    row.map((cell, column) => {
      if (typeof cell === "string") return linkedName(cell);
      return Array.isArray(cell) ? said(cell) : figure(cell, columns[column][1]);
    }),
  );
  return table(
    columns.map(([title, decimals]) => [said(title), decimals !== null]),
    cells,
  );
}

/** @param {Block} block */
export function drawnBlock(block) {
  switch (block.type) {
    case "heading":
      return html("h3", {}, said(block.text));
    case "paragraph":
      return html("p", {}, said(block.text));
    case "alert":
      return html("p", { class: "verdict bad" }, said(block.text));
    case "pictures":
      return html(
        "div",
        { class: "pictures" },
        block.pictures.map((picture) => pictured(picture, PICTURE_SCALE)),
      );
    case "table":
      return block.rows.length ? givenTable(block) : null;
    case "strip":
      return stripFigure(block);
  }
}

/**
 * Those that fail come first, and open.
 * @param {Check[]} checks
 */
export function checkList(checks) {
  const [failed, passed] = [false, true].map((wanted) => checks.filter(([, , isOk]) => isOk === wanted));
  const heading = html("h3", {}, say("checks", { passed: passed.length, count: checks.length }));
  const kinds = grouped(passed, (check) => (checks.length > MOST_LISTED ? formulaOf(check) : check));
  const lines = [...kinds.values()].flatMap((alike) => {
    const [worst, ...rest] = alike.sort((one, other) => shareTaken(other) - shareTaken(one));
    return [
      checkLine(worst),
      rest.length > 0 && fold(say("more-alike", { count: rest.length }), () => rest.map(checkLine)),
    ];
  });
  return checks.length ? [heading, ...failed.map(checkLine), ...lines] : [];
}

/**
 * What is inside is built when it is first opened, since a large floor may have thousands.
 * @param {string} summary
 * @param {() => HTMLElement[]} inside
 */
export function fold(summary, inside) {
  const details = html("details", { class: "alike" }, html("summary", {}, summary));
  details.addEventListener("toggle", () => inside().forEach((item) => details.append(item)), { once: true });
  return details;
}

/** @param {Check} check */
function formulaOf([index]) {
  const { clause, formula } = state.review.formulas[index];
  return `${clause} ${formula}`;
}

/** @param {Check} check */
function shareTaken([, , isOk, [demand, capacity]]) {
  return demand !== null && capacity ? Math.max(0, Math.min(1, demand / capacity)) : Number(!isOk);
}

/** @param {Check} check */
function checkLine(check) {
  const [index, name, isOk, [demand, capacity], values, remedy] = check;
  const [{ clause, formula, unit, terms }, share] = [state.review.formulas[index], shareTaken(check)];
  const sides = `${figure(demand)} ${isOk ? "≤" : ">"} ${figure(capacity)} ${unit}`;
  const numbers = terms.map(([symbol, unit], term) => html("span", {}, `${symbol} = ${figure(values[term])} ${unit}`));
  return html(
    "details",
    { class: isOk ? "check" : "check failed", open: !isOk },
    html(
      "summary",
      {},
      html("span", {}, said(name)),
      html("span", { class: "sides", style: `--share: ${share}` }, sides),
    ),
    html("p", {}, html("b", {}, say("clause", { clause })), " ", said(formula)),
    html("p", { class: "terms" }, numbers),
    remedy && html("p", { class: "fix" }, said(remedy)),
  );
}
