import { between, cross, dot, minus, unit, type Vector } from "../lar/vector.ts";
import { ACROSS, type Knife } from "./knife.ts";
import type { Sewn } from "./sewing.ts";
import { PLANE } from "./planes.ts";

/** Radians between two polygons at an edge, below which the angle alone does not tell their order. */
const SHARP = 0.04;

interface Leaf {
  readonly side: number;
  /** The normal of that side. */
  readonly normal: Vector;
  readonly angle: number;
}

/** Puts the polygons at an edge in their order around it. `fan` starts with the side of each that faces the next. */
export function sortAround(fan: number[], sewn: Sewn, edge: number, knife: Knife): void {
  const { soup, points, ends, uses } = sewn;
  const sides = fan.slice(0, uses.starts[edge + 1] - uses.starts[edge]);
  const from = vectorAt(points, 3 * ends[2 * edge], 1);
  const to = vectorAt(points, 3 * ends[2 * edge + 1], 1);
  const along = unit(minus(to, from));
  const normals = sides.map((side) =>
    vectorAt(soup.planes, PLANE * soup.planeOf[side >> 1], side & 1 ? -1 : 1),
  );
  const u = normals[0];
  const v = cross(along, u);
  // Angles start from an odd direction, so that the seam is unlikely to part two polygons that are close.
  const leaves = normals.map((normal, at): Leaf => {
    const angle = (Math.atan2(dot(normal, v), dot(normal, u)) + 2.3 * Math.PI) % (2 * Math.PI);
    return { side: sides[at], normal, angle };
  });

  // Welding can lay two polygons on each other far from the line where their planes meet, and their angle
  // tells the order only at that line. The planes themselves say which is on top, just beside the edge.
  function isAhead(a: Leaf, b: Leaf): boolean {
    if (Math.abs(a.angle - b.angle) > SHARP) return a.angle > b.angle;
    if (knife.aim(soup.planeOf[a.side >> 1], soup.planeOf[b.side >> 1]) !== ACROSS) return false;
    const inward = cross(a.normal, along);
    const beside = Float64Array.from(
      between(from, to, 0.5),
      (x, axis) => x + 2 * sewn.tolerance * inward[axis],
    );
    return knife.heightOf(beside) * (b.side & 1 ? -1 : 1) > 0;
  }
  leaves.sort((a, b) => (isAhead(a, b) ? 1 : -1)).forEach(({ side }, at) => (fan[at] = side));
}

function vectorAt(numbers: Float64Array, at: number, sign: number): Vector {
  return [sign * numbers[at], sign * numbers[at + 1], sign * numbers[at + 2]];
}
