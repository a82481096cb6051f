// Resolves a closed surface that may cross or touch itself into the boundary of a solid, by winding number
// (after Zhou, Grinspun, Zorin and Jacobson 2016), with the vertices perturbed instead of exact constructions.
// Invariant: a piece of a triangle is kept if the fill rule tells its two sides apart. The kept pieces are checked to
// close up, and otherwise the perturbation is changed. Cost: O(n log n), and O(k²) for a triangle that k others cross.
import { warn } from "../../fl/warnings.ts";
import { concatenate } from "../maths/points.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { UnionFind } from "../maths/union-find.ts";
import { extentAt } from "../spatial/aabb.ts";
import { type Adjacency, adjacencyOf, orient, twinsOf } from "./adjacency.ts";
import { chartsOf } from "./charts.ts";
import { cosine, withFlatFaces } from "./coplanar.ts";
import { CutTriangles, type FillRule } from "./cut-triangles.ts";
import { FaceChains, summed } from "./face-chains.ts";
import { CUT, Intersections, NEAR } from "./intersections.ts";
import { compacted, EMPTY_MESH, type Mesh, nextSide, triangleOf, type Triangles } from "./mesh.ts";
import { MeshIndex, rememberIndex } from "./mesh-index.ts";
import { jittered } from "./perturbation.ts";
import { remesh } from "./remesh.ts";
import { withLeaders } from "./seams.ts";

export const FILL_RULES = {
  positive: (winding) => +(winding > 0),
  nonzero: (winding) => +(winding !== 0),
  odd: (winding) => winding & 1,
} satisfies Record<string, FillRule>;

export interface Resolved {
  readonly mesh: Mesh;
  /** The segments, six numbers each, along which the surface crossed or overlapped itself. */
  readonly crossings: Float64Array;
}

/** A triangle at a vertex that its faces do not need. It is a mark beside CUT and NEAR. */
const NEEDLESS = 4;
const ATTEMPTS = 12;

/** The surface must be closed edge to edge. Under the rule "odd", its triangles may face either way. */
export function resolveSurface(
  surface: Triangles,
  tolerance: number,
  fill: keyof typeof FILL_RULES = "positive",
): Resolved {
  const { shape, adjacency } = prepared(surface, fill === "odd");
  if (shape.triangles.length === 0) return { mesh: EMPTY_MESH, crossings: new Float64Array(0) };
  const twins = twinsOf(adjacency);
  const mesh = withFlatFaces(shape, twins, tolerance);
  const isManifold = !twins.includes(-1);
  const index = new MeshIndex(mesh);
  const least = flushTolerance(extentAt(index.bounds, 0) / 4, maxAbsCoordinate(index.bounds));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const jitter = least * 4 ** attempt;
    const reach = tolerance + 4 * jitter;
    const moved = jittered(mesh.points, jitter, attempt);
    function intersect(charts?: Int32Array): Intersections {
      const found = new Intersections(mesh, moved, index.thickness, tolerance, reach);
      index.bvh.visitPairsWith(index.bvh, reach, new PairSorter(found), charts);
      return found;
    }
    let found = intersect(isManifold ? chartsOf(mesh, moved, twins) : undefined);
    // Where a surface lies on itself, triangles of one chart may touch without crossing, and must be found too.
    if (isManifold && hasOpposedFaces(found)) found = intersect();
    if (found.hasTie) continue;
    const resolved = selected(found, index, twins, FILL_RULES[fill], reach, tolerance);
    if (resolved) return { mesh: resolved, crossings: crossingsOf(found) };
  }
  warn("a surface crosses itself in a way that could not be resolved, so where it overlaps it counts twice");
  return { mesh: compacted(mesh), crossings: new Float64Array(0) };
}

