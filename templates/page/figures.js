// The figures of a card: a beam's bars and envelopes, and pictures from the printed documents.

/** @import {Pane, Picture, Strip, Trace, Writing} from "./types.js" */
import { choose } from "./choice.js";
import { byId, html, svg } from "./dom.js";
import { emptyBoard, textWidth } from "./labels.js";
import { linesOf, pathData } from "./paths.js";
import { markNumbered } from "./state.js";
import { said } from "./words.js";

/** In pixels for a cm. A beam that would be drawn smaller scrolls. */
const SMALLEST_STRIP = 0.45;
const STRIP_MARGIN = 26;
const STRIP_LETTERING = 10.5;
const PANE_TITLE = 20;

/** @param {Writing} text */
export function writing([words, [x, y, angle, size, width]]) {
  const fit = { textLength: width || null, lengthAdjust: "spacingAndGlyphs" };
  return svg("text", { transform: `translate(${x} ${y}) rotate(${angle})`, "font-size": size, ...fit }, said(words));
}

/**
 * @param {Picture} picture
 * @param {number} scale In pixels for a mm.
 * @param {boolean} isLettered
 */
export function pictured({ size, strokes, texts }, scale, isLettered = true) {
  const drawn = strokes.map(([shade, weight, isDashed, paths]) => {
    const [colour, width] = [`rgb(${shade})`, Math.max(weight, 1 / scale)];
    const pen = { fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": isDashed && "2 1" };
    return svg("path", { d: pathData(paths), ...(weight ? pen : { fill: colour }) });
  });
  const frame = { class: "picture", viewBox: `0 0 ${size.join(" ")}`, width: size[0] * scale };
  return svg("svg", frame, drawn, isLettered && texts.map(writing));
}

/** @param {Strip} strip */
export function stripFigure({ ends: [start, end], guides, panes }) {
  const room = byId("panel").clientWidth - 32 - 2 * STRIP_MARGIN;
  const scale = Math.max(SMALLEST_STRIP, room / (end - start));
  const place = (/** @type {number} */ cm) => STRIP_MARGIN + (cm - start) * scale;
  const width = place(end) + STRIP_MARGIN;
  const lettered = letterer(width);
  const names = guides.map(([cm, name]) => lettered(name, place(cm), 8));
  const drawn = panes.flatMap((pane) => {
    const lines = guides.map(([cm]) => [place(cm), 0, place(cm), pane.height]);
    return [
      html("div", { class: "pane-title", style: `height: ${PANE_TITLE}px` }, said(pane.title)),
      svg(
        "svg",
        { width, height: pane.height },
        svg("path", { class: "guide", d: pathData(lines) }),
        paneContent(pane, place, width),
      ),
    ];
  });
  const supports = () =>
    svg(
      "svg",
      { class: "supports", width, height: 16 },
      names.map((name) => name?.cloneNode(true)),
    );
  return html(
    "div",
    { class: "strip", tabindex: 0 },
    html("div", { style: `width: ${width}px` }, supports(), drawn, supports()),
  );
}

/**
 * @param {Pane} pane
 * @param {(cm: number) => number} place
 * @param {number} width
 */
function paneContent({ traces, labels }, place, width) {
  const lettered = letterer(width);
  const written = labels.map(({ text, at: [cm, y], drop = 0 }) => lettered(said(text), place(cm), y + 13 * drop));
  return [...traces.map((trace) => paneTrace(trace, place)), ...written];
}

/**
 * @param {Trace} trace
 * @param {(cm: number) => number} place
 */
function paneTrace(trace, place) {
  const d = pathData(linesOf(trace).map((path) => path.map((value, index) => (index % 2 ? value : place(value)))));
  const [line, mark] = [svg("path", { class: trace.style, d }), trace.mark && markNumbered(trace.mark)];
  if (!mark) return line;
  const title = svg("title", {}, `N${mark.number}`);
  return svg("g", { class: "marked", click: () => choose({ mark }) }, title, svg("path", { class: "reach", d }), line);
}

/**
 * Gives a function that letters a row of this `width`, and leaves out what would overlap.
 * @param {number} width
 */
function letterer(width) {
  const { take } = emptyBoard();
  return (/** @type {string} */ words, /** @type {number} */ x, /** @type {number} */ y) => {
    const half = 0.46 * textWidth(words, STRIP_LETTERING);
    const middle = Math.min(width - half - 2, Math.max(x, half + 2));
    const isClear = take([middle - half, y - 5, middle + half, y + 5]);
    return isClear ? svg("text", { x: middle, y, "font-size": STRIP_LETTERING }, words) : null;
  };
}
