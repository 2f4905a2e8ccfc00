// Runs of bars on the plan. As on the sheets, one bar stands for its run and carries the label.

/** @import {Label, Level, Path, Point, Run} from "./types.js" */
import { svg } from "./dom.js";
import { along, distanceTo, linesOf, pathData, readingAngle } from "./paths.js";
import { grouped, remembered, state } from "./state.js";

/** @typedef {{run: Run, layer: string, style: string, lines: Path[], standing: Path}} PlacedRun */

/** How far across its run the bar that stands for it lies: clear of the slab's name, and of the other styles' bars. */
const STANDING = new Map([
  ["bottom", 0.25],
  ["top", 0.35],
]);
const OTHERS_STANDING = 0.8;

const placedRuns = remembered((/** @type {Level} */ level) =>
  level.runs.flatMap((run) => {
    if (!run.plan) return [];
    const [{ style }, lines] = [run.plan, linesOf(run.plan)];
    const standing = lines[Math.round((lines.length - 1) * (STANDING.get(style) ?? OTHERS_STANDING))];
    return [{ run, layer: style.split(" ")[0], style, lines, standing }];
  }),
);

/** @returns {PlacedRun[]} */
function shownRuns() {
  const { layers, level } = state;
  return layers.has("bottom") || layers.has("top") ? placedRuns(level).filter(({ layer }) => layers.has(layer)) : [];
}

export function drawnBars() {
  return [...grouped(shownRuns(), ({ style }) => style)].flatMap(([style, runs]) => [
    svg("path", { class: `${style} every`, d: pathData(runs.flatMap(({ lines }) => lines)) }),
    svg("path", { class: `${style} standing`, d: pathData(runs.map(({ standing }) => standing)) }),
  ]);
}

/** @returns {Label[]} */
export function barLabels() {
  /** A label may be this much longer than its bar. */
  const OVERHANG = 1.6;
  /** In cm, for links, which stand upright and have no length on the plan. */
  const LINKS_ROOM = 250;
  return shownRuns().map(({ run, style, standing }) => ({
    text: run.label,
    style: style.endsWith("tie") ? "tie" : `bar ${style}`,
    at: [0.5, 0.68, 0.32].flatMap((share) => along(standing, share)),
    angle: readingAngle(standing),
    drop: -0.6,
    room: style.endsWith("link")
      ? LINKS_ROOM
      : OVERHANG * Math.hypot(standing[2] - standing[0], standing[3] - standing[1]),
  }));
}

/**
 * @param {Point} point
 * @param {number} reach
 */
export function runNear(point, reach) {
  const near = shownRuns().map(({ run, standing }) => ({ run, distance: distanceTo(standing, point) }));
  return near.filter(({ distance }) => distance <= reach).sort((one, other) => one.distance - other.distance)[0]?.run;
}

/** @param {Run[]} runs */
export function barLines(runs) {
  return runs.flatMap(({ plan }) => (plan ? linesOf(plan) : []));
}
