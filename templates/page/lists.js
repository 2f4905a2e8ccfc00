// The lists of a floor's members and of its bars.

/** @import {Mark} from "./types.js" */
import { link, table } from "./blocks.js";
import { html } from "./dom.js";
import { pictured } from "./figures.js";
import { grouped, massesOf, pendingOf, state } from "./state.js";
import { figure, kindName, said, say } from "./words.js";

/** In pixels for a mm of the printed sketch. */
const THUMBNAIL_SCALE = 1.3;

export function memberList() {
  const { level } = state;
  return [...grouped(level.members, ({ kind }) => kind)].flatMap(([kind, members]) => {
    const rows = members.map((member, index) => {
      const mass = massesOf(level).get(member.name);
      return [
        link({ member }, member.name || `${kindName(kind)} ${index + 1}`),
        said(member.size),
        pendingOf(level).has(member.name) && html("span", { class: "badge bad" }, say("pending")),
        mass !== undefined && figure(mass, 1),
      ];
    });
    const listed = table([[say("member")], [say("size")], [""], [say("steel-kg"), true]], rows);
    listed.classList.add("even");
    return [html("h3", {}, `${kindName(kind)} (${members.length})`), listed];
  });
}

/** @param {Mark[]} marks */
export function schedule(marks) {
  const rows = marks.map((mark) => [
    link({ mark }, `N${mark.number}`),
    pictured(mark.shape, THUMBNAIL_SCALE, false),
    figure(mark.diameter),
    String(mark.count),
    mark.cuts.length > 1 ? "VAR" : String(mark.cuts[0][0]),
    figure(mark.metres, 1),
    figure(mark.mass, 1),
  ]);
  const numbers = ["ø (mm)", say("count"), say("cut-length"), say("total-length"), say("mass")];
  return table(
    [[say("mark")], [say("shape")], ...numbers.map((title) => /** @type {[string, true]} */ ([title, true]))],
    rows,
  );
}

export function barList() {
  const { marks } = state.level;
  return [marks.length ? schedule(marks) : html("p", {}, say("no-bars"))];
}

export function steelByDiameter() {
  const sizes = [...grouped(state.level.marks, ({ diameter }) => diameter)].sort(([one], [other]) => one - other);
  const rows = sizes.map(([diameter, marks]) => {
    const sum = (/** @type {"metres" | "mass"} */ part) =>
      figure(
        marks.reduce((sum, mark) => sum + mark[part], 0),
        0,
      );
    return [`ø${figure(diameter)} ${marks[0].steel}`, sum("metres"), sum("mass")];
  });
  return table([[say("steel")], [say("total-length"), true], [say("mass"), true]], rows);
}
