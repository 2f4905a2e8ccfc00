// What a redesign changed, and the notices over the plan.

/** @import {Difference, Fault, Label, Review} from "./types.js" */
import { linkedName } from "./blocks.js";
import { byId, fillWith, html, signButton } from "./dom.js";
import { countFailures, grouped, massesOf, state, update, watch } from "./state.js";
import { kilograms, say, signed } from "./words.js";

/** In kg: a smaller change in a member is not shown. */
const LEAST_GAIN = 0.05;
const MOST_NAMED = 5;

/**
 * @param {Review} before
 * @param {Review} after
 * @returns {Difference}
 */
export function differenceBetween(before, after) {
  const members = after.levels.map((level, index) => {
    const [old, now] = [massesOf(before.levels[index] ?? level), massesOf(level)];
    const gain = (/** @type {string} */ name) => (now.get(name) ?? 0) - (old.get(name) ?? 0);
    const names = [...new Set([...old.keys(), ...now.keys()])].filter((name) => Math.abs(gain(name)) >= LEAST_GAIN);
    names.sort((one, other) => Math.abs(gain(other)) - Math.abs(gain(one)));
    return new Map(names.map((name) => [name, gain(name)]));
  });
  return { steel: [before.steel, after.steel], failures: [countFailures(before), countFailures(after)], members };
}

function gainsHere() {
  return [...(state.difference?.members[state.review.levels.indexOf(state.level)] ?? [])];
}

/** @returns {Label[]} */
export function differenceLabels() {
  const gains = gainsHere();
  const names = gains.length ? grouped(state.level.overlays.members.labels, ({ text }) => text) : new Map();
  return gains.flatMap(([name, gain]) => {
    /** @type {Label[]} */
    const own = names.get(name) ?? [];
    const { style, at, angle } = own[Math.floor(own.length / 2)] ?? {};
    // Over a slab's name, and in place of any other member's.
    const [text, drop] = style === "name" ? [`${signed(gain, 1)} kg`, -1.7] : [`${name} ${signed(gain, 1)} kg`, 0];
    return at ? [{ text, style: gain > 0 ? "gain more" : "gain less", at, angle, drop }] : [];
  });
}

/** @param {Difference} difference */
function differenceNotice({ steel: [before, after], failures }) {
  const share = before ? ` (${signed((100 * (after - before)) / before, 1)}%)` : "";
  const change = `${signed(after - before, 1)} kg${share}`;
  const gains = gainsHere();
  const named = gains
    .slice(0, MOST_NAMED)
    .map(([name, gain]) => html("span", {}, linkedName(name), ` ${signed(gain, 1)}`));
  const headline = before === after ? say("steel-same") : say("steel-changed", { change });
  return notice(
    failures[1] > failures[0] ? "bad" : "change",
    () => update({ difference: null }),
    html("p", {}, html("b", {}, headline), before !== after && ` ${kilograms(before)} → ${kilograms(after)}`),
    failures[0] !== failures[1] && html("p", {}, say("failures-changed", { before: failures[0], after: failures[1] })),
    html("p", { class: "terms wide" }, named, gains.length > MOST_NAMED && "…"),
  );
}

/**
 * @param {string} title
 * @param {Fault} fault
 * @param {(() => void) | null} dismiss
 */
function faultNotice(title, { message, fix }, dismiss) {
  const reason = html("p", {}, html("b", {}, title), ` ${message[state.language]}`);
  return notice("bad", dismiss, reason, html("p", { class: "fix" }, fix[state.language]));
}

/**
 * @param {string} tone
 * @param {(() => void) | null} dismiss
 * @param {(HTMLElement | string | false)[]} content
 */
function notice(tone, dismiss, ...content) {
  return html(
    "div",
    { class: `notice ${tone}` },
    html("div", {}, content),
    dismiss && signButton("×", say("close"), dismiss),
  );
}

export function startNotices() {
  watch(["level", "language", "live", "link", "difference", "refusal"], () => {
    const { live, link, difference, refusal } = state;
    fillWith(
      byId("notices"),
      link === "lost" && notice("bad", null, say("server-lost")),
      live?.fault && faultNotice(say("out-of-date"), live.fault, null),
      refusal && faultNotice(say("refused"), refusal, () => update({ refusal: null })),
      link === "busy"
        ? notice("change", null, say("designing"))
        : !refusal && difference && differenceNotice(difference),
    );
  });
}
