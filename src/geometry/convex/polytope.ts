// Splits a convex polytope of any dimension by a hyperplane: one step of the double description method.
// Invariant: each vertex lists the facets that it lies on, so edges are found by comparing lists, with no arithmetic.
// Where counting a vertex as on the hyperplane could contradict the lists, the hyperplane is moved off it instead.
// Cost: a list comparison for each pair of vertices on opposite sides.
import { checkLimit } from "../../fl/limits.ts";
import { facesAtVertices, isSubsequence } from "../hull/face-lattice.ts";
import { orthogonalize } from "../maths/affine.ts";
import { distanceToHyperplane, type Hyperplane } from "../maths/plane.ts";
import { type Indices, meanPoint, pack, type Point, unpack, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { ConvexComplex } from "./convex-complex.ts";

export interface Polytope {
  readonly vertices: readonly Point[];
  /** For each vertex, the ascending ids of the supporting hyperplanes through it. Some may touch only a lower face. */
  readonly incidence: readonly Indices[];
  /** An estimate of its size over that of its smallest feature: how much an error at one vertex can grow at another. */
  readonly conditioning: number;
}

/** Rounding errors are about this many times smaller than the tolerance. */
const NOISE = 1e5;
const SAFETY = 16;

/** The cells of a complex. Cells that share a vertex share the very same point. */
export function polytopesOf(complex: ConvexComplex): Polytope[] {
  const points = unpack(complex);
  return complex.cells.map((cell, at) => {
    const facetsAt = facesAtVertices(complex.facets(at));
    const vertices = cell.map((vertex) => points[vertex]);
    const incidence = cell.map((vertex) => facetsAt.get(vertex) ?? []);
    return { vertices, incidence, conditioning: conditioningOf(vertices) };
  });
}

function conditioningOf(vertices: readonly Point[]): number {
  checkLimit("polytope", vertices.length ** 2);
  const { points, rn } = pack(vertices);
  const { heights } = spanOf(points, rn, upTo(vertices.length), 0);
  let smallest = heights.at(-1)! ** 2;
  for (let a = 0; a < points.length; a += rn) {
    for (let b = 0; b < a; b += rn) {
      let square = 0;
      for (let axis = 0; axis < rn; axis++) square += (points[a + axis] - points[b + axis]) ** 2;
      smallest = Math.min(smallest, square);
    }
  }
  return heights[0] / Math.sqrt(smallest);
}

/** Polytopes that fill their space, as the cells of one complex. They share no points. */
export function complexOfPolytopes(polytopes: readonly Polytope[], rn: number): ConvexComplex {
  let count = 0;
  const cells = polytopes.map(({ vertices }) => vertices.map(() => count++));
  const { points } = pack(polytopes.flatMap(({ vertices }) => vertices));
  const facets = polytopes.map((polytope, at) =>
    facetsOf(polytope).map((facet) => facet.map((vertex) => cells[at][vertex])),
  );
  return new ConvexComplex(rn, rn, points, cells, { facets: (cell) => facets[cell] });
}

/** The facets are the maximal sets of vertices on one supporting hyperplane. */
function facetsOf({ incidence }: Polytope): Indices[] {
  const facets: Indices[] = [];
  for (const face of [...facesAtVertices(incidence).values()].sort((a, b) => b.length - a.length)) {
    if (!facets.some((larger) => isSubsequence(face, larger))) facets.push(face);
  }
  return facets;
}

/** The hyperplanes of the facets, facing out. Each is moved out as far as needed to leave the whole polytope behind it. */
export function boundingHyperplanes(polytope: Polytope): Hyperplane[] {
  const { points, rn } = pack(polytope.vertices);
  const inside = meanPoint(points, rn, upTo(polytope.vertices.length));
  return facetsOf(polytope).flatMap((facet) => {
    const axes = spanOf(points, rn, facet, 0).axes.subarray(0, (rn - 1) * rn);
    const outward = polytope.vertices[facet[0]].map((x, axis) => x - inside[axis]);
    const vectors = Float64Array.of(...axes, ...outward);
    // Gram–Schmidt is done twice, since once loses accuracy on a facet much wider than the cell is thick.
    orthogonalize(vectors, rn);
    if (orthogonalize(vectors, rn).at(-1)! < 0.5) return [];
    const plane = [0, ...vectors.subarray(axes.length)];
    plane[0] = -polytope.vertices.reduce(
      (most, vertex) => Math.max(most, distanceToHyperplane(plane, vertex)),
      -Infinity,
    );
    return [plane];
  });
}

/** Whether a hyperplane has no vertex behind it by more than the tolerance. */
export function isInFront({ vertices }: Polytope, plane: Hyperplane, tolerance: number): boolean {
  return vertices.every((vertex) => distanceToHyperplane(plane, vertex) >= -tolerance);
}

/** The parts in front of a hyperplane and behind it. A part no thicker than the tolerance is left with the other. */
export function splitPolytope(
  polytope: Polytope,
  plane: Hyperplane,
  tolerance: number,
): [front: Polytope | undefined, back: Polytope | undefined] {
  const distances = polytope.vertices.map((vertex) => distanceToHyperplane(plane, vertex));
  if (distances.every((distance) => distance <= tolerance)) return [undefined, polytope];
  if (distances.every((distance) => distance >= -tolerance)) return [polytope, undefined];
  const near = distances.filter((distance) => Math.abs(distance) <= tolerance);
  const error = near.reduce((most, distance) => Math.max(most, Math.abs(distance), tolerance / NOISE), 0);
  const clearance = SAFETY * error * polytope.conditioning;
  if (distances.every((distance) => Math.abs(distance) <= tolerance || Math.abs(distance) > clearance))
    return halvesOf(polytope, snappedDistances(polytope, plane, tolerance));
  const level = middleOfWidestGap([-tolerance, ...near, tolerance]);
  return halvesOf(
    polytope,
    distances.map((distance) => distance - level),
  );
}

function middleOfWidestGap(values: number[]): number {
  values.sort((a, b) => a - b);
  let widest = 1;
  for (let at = 2; at < values.length; at++)
    if (values[at] - values[at - 1] > values[widest] - values[widest - 1]) widest = at;
  return (values[widest - 1] + values[widest]) / 2;
}

/** The vertices of the closed part behind all the hyperplanes, which may be of any dimension. Old vertices stay the same objects. */
export function clipClosed(
  polytope: Polytope,
  planes: readonly Hyperplane[],
  tolerance: number,
): readonly Point[] {
  // A hyperplane with no vertex behind it leaves only a face, which needs no new vertex. That settles most neighbours.
  let rest = polytope;
  for (const plane of [...planes, ...planes]) {
    if (!isInFront(rest, plane, tolerance)) continue;
    const { vertices, incidence, conditioning } = rest;
    const isOn = (_: unknown, at: number): boolean => distanceToHyperplane(plane, vertices[at]) <= tolerance;
    rest = { vertices: vertices.filter(isOn), incidence: incidence.filter(isOn), conditioning };
    if (rest.vertices.length === 0) return [];
  }
  for (const plane of planes) {
    const distances = snappedDistances(rest, plane, tolerance);
    if (distances.every((distance) => distance > 0)) return [];
    if (distances.some((distance) => distance > 0)) rest = halvesOf(rest, distances)[1];
  }
  return rest.vertices;
}

/** Whether some of a polytope's vertices, given as the same objects, are all those of one of its faces. */
export function isFaceOf({ vertices, incidence }: Polytope, face: readonly Point[]): boolean {
  const lists = face.map((point) => incidence[vertices.indexOf(point)]);
  if (lists.some((list) => list === undefined)) return false;
  const shared = lists.reduce(common);
  return incidence.filter((list) => isSubsequence(shared, list)).length === face.length;
}

function snappedDistances({ vertices }: Polytope, plane: Hyperplane, tolerance: number): number[] {
  return vertices.map((vertex) => {
    const distance = distanceToHyperplane(plane, vertex);
    return Math.abs(distance) <= tolerance ? 0 : distance;
  });
}

function common(a: Indices, b: Indices): number[] {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j++]) continue;
    else both.push(a[i++]);
  }
  return both;
}

