import { cross, dot, lerp, minus, unit, type Vector } from "../maths/vector.ts";
import { NOT_COPLANAR, type PlaneSplitter } from "../polygons/plane-splitter.ts";
import { PLANE_STRIDE } from "../polygons/plane-table.ts";
import type { StitchedMesh } from "./stitch.ts";

/** Radians between two polygons at an edge, below which the angle alone does not tell their order. */
const SHARP = 0.04;

interface Leaf {
  readonly side: number;
  /** The normal of that side. */
  readonly normal: Vector;
  readonly angle: number;
}

/** Puts the polygons at an edge in their order around it. `fan` starts with the side of each that faces the next. */
export function radialSort(fan: number[], sewn: StitchedMesh, edge: number, knife: PlaneSplitter): void {
  const { soup, points, ends, uses } = sewn;
  const sides = fan.slice(0, uses.starts[edge + 1] - uses.starts[edge]);
  const from = vectorAt(points, 3 * ends[2 * edge], 1);
  const to = vectorAt(points, 3 * ends[2 * edge + 1], 1);
  const along = unit(minus(to, from));
  const normals = sides.map((side) =>
    vectorAt(soup.planes, PLANE_STRIDE * soup.planeOf[side >> 1], side & 1 ? -1 : 1),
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
    if (knife.aim(soup.planeOf[a.side >> 1], soup.planeOf[b.side >> 1]) !== NOT_COPLANAR) return false;
    const inward = cross(a.normal, along);
    const beside = Float64Array.from(lerp(from, to, 0.5), (x, axis) => x + 2 * sewn.tolerance * inward[axis]);
    return knife.heightOf(beside) * (b.side & 1 ? -1 : 1) > 0;
  }
  leaves.sort((a, b) => (isAhead(a, b) ? 1 : -1)).forEach(({ side }, at) => (fan[at] = side));
}

function vectorAt(numbers: Float64Array, at: number, sign: number): Vector {
  return [sign * numbers[at], sign * numbers[at + 1], sign * numbers[at + 2]];
}
