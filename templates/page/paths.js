// Plane geometry on flat lists of coordinates.

/** @import {Box, Path, Point, Trace} from "./types.js" */

/**
 * @param {Path[]} paths
 * @param {boolean} [areClosed]
 */
export function pathData(paths, areClosed) {
  return paths.map((path) => `M${path.join(" ")}${areClosed ? "z" : ""}`).join("");
}

/**
 * Every line of a trace.
 * @param {Trace} trace
 */
export function linesOf({ paths, count }) {
  if (count === undefined) return paths;
  const [first, last] = paths;
  return Array.from({ length: count }, (_, index) =>
    first.map((from, axis) => from + ((last[axis] - from) * index) / Math.max(1, count - 1)),
  );
}

/**
 * @param {Path[]} paths
 * @returns {Box}
 */
export function boxOf(paths) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    path.forEach((value, index) => {
      box[index % 2] = Math.min(box[index % 2], value);
      box[2 + (index % 2)] = Math.max(box[2 + (index % 2)], value);
    });
  }
  return box;
}

/**
 * @param {Box} box
 * @param {number} margin
 */
export function grown([left, top, right, bottom], margin) {
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/**
 * @param {Box} one
 * @param {Box} other
 */
export function overlap(one, other) {
  return one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];
}

/**
 * @param {Path} ring
 * @returns {Path[]}
 */
export function sidesOf(ring) {
  const closed = [...ring, ring[0], ring[1]];
  return Array.from({ length: ring.length / 2 }, (_, corner) => closed.slice(2 * corner, 2 * corner + 4));
}

/**
 * By the even-odd rule, so that a hole is outside.
 * @param {Path[]} sides
 * @param {Point} point
 */
export function encloses(sides, { x, y }) {
  const crossed = sides.filter(([x1, y1, x2, y2]) => y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1));
  return crossed.length % 2 === 1;
}

/**
 * @param {Path} line
 * @param {Point} point
 */
export function distanceTo(line, { x, y }) {
  const [dx, dy] = [line[2] - line[0], line[3] - line[1]];
  const share = ((x - line[0]) * dx + (y - line[1]) * dy) / (dx * dx + dy * dy || 1);
  const [nearX, nearY] = along(line, Math.min(1, Math.max(0, share)));
  return Math.hypot(x - nearX, y - nearY);
}

/**
 * @param {Path} line
 * @param {number} share
 */
export function along([x1, y1, x2, y2], share) {
  return [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
}

/**
 * In degrees clockwise, the way along a line that reads from below or from the right.
 * @param {Path} line
 */
export function readingAngle([x1, y1, x2, y2]) {
  const degrees = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  return ((degrees + 451) % 180) - 91;
}