/** Without triangles that cancel, and with no two alike, since no perturbation could part those. */
function prepared(surface: Triangles, isUnoriented: boolean): { shape: Triangles; adjacency: Adjacency } {
  const { points } = surface;
  const triangles = withLeaders(surface.triangles);
  let adjacency = adjacencyOf(triangles);
  const { along, ring } = adjacency;
  const isGone = new Uint8Array(triangles.length / 3);
  const repeated = new Set<number>();
  for (let side = 0; side < triangles.length; side += 3) {
    for (let other = ring[side]; other !== side && !isGone[side / 3]; other = ring[other]) {
      if (triangles[nextSide(nextSide(other))] !== triangles[side + 2] || isGone[triangleOf(other)]) continue;
      if (isUnoriented || along[other] !== along[side]) isGone[side / 3] = isGone[triangleOf(other)] = 1;
      else if (other < side) repeated.add(side / 3);
    }
  }
  let shape: Triangles = { points, triangles };
  if (repeated.size > 0 || isGone.includes(1)) {
    const corners: number[] = [];
    const middles: number[] = [];
    for (let triangle = 0; triangle < isGone.length; triangle++) {
      if (isGone[triangle]) continue;
      const [a, b, c] = triangles.subarray(3 * triangle, 3 * triangle + 3);
      const middle = (points.length + middles.length) / 3;
      if (!repeated.has(triangle)) corners.push(a, b, c);
      else {
        corners.push(a, b, middle, b, c, middle, c, a, middle);
        for (let k = 0; k < 3; k++)
          middles.push((points[3 * a + k] + points[3 * b + k] + points[3 * c + k]) / 3);
      }
    }
    shape = {
      points: concatenate([points, Float64Array.from(middles)]),
      triangles: Int32Array.from(corners),
    };
    adjacency = adjacencyOf(shape.triangles);
  }
  if (isUnoriented && orient(shape.triangles, adjacency).hasTurned) adjacency = adjacencyOf(shape.triangles);
  return { shape, adjacency };
}

/** Sends each pair of triangles to the test for the vertices that they share. */
class PairSorter {
  constructor(private readonly found: Intersections) {}

  visit(f: number, g: number): void {
    const { triangles } = this.found.mesh;
    const a = triangles[3 * g];
    const b = triangles[3 * g + 1];
    const c = triangles[3 * g + 2];
    let shared = 0;
    let cornerF = 0;
    let cornerG = 0;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = triangles[3 * f + corner];
      if (vertex !== a && vertex !== b && vertex !== c) continue;
      shared++;
      cornerF = corner;
      cornerG = vertex === a ? 0 : vertex === b ? 1 : 2;
    }
    if (shared === 0) this.found.meet(f, g);
    else if (shared === 1) this.found.meetAtVertex(f, cornerF, g, cornerG);
    else this.found.meetAtEdge(f, g);
  }
}

/** Nothing, if rounding has made the pieces disagree. */
function selected(
  found: Intersections,
  index: MeshIndex,
  twins: Int32Array,
  rule: FillRule,
  reach: number,
  tolerance: number,
): Mesh | undefined {
  const { marks, mesh } = found;
  const { triangles, faceOf } = mesh;
  const touches = found.segments.length > 0 || twins.includes(-1) || hasOpposedFaces(found);
  if (touches) spreadMarks(mesh, marks);
  else {
    marks.fill(0);
    found.coplanar.count = 0;
  }
  markNeedless(mesh, twins, marks);

  const sheets = new UnionFind(marks.length);
  for (let side = 0; side < twins.length; side++) {
    if (twins[side] > side && !((marks[triangleOf(side)] | marks[triangleOf(twins[side])]) & CUT))
      sheets.join(triangleOf(side), triangleOf(twins[side]));
  }
  const chains = new FaceChains();
  const cutter = new CutTriangles(found, index, rule, reach, tolerance, chains);
  const ofSheet = new Int32Array(marks.length);
  const times = new Int32Array(marks.length);
  let isUnchanged = true;
  for (let triangle = 0; triangle < marks.length; triangle++) {
    if (marks[triangle] & CUT) {
      if (!cutter.trace(triangle)) return undefined;
    } else {
      const sheet = sheets.find(triangle);
      if (sheet === triangle) ofSheet[sheet] = cutter.timesKept(cutter.windingInFront(triangle));
      if (marks[triangle] === 0) times[triangle] = ofSheet[sheet];
      else
        for (let side = 3 * triangle; side < 3 * triangle + 3; side++)
          chains.add(faceOf[triangle], triangles[side], triangles[nextSide(side)], ofSheet[sheet]);
    }
    isUnchanged &&= times[triangle] === 1;
  }
  if (found.hasTie || (touches && !closesUp(found, times, chains))) return undefined;
  if (!isUnchanged) return remesh(found, times, chains, tolerance).mesh;
  const same = compacted(mesh);
  if (same.points === mesh.points) rememberIndex(same, index);
  return same;
}

