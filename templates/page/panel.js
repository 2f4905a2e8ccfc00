// The side panel: a tab's list, or the card of what is chosen.

import { levelCard, markCard, memberCard } from "./cards.js";
import { choose } from "./choice.js";
import { byId, html, refill, signButton } from "./dom.js";
import { findingList, findingsOf } from "./findings.js";
import { barList, memberList } from "./lists.js";
import { state, update, watch } from "./state.js";
import { say } from "./words.js";

/** @type {Record<string, () => import("./dom.js").Child[]>} */
const TABS = { findings: findingList, level: levelCard, members: memberList, bars: barList };
/** On a phone, how much of the screen the panel takes. */
const HEIGHTS = ["low", "half", "tall"];

/** What the panel shows: a tab, or a card. */
let subject = "";
/** @type {Map<string, number>} */
const scrolls = new Map();
/** The list of findings is of every floor, and keeps its folds while the plan goes from one floor to another. */
let keptFindings = { review: {}, language: -1, nodes: /** @type {import("./dom.js").Child[]} */ ([]) };

export function startPanel() {
  document.body.dataset.panel = "half";
  watch(["level", "tab", "choice", "language"], drawTabs);
  watch(["level", "tab", "choice", "language", "refusal"], drawPanel);
  // A field must not go on showing a value that never reached the server.
  watch(["link"], () => state.link === "lost" && drawPanel());
  watch(["choice", "spot"], () => {
    if (state.spot || (state.choice && document.body.dataset.panel === "low")) document.body.dataset.panel = "half";
  });
}

function drawTabs() {
  const open = findingsOf("failure", "error", "warning").length;
  const names = {
    findings: say("findings"),
    level: state.level.headline ? say("building") : say("level"),
    members: say("members"),
    bars: say("bars"),
  };
  const tabs = Object.entries(names).map(([tab, name]) => {
    const click = () => {
      update({ tab });
      choose(null);
      if (document.body.dataset.panel === "low") resize(1);
    };
    const attributes = { "data-key": tab, "aria-pressed": String(tab === state.tab && !state.choice), click };
    return html("button", attributes, name, tab === "findings" && open > 0 && html("small", {}, String(open)));
  });
  refill(
    byId("tabs"),
    tabs,
    signButton("▾", say("lower"), () => resize(-1)),
    signButton("▴", say("raise"), () => resize(1)),
  );
}

/** @param {number} step */
function resize(step) {
  const { dataset } = document.body;
  dataset.panel = HEIGHTS[HEIGHTS.indexOf(dataset.panel ?? "") + step] ?? dataset.panel;
}

function content() {
  const { choice, tab, review, language } = state;
  if (choice) return choice.mark ? markCard(choice.mark, choice.run) : memberCard(choice.member);
  if (tab !== "findings") return TABS[tab]();
  if (keptFindings.review !== review || keptFindings.language !== language) {
    keptFindings = { review, language, nodes: findingList() };
  }
  return keptFindings.nodes;
}

function drawPanel() {
  const [panel, { choice }] = [byId("panel"), state];
  const hadKeyboard = panel.contains(document.activeElement) && document.activeElement;
  scrolls.set(subject, panel.scrollTop);
  const next = choice ? `card ${choice.member?.name ?? choice.mark?.number}` : state.tab;
  // A list is found again as it was left, and a card from its top.
  if (choice && next !== subject) scrolls.delete(next);
  subject = next;
  refill(panel, content());
  panel.scrollTop = scrolls.get(subject) ?? 0;
  if (hadKeyboard && !panel.contains(document.activeElement)) {
    const heir = hadKeyboard.isConnected && hadKeyboard instanceof HTMLElement ? hadKeyboard : panel;
    heir.focus({ preventScroll: true });
  }
}
