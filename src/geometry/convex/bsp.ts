// Cuts a solid into convex ones by a binary partition of space along its own faces.
import { areaVector, cross, dot, lerp, minus, unit, type Vector } from "../maths/vector.ts";

/** Convex, and counter-clockwise seen from outside. */
export type Polygon = readonly Vector[];

/** A convex solid. Faces that meet share the very same vectors. */
export type Polyhedron = readonly Polygon[];

interface Plane {
  /** Of unit length, and pointing out of the solid. */
  readonly normal: Vector;
  readonly offset: number;
}

interface Fragment {
  readonly polygon: Polygon;
  readonly plane: Plane;
}

const [FRONT, BACK] = [1, 2];
const CANDIDATES = 5;
const SAMPLES = 64;

export class Cutter {
  /** The points of the cut so far. An edge is cut once, whichever face asks. */
  private readonly crossings = new Map<Vector, Map<Vector, Vector>>();
  private readonly rim = new Set<Vector>();

  constructor(
    private readonly plane: Plane,
    private readonly tolerance: number,
  ) {}

  private height(point: Vector): number {
    const height = dot(this.plane.normal, point) - this.plane.offset;
    return Math.abs(height) <= this.tolerance ? 0 : height;
  }

  sides(polygon: Polygon): number {
    let sides = 0;
    for (const point of polygon) {
      const height = this.height(point);
      if (height !== 0) sides |= height > 0 ? FRONT : BACK;
    }
    return sides;
  }

  private crossing(behind: Vector, ahead: Vector): Vector {
    const known = this.crossings.get(behind) ?? new Map<Vector, Vector>();
    const [low, high] = [this.height(behind), this.height(ahead)];
    const point = known.get(ahead) ?? lerp(behind, ahead, low / (low - high));
    this.crossings.set(behind, known.set(ahead, point));
    this.rim.add(point);
    return point;
  }

  /** The parts in front and behind. A polygon in the plane has neither. */
  polygon(polygon: Polygon): [Polygon | undefined, Polygon | undefined] {
    const sides = this.sides(polygon);
    if (sides !== (FRONT | BACK))
      return [sides === FRONT ? polygon : undefined, sides === BACK ? polygon : undefined];
    const [front, back]: Vector[][] = [[], []];
    polygon.forEach((point, at) => {
      const next = polygon[(at + 1) % polygon.length];
      const [here, there] = [this.height(point), this.height(next)];
      if (here >= 0) front.push(point);
      if (here <= 0) back.push(point);
      if (Math.sign(here) * Math.sign(there) >= 0) return;
      const crossing = here < 0 ? this.crossing(point, next) : this.crossing(next, point);
      front.push(crossing);
      back.push(crossing);
    });
    return [front, back];
  }

  polyhedron(faces: Polyhedron): [Polyhedron | undefined, Polyhedron | undefined] {
    const [front, back]: Polygon[][] = [[], []];
    for (const face of faces) {
      const [ahead, behind] = this.polygon(face);
      if (ahead) front.push(ahead);
      if (behind) back.push(behind);
      for (const point of face) if (this.height(point) === 0) this.rim.add(point);
    }
    if (front.length === 0) return [undefined, back.length > 0 ? faces : undefined];
    if (back.length === 0) return [faces, undefined];
    const cap = this.cap();
    front.push(cap.toReversed());
    back.push(cap);
    return [front, back];
  }

  private cap(): Polygon {
    const points = [...this.rim];
    const centre = points.reduce((mean, point, at) => lerp(mean, point, 1 / (at + 1)));
    const u = minus(points[0], centre);
    const v = cross(this.plane.normal, u);
    const angle = (point: Vector): number =>
      Math.atan2(dot(minus(point, centre), v), dot(minus(point, centre), u));
    const angles = new Map(points.map((point) => [point, angle(point)]));
    return points.sort((a, b) => angles.get(a)! - angles.get(b)!);
  }
}

/** Of a few planes, the one that best avoids cutting faces and leaves the sides even. */
function choosePlane(fragments: readonly Fragment[], tolerance: number): Plane {
  let [best, least] = [fragments[0].plane, Infinity];
  const stride = Math.ceil(fragments.length / SAMPLES);
  const count = Math.min(CANDIDATES, fragments.length);
  for (let candidate = 0; candidate < count; candidate++) {
    const { plane } = fragments[Math.floor(((candidate + 0.5) * fragments.length) / count)];
    const cutter = new Cutter(plane, tolerance);
    const tally = [0, 0, 0, 0];
    for (let at = 0; at < fragments.length; at += stride) tally[cutter.sides(fragments[at].polygon)]++;
    // A plane with nothing in front of it only trims the region.
    const cuts = tally[FRONT | BACK];
    const cost =
      tally[FRONT] + cuts === 0 ? -Infinity : 4 * cuts + Math.abs(tally[FRONT] - tally[BACK]) / 4 - tally[0];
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
  const plane = { normal, offset: dot(normal, face[0][0]) };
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
    const [front, back] = new Cutter(plane, tolerance).polyhedron(task.region);
    const cutter = new Cutter(plane, tolerance);
    const [ahead, behind]: Fragment[][] = [[], []];
    for (const fragment of task.fragments) {
      if (fragment.plane === plane) continue;
      const parts = cutter.polygon(fragment.polygon);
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