function hasOpposedFaces({ coplanar: { ends, count }, mesh }: Intersections): boolean {
  for (let pair = 0; pair < count; pair++)
    if (cosine(mesh.planes, ends[2 * pair], ends[2 * pair + 1]) <= 0) return true;
  return false;
}

/** Triangles that share a vertex are not tested for nearness, so all those around a marked one count as near. */
function spreadMarks(mesh: Mesh, marks: Uint8Array): void {
  const { triangles } = mesh;
  const isNear = verticesOfMarked(mesh, marks);
  for (let side = 0; side < triangles.length; side++)
    if (isNear[triangles[side]]) marks[triangleOf(side)] |= NEAR;
}

function verticesOfMarked({ points, triangles }: Mesh, marks: Uint8Array): Uint8Array {
  const flags = new Uint8Array(points.length / 3);
  for (let triangle = 0, at = 0; triangle < marks.length; triangle++, at += 3)
    if (marks[triangle]) flags[triangles[at]] = flags[triangles[at + 1]] = flags[triangles[at + 2]] = 1;
  return flags;
}

/** A corner of a solid has three faces or more. So has any vertex of an edge where solids touch, corner or not. */
function markNeedless({ points, triangles, faceOf }: Mesh, twins: Int32Array, marks: Uint8Array): void {
  const counts = new Uint8Array(points.length / 3);
  const seen = new Int32Array(2 * counts.length);
  for (let side = 0; side < triangles.length; side++) {
    const vertex = triangles[side];
    const face = faceOf[triangleOf(side)] + 1;
    if (counts[vertex] === 3 || seen[2 * vertex] === face || seen[2 * vertex + 1] === face) continue;
    if (counts[vertex] < 2) seen[2 * vertex + counts[vertex]] = face;
    counts[vertex]++;
  }
  for (let side = 0; side < twins.length; side++) if (twins[side] < 0) counts[triangles[side]] = 0;
  for (let side = 0; side < triangles.length; side++)
    if (counts[triangles[side]] < 3) marks[triangleOf(side)] |= NEEDLESS;
}

/** Only edges between vertices of marked triangles are in doubt. Any other has two triangles that are kept alike. */
function closesUp({ mesh, marks }: Intersections, times: Int32Array, { terms, count }: FaceChains): boolean {
  const { triangles } = mesh;
  const inDoubt = verticesOfMarked(mesh, marks);
  const sums = new FaceChains(2 * count);
  for (let at = 0; at < 4 * count; at += 4) sums.add(0, terms[at + 1], terms[at + 2], terms[at + 3]);
  for (let side = 0; side < triangles.length; side++) {
    if (inDoubt[triangles[side]] && inDoubt[triangles[nextSide(side)]])
      sums.add(0, triangles[side], triangles[nextSide(side)], times[triangleOf(side)]);
  }
  return summed(sums, 1).starts[1] === 0;
}

function crossingsOf({ segments, points }: Intersections): Float64Array {
  const ends = new Float64Array(1.5 * segments.length);
  for (let at = 0; at < ends.length; at++) {
    const end = triangleOf(at);
    ends[at] = points[3 * segments[4 * (end >> 1) + 2 + (end & 1)] + (at % 3)];
  }
  return ends;
}
