// The plan's layers, and what lies under the pointer.

/** @import {Choice, Level, Member, Point, Trace} from "./types.js" */
import { barLines, drawnBars, runNear } from "./bars.js";
import { camera, fit, repaint, startCamera } from "./camera.js";
import { choose } from "./choice.js";
import { byId, fillWith, svg } from "./dom.js";
import { writing } from "./figures.js";
import { mapReading } from "./maps.js";
import { boxOf, distanceTo, encloses, grown, linesOf, overlap, pathData, sidesOf } from "./paths.js";
import { grouped, isSlab, markNumbered, namesOf, pendingOf, remembered, state, watch } from "./state.js";
import { figure, kindName, said } from "./words.js";

/** How near a click must be to something thin, in pixels. */
const MOUSE_REACH = 4;
const FINGER_REACH = 10;

export const memberBox = remembered((/** @type {Member} */ member) => boxOf(member.rings));

export function startPlan() {
  startCamera(tap, hover);
  let fitted = "";
  watch(["level"], drawMembers);
  watch(["level", "layers"], drawDrawing);
  watch(["level", "layers"], drawOverlays);
  watch(["level", "choice", "spot"], drawChosen);
  watch(["level", "layers", "map", "language", "difference", "spot"], () => {
    byId("plan").classList.toggle("mapped", state.map !== null);
    byId("plan").classList.toggle("reinforced", state.layers.has("bottom") || state.layers.has("top"));
    byId("plan").classList.toggle("bare", !state.layers.has("members"));
    // A redesign keeps the view, unless it brings another plan.
    const plan = [state.review.levels.indexOf(state.level), ...state.level.bounds.map((cm) => Math.round(cm / 100))];
    if (fitted === plan.join()) repaint();
    else fit();
    fitted = plan.join();
  });
}

/**
 * @param {string} style
 * @param {Member[]} members
 */
function outlined(style, members) {
  return svg("path", {
    class: style,
    d: pathData(
      members.flatMap(({ rings }) => rings),
      true,
    ),
  });
}

/** @param {Trace} trace */
function traced(trace) {
  return svg("path", { class: trace.style, d: pathData(linesOf(trace)) });
}

function drawMembers() {
  const pending = pendingOf(state.level);
  const kinds = [...grouped(state.level.members, ({ kind }) => kind)].flatMap(([kind, members]) => [
    outlined(kind, members),
    outlined(
      `${kind} pending`,
      members.filter(({ name }) => pending.has(name)),
    ),
  ]);
  fillWith(byId("members"), kinds);
  fillWith(byId("hovered"));
  fillWith(byId("readout"));
}

const drawingOf = remembered((/** @type {Level} */ { drawing }) =>
  svg("g", {}, svg("path", { d: pathData(drawing.paths) }), drawing.texts.map(writing)),
);

function drawDrawing() {
  fillWith(byId("drawing"), state.layers.has("drawing") && drawingOf(state.level));
}

export function shownOverlays() {
  return Object.entries(state.level.overlays).flatMap(([name, overlay]) => (state.layers.has(name) ? [overlay] : []));
}

function drawOverlays() {
  fillWith(
    byId("overlays"),
    shownOverlays().flatMap(({ traces }) => traces.map(traced)),
    drawnBars(),
  );
}

/**
 * A mark shows its bars, or the members that hold those which are on no plan.
 * @param {Choice | null | undefined} choice
 */
export function extentOf(choice) {
  if (!choice?.mark) return { members: choice ? [choice.member] : [], lines: [] };
  const runs = state.level.runs.filter(({ mark }) => mark === choice.mark.number);
  const holders = new Set(runs.filter(({ plan }) => !plan).map(({ member }) => member));
  return { members: [...holders].flatMap((name) => namesOf(state.level).get(name) ?? []), lines: barLines(runs) };
}

function drawChosen() {
  const { members, lines } = extentOf(state.choice);
  const visited = state.spot?.member ? [state.spot.member] : [];
  fillWith(byId("chosen"), outlined("area", [...members, ...visited]), svg("path", { d: pathData(lines) }));
}

/** @param {Choice | undefined} choice */
export function highlight(choice) {
  const members = choice?.member ? [choice.member] : [];
  const lines = barLines(choice?.run ? [choice.run] : []);
  fillWith(byId("hovered"), outlined("area", members), svg("path", { d: pathData(lines) }));
}

/**
 * The uppermost member there. Only thin ones are found from `reach` away.
 * @param {Point} point
 * @param {number} reach
 */
export function memberAt(point, reach) {
  const around = grown([point.x, point.y, point.x, point.y], reach);
  const near = state.level.members.filter((member) => overlap(memberBox(member), around)).reverse();
  return near.find((member) => {
    const rings = member.rings.map(sidesOf);
    if (isSlab(member) || member.kind === "void" || member.kind === "footing") return encloses(rings.flat(), point);
    return rings.some((sides) => encloses(sides, point) || sides.some((side) => distanceTo(side, point) <= reach));
  });
}

/**
 * @param {Point} point
 * @param {number} pixels
 * @returns {Choice | undefined}
 */
function choiceAt(point, pixels) {
  const run = runNear(point, (1.5 * pixels) / camera.scale);
  const [mark, member] = [run && markNumbered(run.mark), memberAt(point, pixels / camera.scale)];
  return mark ? { mark, run } : member && { member };
}

/**
 * @param {Point} point
 * @param {boolean} isTouch
 */
function tap(point, isTouch) {
  choose(choiceAt(point, isTouch ? FINGER_REACH : MOUSE_REACH) ?? null);
  if (isTouch) fillWith(byId("readout"), mapReading(point));
}

/** @param {Point | null} point */
function hover(point) {
  const choice = point ? choiceAt(point, MOUSE_REACH) : undefined;
  highlight(choice);
  byId("stage").classList.toggle("pointing", Boolean(choice));
  const { member, run } = choice ?? {};
  const what = member ? `${member.name || kindName(member.kind)} ${said(member.size)}` : run && said(run.label);
  fillWith(byId("readout"), point && [what, mapReading(point), inDrawing(point)].filter(Boolean).join("  ·  "));
}

/**
 * As the project file wants a place.
 * @param {Point} point
 */
function inDrawing({ x, y }) {
  const [originX, originY, cos, sin] = state.level.placement;
  return `[${figure(originX + x * cos + y * sin, 0)}, ${figure(originY + x * sin - y * cos, 0)}]`;
}
