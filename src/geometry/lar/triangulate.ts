// Cuts a face into triangles or convex polygons: constrained Delaunay triangulation, then Hertel–Mehlhorn merging.
// Invariant: the pieces use only the face's vertices, meet edge to edge, and are oriented as the face is.
// Cost: O(n log n), and linear for a convex face.
import type { ChainComplex } from "./chain-complex.ts";
import { delaunayTriangles } from "./delaunay.ts";
import { inOwnCoordinates } from "./local-frame.ts";
import { isStrictlyConvex, smallLoop } from "./small-faces.ts";

/** The sine of the least turn that makes a corner. */
const MIN_CORNER_SINE = 1e-7;

/** A face in plane coordinates of its own, counter-clockwise. Its vertices are renumbered. */
interface FlatFace {
  readonly vertices: readonly number[];
  readonly xy: Float64Array;
  readonly edges: [number, number][];
}

/** The edges of a face, each from start to end as the face runs along it. */
export function directedEdges(lar: ChainComplex, face: number): [number, number][] {
  const [ends, { starts, indices, values }] = lar.boundaries;
  const edges: [number, number][] = [];
  for (let at = starts[face]; at < starts[face + 1]; at++) {
    const first = ends.starts[indices[at]];
    const [a, b] = [ends.indices[first], ends.indices[first + 1]];
    edges.push(ends.values[first] * values[at] < 0 ? [a, b] : [b, a]);
  }
  return edges;
}

/** The vertices of a face in order around it, if its edges make one simple loop. */
function loopOf(edges: readonly [number, number][]): number[] | undefined {
  const next = new Map(edges);
  if (next.size < edges.length) return undefined;
  const loop = [edges[0][0]];
  for (let at = edges[0][1]; at !== loop[0] && loop.length <= edges.length; at = next.get(at)!) loop.push(at);
  return loop.length === edges.length ? loop : undefined;
}

function flatten(lar: ChainComplex, face: number): FlatFace {
  const directed = directedEdges(lar, face);
  const corners = [...new Set(directed.map(([start]) => start))].sort((a, b) => a - b);
  const { vertices, points: xy, numberOf } = inOwnCoordinates(lar, 2, corners);
  const edges = directed.map(([a, b]): [number, number] => [numberOf(a), numberOf(b)]);
  const area = edges.reduce((sum, [a, b]) => sum + xy[2 * a] * xy[2 * b + 1] - xy[2 * a + 1] * xy[2 * b], 0);
  if (area < 0) for (let at = 1; at < xy.length; at += 2) xy[at] = -xy[at];
  return { vertices, xy, edges };
}

function turnsLeft(xy: Float64Array, a: number, b: number, c: number): boolean {
  const [ux, uy] = [xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]];
  const [vx, vy] = [xy[2 * c] - xy[2 * b], xy[2 * c + 1] - xy[2 * b + 1]];
  return ux * vy - uy * vx > MIN_CORNER_SINE * Math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy));
}

function convexLoop({ xy, edges }: FlatFace): number[] | undefined {
  const loop = loopOf(edges);
  if (!loop?.every((b, at) => turnsLeft(xy, loop.at(at - 1)!, b, loop[(at + 1) % loop.length])))
    return undefined;
  // A pentagram turns left everywhere too, but rises more than once.
  const rises = loop.map((b, at) => xy[2 * b + 1] > xy[2 * loop.at(at - 1)! + 1]);
  return rises.filter((up, at) => up && !rises.at(at - 1)).length === 1 ? loop : undefined;
}

/** Removes diagonals, the longest first, wherever both ends stay strictly convex. */
function mergeTriangles(triangles: number[][], xy: Float64Array): number[][] {
  const from = triangles.flat();
  const next = from.map((_, half) => (half % 3 === 2 ? half - 2 : half + 1));
  const previous = from.map((_, half) => (half % 3 === 0 ? half + 2 : half - 1));
  const removed = new Uint8Array(from.length);
  const unpaired = new Map<number, number>();
  const diagonals: { half: number; twin: number; length: number }[] = [];
  from.forEach((a, half) => {
    const b = from[next[half]];
    const twin = unpaired.get(b * xy.length + a);
    if (twin === undefined) unpaired.set(a * xy.length + b, half);
    else
      diagonals.push({
        half,
        twin,
        length: Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]),
      });
  });
  const staysCorner = (half: number, twin: number): boolean =>
    turnsLeft(xy, from[previous[half]], from[half], from[next[next[twin]]]);
  const bypass = (half: number, twin: number): void => {
    next[previous[half]] = next[twin];
    previous[next[twin]] = previous[half];
    removed[half] = 1;
  };
  for (const { half, twin } of diagonals.sort((a, b) => b.length - a.length)) {
    if (!staysCorner(half, twin) || !staysCorner(twin, half)) continue;
    bypass(half, twin);
    bypass(twin, half);
  }
  const polygons: number[][] = [];
  for (let first = 0; first < from.length; first++) {
    const polygon: number[] = [];
    for (let half = first; !removed[half]; half = next[half]) {
      removed[half] = 1;
      polygon.push(from[half]);
    }
    if (polygon.length > 0) polygons.push(polygon);
  }
  return polygons;
}

/** A face as a few convex polygons. Without `merged`, a concave face stays in triangles. */
export function facePolygons(lar: ChainComplex, face: number, merged = true): number[][] {
  const small = smallLoop(lar, face);
  if (lar.traits.convex) return [small ?? loopOf(directedEdges(lar, face))!];
  if (small && (small.length === 3 || isStrictlyConvex(lar, small, 2 * MIN_CORNER_SINE))) return [small];
  const flat = flatten(lar, face);
  const loop = convexLoop(flat);
  const pieces = loop ? [loop] : delaunayTriangles(flat.xy, flat.edges);
  const polygons = merged && !loop ? mergeTriangles(pieces, flat.xy) : pieces;
  return polygons.map((polygon) => polygon.map((number) => flat.vertices[number]));
}

/** A face as triangles, three vertex numbers each. */
export function faceTriangles(lar: ChainComplex, face: number): number[] {
  const triangles: number[] = [];
  for (const polygon of facePolygons(lar, face, false)) {
    for (let at = 2; at < polygon.length; at++) triangles.push(polygon[0], polygon[at - 1], polygon[at]);
  }
  return triangles;
}
