// The header, the layers' switches, the legend and the zoom buttons.

import { fit, zoom } from "./camera.js";
import { choose } from "./choice.js";
import { byId, fillWith, html, refill, signButton, svg } from "./dom.js";
import { undo } from "./live.js";
import { mapLegend } from "./maps.js";
import { countFailures, failuresOf, state, update, watch } from "./state.js";
import { kilograms, said, say } from "./words.js";

export const ZOOM_STEP = 1.4;

export function startToolbar() {
  byId("levels").addEventListener("change", ({ target }) => {
    choose(null, state.review.levels[/** @type {HTMLSelectElement} */ (target).selectedIndex]);
  });
  watch(["level", "language"], drawTitle);
  watch(["review", "language", "live"], drawTotals);
  watch(["level", "layers", "map", "language"], drawSwitches);
  watch(["level", "layers", "map", "language"], drawLegend);
  watch(["language"], () => {
    document.documentElement.lang = ["pt-BR", "en"][state.language];
    byId("stage").ariaLabel = `${say("plan")}. ${say("keys")}`;
    byId("layers").ariaLabel = say("layers");
    const closer = signButton("+", say("zoom-in"), () => zoom(ZOOM_STEP));
    fillWith(
      byId("zoom"),
      closer,
      signButton("−", say("zoom-out"), () => zoom(1 / ZOOM_STEP)),
      signButton("⤢", say("whole"), fit),
    );
  });
}

function drawTitle() {
  const { title, levels } = state.review;
  document.title = `${title} – Armador`;
  fillWith(byId("title"), title);
  const options = levels.map((level) =>
    html("option", { selected: level === state.level }, said(level.name), failuresOf(level).length > 0 && " ✗"),
  );
  fillWith(byId("levels"), options);
  byId("levels").ariaLabel = say("level");
  byId("levels").hidden = levels.length === 1;
}

function drawTotals() {
  const { review, live, language } = state;
  const failures = countFailures(review);
  const showFindings = () => update({ tab: "findings", choice: null });
  const verdict = failures ? [`✗ ${failures}`, say("failing")] : ["✓", say("passes")];
  const judging = {
    class: failures ? "badge bad" : "badge good",
    "aria-label": verdict.join(" "),
    click: showFindings,
  };
  const undoing = { "data-key": "undo", disabled: !live?.undo, title: live?.undo, click: undo };
  const switching = { "data-key": "language", title: say("switch-language"), lang: ["en", "pt-BR"][language] };
  refill(
    byId("totals"),
    html("span", { id: "steel", title: say("steel-total") }, html("small", {}, say("steel")), kilograms(review.steel)),
    html("button", judging, verdict[0], html("span", { class: "wide" }, ` ${verdict[1]}`)),
    live &&
      html(
        "button",
        { ...undoing, "aria-label": say("undo") },
        "↶",
        html("span", { class: "wide" }, ` ${say("undo")}`),
      ),
    html("button", { ...switching, click: () => update({ language: language ? 0 : 1 }) }, ["EN", "PT"][language]),
  );
}

/** In the order of the number keys that work them. */
export function switches() {
  const { layers, level } = state;
  const layer = (/** @type {string} */ key, /** @type {string} */ name, isEmpty = false) => {
    const [isOn, others] = [layers.has(key), [...layers].filter((other) => other !== key)];
    return { name, isOn, isEmpty, toggle: () => update({ layers: new Set(isOn ? others : [...others, key]) }) };
  };
  const map = (/** @type {string} */ name, /** @type {number} */ kind) => {
    const isOn = state.map === kind;
    return { name, isOn, isEmpty: !level.maps.length, toggle: () => update({ map: isOn ? null : kind }) };
  };
  const isBuilding = Boolean(level.headline);
  return [
    layer("drawing", say("drawing")),
    layer("members", say("members")),
    layer("restraints", say("restraints"), isBuilding),
    layer("loads", say("loads")),
    ...[say("moment-level"), say("moment-upright"), say("deflection")].map(map),
    layer("bottom", say("bottom"), isBuilding),
    layer("top", say("top"), isBuilding),
  ];
}

function drawSwitches() {
  const buttons = switches().map(({ name, isOn, isEmpty, toggle }, index) => {
    const keys = { "data-key": index + 1, "aria-keyshortcuts": index + 1 };
    return html("button", { ...keys, class: isEmpty && "empty", "aria-pressed": String(isOn), click: toggle }, name);
  });
  refill(byId("layers"), buttons);
}

function drawLegend() {
  const { map, layers, level } = state;
  const names = {
    elastic: say("elastic"),
    fixed: say("fixed"),
    supported: say("supported"),
    both: say("both"),
    free: say("free"),
  };
  const used = new Set(layers.has("restraints") ? level.overlays.restraints.traces.map(({ style }) => style) : []);
  const entries = Object.entries(names).flatMap(([style, name]) => {
    const hatching = used.has(`${style} hatch`) && svg("path", { class: `${style} hatch`, d: "M0 6h48" });
    const symbol = svg(
      "svg",
      { viewBox: "0 -4 48 20", width: 28 },
      svg("path", { class: style, d: "M0 0h48" }),
      hatching,
    );
    return used.has(style) ? [html("span", {}, symbol, name)] : [];
  });
  fillWith(byId("legend"), map === null ? entries : mapLegend(map));
}
