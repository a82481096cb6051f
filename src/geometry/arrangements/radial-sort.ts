// Radial sort of the polygons around a non-manifold edge.
// Invariant: the order agrees with the splitter's side tests, also for polygons at a tiny angle.
// Cost: O(k log k) for k polygons.
import { cross, dot, lerp, minus, unit, type Vector } from "../maths/vector.ts";
import { NOT_COPLANAR, type PlaneSplitter } from "../polygons/plane-splitter.ts";
import { PLANE_STRIDE } from "../polygons/plane-table.ts";
import type { StitchedMesh } from "./stitch.ts";

/** Radians between two polygons at an edge, below which the angle alone does not tell their order. */
const MIN_RELIABLE_ANGLE = 0.04;

interface Spoke {
  readonly side: number;
  /** The normal of that side. */
  readonly normal: Vector;
  readonly angle: number;
}

/** Sorts `fan`, which starts with one side of each polygon at the edge: the side that faces the next polygon. */
export function radialSort(fan: number[], mesh: StitchedMesh, edge: number, splitter: PlaneSplitter): void {
  const { soup, points, ends, uses } = mesh;
  const sides = fan.slice(0, uses.starts[edge + 1] - uses.starts[edge]);
  const from = vectorAt(points, 3 * ends[2 * edge], 1);
  const to = vectorAt(points, 3 * ends[2 * edge + 1], 1);
  const along = unit(minus(to, from));
  const normals = sides.map((side) =>
    vectorAt(soup.planes, PLANE_STRIDE * soup.planeOf[side >> 1], side & 1 ? -1 : 1),
  );
  const u = normals[0];
  const v = cross(along, u);
  // Angles start from a generic direction, so that the wrap-around is unlikely to fall between two close polygons.
  const spokes = normals.map((normal, at): Spoke => {
    const angle = (Math.atan2(dot(normal, v), dot(normal, u)) + 2.3 * Math.PI) % (2 * Math.PI);
    return { side: sides[at], normal, angle };
  });

  // Welding can put two polygons on one edge far from the line where their planes meet, and their angle gives the order
  // only at that line. So compare the planes themselves, at a point just beside the edge.
  function isAhead(a: Spoke, b: Spoke): boolean {
    if (Math.abs(a.angle - b.angle) > MIN_RELIABLE_ANGLE) return a.angle > b.angle;
    if (splitter.setPlane(soup.planeOf[a.side >> 1], soup.planeOf[b.side >> 1]) !== NOT_COPLANAR)
      return false;
    const inward = cross(a.normal, along);
    const beside = Float64Array.from(lerp(from, to, 0.5), (x, axis) => x + 2 * mesh.tolerance * inward[axis]);
    return splitter.signedDistance(beside) * (b.side & 1 ? -1 : 1) > 0;
  }
  spokes.sort((a, b) => (isAhead(a, b) ? 1 : -1)).forEach(({ side }, at) => (fan[at] = side));
}

function vectorAt(numbers: Float64Array, at: number, sign: number): Vector {
  return [sign * numbers[at], sign * numbers[at + 1], sign * numbers[at + 2]];
}
