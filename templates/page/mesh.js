// Triangles between a slab's scattered results, so that values can be read between them.

/** @import {Path, Point, SlabMap} from "./types.js" */
import { boxOf, encloses, sidesOf } from "./paths.js";
import { remembered } from "./state.js";

/** @typedef {{corners: number[], x: number, y: number, reach: number}} Triangle With the circle through it. */

/** The places of a map's values, and its triangles as their indices. */
export const meshOf = remembered((/** @type {SlabMap} */ { rings, points }) => {
  // A nudge of under 0.1 mm parts points that would lie on one circle, or on each other.
  const nudged = points.map((value, index) => value + 0.005 * Math.sin(12.9898 * index * index));
  const places = nudged.map((value, index) => value + rings[0][index % 2]);
  const sides = rings.flatMap(sidesOf);
  const middle = (/** @type {number[]} */ corners, /** @type {number} */ axis) =>
    corners.reduce((sum, corner) => sum + places[2 * corner + axis], 0) / 3;
  const isInside = (/** @type {number[]} */ corners) =>
    encloses(sides, { x: middle(corners, 0), y: middle(corners, 1) });
  return { places, triangles: delaunay(nudged).filter(isInside) };
});

/**
 * By Bowyer and Watson's method.
 * @param {Path} points
 */
function delaunay(points) {
  const [[left, top, right, bottom], count] = [boxOf([points]), points.length / 2];
  const far = 30 * (right - left + bottom - top + 1);
  const all = [...points, left - far, top - far, right + far, top - far, left, bottom + far];
  let triangles = [circumscribed(all, [count, count + 1, count + 2])];
  for (let added = 0; added < count; added++) {
    /** @type {Map<number, number[]>} */
    const rim = new Map();
    triangles = triangles.filter(({ corners, x, y, reach }) => {
      if (!((all[2 * added] - x) ** 2 + (all[2 * added + 1] - y) ** 2 < reach)) return true;
      corners.forEach((from, index) => {
        const to = corners[(index + 1) % 3];
        if (!rim.delete(to * all.length + from)) rim.set(from * all.length + to, [from, to, added]);
      });
      return false;
    });
    rim.forEach((corners) => triangles.push(circumscribed(all, corners)));
  }
  return triangles.map(({ corners }) => corners).filter((corners) => corners.every((corner) => corner < count));
}

/**
 * @param {Path} points
 * @param {number[]} corners
 * @returns {Triangle}
 */
function circumscribed(points, corners) {
  const [first, second, third] = corners;
  const [x, y] = [points[2 * first], points[2 * first + 1]];
  const [ax, ay, bx, by] = [
    points[2 * second] - x,
    points[2 * second + 1] - y,
    points[2 * third] - x,
    points[2 * third + 1] - y,
  ];
  const [a, b, twice] = [ax * ax + ay * ay, bx * bx + by * by, 2 * (ax * by - ay * bx)];
  const [dx, dy] = [(by * a - ay * b) / twice, (ax * b - bx * a) / twice];
  return { corners, x: x + dx, y: y + dy, reach: dx * dx + dy * dy };
}

/**
 * The plane through a triangle's values: the value at a point is `level + x * perX + y * perY`.
 * @param {Path} triangle
 * @param {number[]} values
 */
export function planeThrough([x1, y1, x2, y2, x3, y3], [first, second, third]) {
  const twice = (x2 - x1) * (y3 - y1) - (x3 - x1) * (y2 - y1);
  const perX = ((second - first) * (y3 - y1) - (third - first) * (y2 - y1)) / twice;
  const perY = ((third - first) * (x2 - x1) - (second - first) * (x3 - x1)) / twice;
  return { level: first - x1 * perX - y1 * perY, perX, perY };
}

/**
 * @param {Path} places
 * @param {number[]} corners
 */
export function triangleAt(places, corners) {
  return corners.flatMap((corner) => [places[2 * corner], places[2 * corner + 1]]);
}

/**
 * @param {SlabMap} map
 * @param {number[]} values
 * @param {Point} point
 */
export function valueAt(map, values, point) {
  const { places, triangles } = meshOf(map);
  const corners = triangles.find((corners) => encloses(sidesOf(triangleAt(places, corners)), point));
  if (!corners) return undefined;
  const { level, perX, perY } = planeThrough(
    triangleAt(places, corners),
    corners.map((corner) => values[corner]),
  );
  return level + point.x * perX + point.y * perY;
}