function halvesOf(
  { vertices, incidence, conditioning }: Polytope,
  distances: readonly number[],
): [Polytope, Polytope] {
  const id = incidence.reduce((next, list) => Math.max(next, (list.at(-1) ?? 0) + 1), 0);
  const [ahead, on, behind] = [1, 0, -1].map((sign) =>
    upTo(vertices.length).filter((at) => Math.sign(distances[at]) === sign),
  );
  checkLimit("polytope", ahead.length * behind.length * vertices[0].length);
  const cut = on.map((at) => vertices[at]);
  const cutIncidence = on.map((at) => [...incidence[at], id]);
  for (const from of behind) {
    for (const to of ahead) {
      // Two vertices span an edge if no third lies on all the hyperplanes that they share.
      const shared = common(incidence[from], incidence[to]);
      if (shared.length < vertices[from].length - 1) continue;
      if (incidence.some((list, at) => at !== from && at !== to && isSubsequence(shared, list))) continue;
      const t = distances[from] / (distances[from] - distances[to]);
      cut.push(vertices[from].map((x, axis) => x + t * (vertices[to][axis] - x)));
      cutIncidence.push([...shared, id]);
    }
  }
  const sizes = distances.map(Math.abs).filter((size) => size > 0);
  const ratio = sizes.reduce((a, b) => Math.max(a, b), 0) / sizes.reduce((a, b) => Math.min(a, b), Infinity);
  const half = (own: Indices): Polytope => ({
    vertices: [...own.map((at) => vertices[at]), ...cut],
    incidence: [...own.map((at) => incidence[at]), ...cutIncidence],
    conditioning: Math.max(conditioning, ratio),
  });
  return [half(ahead), half(behind)];
}
