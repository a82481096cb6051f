// Convex decomposition of a solid by a binary space partition (BSP) along the planes of its own faces.
// Invariant: each task's region is convex and holds exactly its fragments. A leaf behind its last plane is inside the
// solid.
// Cost: about O(n log n) for n polygons, and O(n²) pieces at worst.
import { type Plane, planeAt } from "../maths/plane.ts";
import { areaVector, cross, dot, lerp, minus, unit, type Vector } from "../maths/vector.ts";
import {
  BACK,
  classifyPolygon,
  FRONT,
  type Polygon,
  snappedDistance,
  splitPolygon,
} from "./split-polygon.ts";

/** A convex solid. Faces that meet share the very same vectors. */
export type Polyhedron = readonly Polygon[];

interface Fragment {
  readonly polygon: Polygon;
  /** Its normal points out of the solid. */
  readonly plane: Plane;
}

const CANDIDATES = 5;
const SAMPLES = 64;

/** The parts of a convex solid in front of a plane and behind it, each closed by a cap. */
function splitPolyhedron(
  faces: Polyhedron,
  plane: Plane,
  tolerance: number,
): [front: Polyhedron | undefined, back: Polyhedron | undefined] {
  // An edge is cut once, so that its two faces share the very same vector.
  const crossings = new Map<Vector, Map<Vector, Vector>>();
  const onPlane = new Set<Vector>();
  function intersect(behind: Vector, ahead: Vector, t: number): Vector {
    const known = crossings.get(behind) ?? new Map<Vector, Vector>();
    const point = known.get(ahead) ?? lerp(behind, ahead, t);
    crossings.set(behind, known.set(ahead, point));
    onPlane.add(point);
    return point;
  }

  const [front, back]: Polygon[][] = [[], []];
  for (const face of faces) {
    const [ahead, behind] = splitPolygon(face, plane, tolerance, intersect);
    if (ahead) front.push(ahead);
    if (behind) back.push(behind);
    for (const point of face) if (snappedDistance(plane, point, tolerance) === 0) onPlane.add(point);
  }
  if (front.length === 0) return [undefined, back.length > 0 ? faces : undefined];
  if (back.length === 0) return [faces, undefined];
  const cap = sortedAbout(plane.normal, [...onPlane]);
  return [
    [...front, cap.toReversed()],
    [...back, cap],
  ];
}

/** The corners of a convex polygon, counter-clockwise about its normal. */
function sortedAbout(normal: Vector, points: Vector[]): Polygon {
  const centre = points.reduce((mean, point, at) => lerp(mean, point, 1 / (at + 1)));
  const u = minus(points[0], centre);
  const v = cross(normal, u);
  const angle = (point: Vector): number =>
    Math.atan2(dot(minus(point, centre), v), dot(minus(point, centre), u));
  const angles = new Map(points.map((point) => [point, angle(point)]));
  return points.sort((a, b) => angles.get(a)! - angles.get(b)!);
}

/**
 * Of a few candidate planes, the one that splits the fewest polygons and best balances the two sides, judged on a
 * sample.
 */
function choosePlane(fragments: readonly Fragment[], tolerance: number): Plane {
  let [best, least] = [fragments[0].plane, Infinity];
  const stride = Math.ceil(fragments.length / SAMPLES);
  const count = Math.min(CANDIDATES, fragments.length);
  for (let candidate = 0; candidate < count; candidate++) {
    const { plane } = fragments[Math.floor(((candidate + 0.5) * fragments.length) / count)];
    const counts = [0, 0, 0, 0];
    for (let at = 0; at < fragments.length; at += stride)
      counts[classifyPolygon(fragments[at].polygon, plane, tolerance)]++;
    // A plane with nothing in front of it only trims the region.
    const cuts = counts[FRONT | BACK];
    const cost =
      counts[FRONT] + cuts === 0
        ? -Infinity
        : 4 * cuts + Math.abs(counts[FRONT] - counts[BACK]) / 4 - counts[0];
    if (cost < least) [best, least] = [plane, cost];
  }
  return best;
}

function boxAround(points: readonly Vector[]): Polyhedron {
  const ends = [Math.min, Math.max].map((end) =>
    [0, 1, 2].map((axis) => points.reduce((most, point) => end(most, point[axis]), points[0][axis])),
  );
  const corners = Array.from({ length: 8 }, (_, n): Vector => [
    ends[n & 1][0],
    ends[(n >> 1) & 1][1],
    ends[n >> 2][2],
  ]);
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  return faces.map((face) => face.map((corner) => corners[corner]));
}

function fragmentsOf(face: readonly Polygon[]): Fragment[] {
  const area = face.map(areaVector).reduce((sum, part, at) => lerp(sum, part, 1 / (at + 1)));
  const normal = unit(area);
  const plane = planeAt(face[0][0], normal);
  return face.map((polygon) => ({ polygon, plane }));
}

export function volumeOf(polygons: readonly Polygon[]): number {
  return (
    polygons.reduce((sum, polygon) => sum + dot(minus(polygon[0], polygons[0][0]), areaVector(polygon)), 0) /
    6
  );
}

/** Convex solids that fill what the faces enclose. Each face comes as convex polygons in one plane. */
export function convexDecomposition(faces: readonly (readonly Polygon[])[], tolerance: number): Polyhedron[] {
  const pieces: Polyhedron[] = [];
  const tasks = [{ region: boxAround(faces.flat(2)), fragments: faces.flatMap(fragmentsOf) }];
  for (let task; (task = tasks.pop());) {
    const plane = choosePlane(task.fragments, tolerance);
    const [front, back] = splitPolyhedron(task.region, plane, tolerance);
    const [ahead, behind]: Fragment[][] = [[], []];
    for (const fragment of task.fragments) {
      if (fragment.plane === plane) continue;
      const parts = splitPolygon(fragment.polygon, plane, tolerance);
      if (parts[0]) ahead.push(parts[1] ? { polygon: parts[0], plane: fragment.plane } : fragment);
      if (parts[1]) behind.push(parts[0] ? { polygon: parts[1], plane: fragment.plane } : fragment);
    }
    // A side that no face enters is all outside if it is in front of the chosen face, and all inside if behind.
    if (front && ahead.length > 0) tasks.push({ region: front, fragments: ahead });
    if (back && behind.length > 0) tasks.push({ region: back, fragments: behind });
    else if (back) pieces.push(back);
  }
  return pieces;
}
