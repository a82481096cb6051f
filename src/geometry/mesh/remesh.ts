// From the kept pieces of triangles to a mesh with natural faces. Pieces in one plane are summed as chains, so that
// seams vanish and a skin's two sides cancel; outlines are snapped, and then triangulated.
// Invariant: no step opens the surface, or moves it by more than about the tolerance. Triangles that nothing came near
// pass through. Cost: O(n) for those, and O(k log k) for k pieces.
import { checkLimit } from "../../fl/limits.ts";
import { concatenate } from "../maths/points.ts";
import { isNegligibleVolume } from "../maths/tolerance.ts";
import { grown, trimmed } from "../maths/typed-arrays.ts";
import { UnionFind } from "../maths/union-find.ts";
import { adjacencyOf } from "./adjacency.ts";
import { Chords } from "./chords.ts";
import { coplanarLeaders, cosine, PARALLEL } from "./coplanar.ts";
import { type FaceChains, type Outlines, summed } from "./face-chains.ts";
import { type Intersections, NEAR } from "./intersections.ts";
import { compacted, keepUsed, measureGroups, type Mesh, triangleOf } from "./mesh.ts";
import {
  edgesOfFaces,
  findCrossings,
  findJunctions,
  netTimes,
  rerouted,
  straightened,
  weldEnds,
} from "./snapping.ts";
import { Triangulator } from "./triangulation.ts";

/** Triangles as they are found. Face 2f is the front of plane f, and face 2f + 1 its back. */
class Output {
  triangles: Int32Array;
  faceOf: Int32Array;
  count = 0;
  flaws = 0;

  constructor(expected: number) {
    this.triangles = new Int32Array(3 * expected + 3);
    this.faceOf = new Int32Array(expected + 1);
  }

  /** A triangle so many times, turned over if that is negative. */
  add(a: number, b: number, c: number, face: number, times: number): void {
    if (a === b || b === c || c === a) return;
    if (Math.abs(times) > 1) this.flaws++;
    for (let left = Math.abs(times); left > 0; left--) {
      if (this.count === this.faceOf.length)
        [this.triangles, this.faceOf] = [grown(this.triangles), grown(this.faceOf)];
      const at = 3 * this.count;
      this.triangles[at] = a;
      this.triangles[at + 1] = times > 0 ? b : c;
      this.triangles[at + 2] = times > 0 ? c : b;
      this.faceOf[this.count++] = times > 0 ? face : face ^ 1;
    }
  }

  finish(points: Float64Array, planes: Float64Array): Mesh {
    checkLimit("cells", this.count >> 1);
    const triangles = trimmed(this.triangles, 3 * this.count);
    const faceOf = trimmed(this.faceOf, this.count);
    const numbers = new Int32Array(planes.length / 2).fill(-1);
    let faces = 0;
    for (let at = 0; at < faceOf.length; at++) {
      if (numbers[faceOf[at]] < 0) numbers[faceOf[at]] = faces++;
      faceOf[at] = numbers[faceOf[at]];
    }
    const kept = new Float64Array(4 * faces);
    for (let face = 0; face < numbers.length; face++) {
      if (numbers[face] < 0) continue;
      for (let k = 0; k < 4; k++)
        kept[4 * numbers[face] + k] = (face & 1 ? -1 : 1) * planes[4 * (face >> 1) + k];
    }
    return { points: keepUsed(points, 3, triangles), triangles, faceOf, planes: kept };
  }
}

export interface Remeshed {
  readonly mesh: Mesh;
  /** How often snapping made edges cross, or triangles lie on each other. Details about as large as the tolerance do that. */
  readonly flaws: number;
}

/** The mesh of some whole triangles, each so many `times`, and of the outlines in `chains`. */
export function remesh(
  found: Intersections,
  times: Int32Array,
  chains: FaceChains,
  tolerance: number,
): Remeshed {
  const { mesh, marks } = found;
  const { triangles, faceOf, planes } = mesh;
  const faces = planes.length / 4;
  const sides = mergeCoplanar(found, chains, tolerance);
  const delicate = new Uint8Array(faces);
  for (let triangle = 0; triangle < marks.length; triangle++) {
    if (marks[triangle] & NEAR) delicate[sides[faceOf[triangle]] >> 1] = 1;
  }
  const isDelicate = delicate.includes(1);
  const rough: Snapped = {
    points: found.points.subarray(0, 3 * found.vertexCount),
    outlines: summed(chains, faces),
  };
  const { points, outlines, leaders } = isDelicate ? snapped(rough, delicate, found, tolerance) : rough;

  const output = new Output(times.length + (chains.count >> 1));
  for (let triangle = 0, at = 0; triangle < times.length; triangle++, at += 3) {
    if (times[triangle] === 0) continue;
    const a = leaders ? leaders[triangles[at]] : triangles[at];
    const b = leaders ? leaders[triangles[at + 1]] : triangles[at + 1];
    const c = leaders ? leaders[triangles[at + 2]] : triangles[at + 2];
    output.add(a, b, c, sides[faceOf[triangle]], times[triangle]);
  }
  const pinned = new Uint8Array(points.length / 3);
  for (let at = 0; at < 3 * output.count; at++) pinned[output.triangles[at]] = 1;
  const ends = straightened(points, outlines, pinned, found.firstCrossing, tolerance);
  const chords = new Chords(points, planes, outlines, ends, output, tolerance);
  fill(output, points, planes, outlines, chords);
  const result = output.finish(points, planes);
  return { mesh: isDelicate ? withoutSkins(result, tolerance) : result, flaws: output.flaws };
}

/**
 * Moves the outlines of faces that lie in one plane to the largest of them. Gives the side of a plane that each face
 * now is.
 */
function mergeCoplanar(found: Intersections, { terms, count }: FaceChains, tolerance: number): Int32Array {
  const { mesh, coplanar } = found;
  if (coplanar.count > 0) noteCoplanarNeighbours(found);
  const sides = new Int32Array(mesh.planes.length / 4);
  const leaders = coplanar.count > 0 ? coplanarLeaders(mesh, coplanar, 1.5 * tolerance) : undefined;
  for (let face = 0; face < sides.length; face++) {
    const leader = leaders ? leaders[face] : face;
    sides[face] = 2 * leader;
    if (cosine(mesh.planes, face, leader) < 0) sides[face]++;
  }
  for (let at = 0; leaders && at < 4 * count; at += 4) terms[at] = sides[terms[at]] >> 1;
  return sides;
}

/** Where solids touch along an edge, faces in one plane stay apart. Once the others there have cancelled, they are one. */
function noteCoplanarNeighbours({
  mesh: { triangles, faceOf, planes },
  marks,
  coplanar,
}: Intersections): void {
  const near: number[] = [];
  for (let triangle = 0; triangle < marks.length; triangle++) if (marks[triangle] & NEAR) near.push(triangle);
  const corners = new Int32Array(3 * near.length);
  for (let side = 0; side < corners.length; side++)
    corners[side] = triangles[3 * near[triangleOf(side)] + (side % 3)];
  const { ring } = adjacencyOf(corners);
  for (let side = 0; side < ring.length; side++) {
    const face = faceOf[near[triangleOf(side)]];
    for (let other = ring[side]; other !== side; other = ring[other]) {
      const beyond = faceOf[near[triangleOf(other)]];
      if (face < beyond && Math.abs(cosine(planes, face, beyond)) > PARALLEL) coplanar.side(face, beyond);
    }
  }
}

interface Snapped {
  readonly points: Float64Array;
  readonly outlines: Outlines;
  /** What each vertex has become. */
  readonly leaders?: Int32Array;
}

function snapped(
  { points, outlines }: Snapped,
  delicate: Uint8Array,
  { unsure, firstCrossing }: Intersections,
  tolerance: number,
): Snapped {
  function snap(ends: Int32Array): Int32Array {
    const leaders = weldEnds(points, ends, edgesOfFaces(outlines, delicate), tolerance, unsure);
    outlines = rerouted(outlines, { ends, leaders });
    const chosen = edgesOfFaces(outlines, delicate);
    const junctions = findJunctions(points, outlines.edges.ends, chosen, tolerance, netTimes(outlines));
    if (junctions.size > 0) outlines = rerouted(outlines, { detours: junctions });
    return leaders;
  }
  // Crossings with the diagonals of faces go first, which spares snapping them.
  const given = new Uint8Array(points.length / 3).fill(1, 0, firstCrossing);
  const leaders = snap(straightened(points, outlines, given, firstCrossing, tolerance));
  // What only touches was never cut, so edges may cross where no vertex is.
  const { added, detours } = findCrossings(points, outlines, edgesOfFaces(outlines, delicate), tolerance);
  if (added.length === 0) return { points, outlines, leaders };
  points = concatenate([points, Float64Array.from(added)]);
  outlines = rerouted(outlines, { detours });
  const later = snap(outlines.edges.ends);
  return { points, outlines, leaders: leaders.map((leader) => later[leader]) };
}

function fill(
  output: Output,
  points: Float64Array,
  planes: Float64Array,
  { starts, edgeOf, times }: Outlines,
  chords: Chords,
): void {
  const { ends } = chords;
  const triangulator = new Triangulator(points);
  const { corners, windings } = triangulator;
  for (let face = 0; face < starts.length - 1; face++) {
    if (starts[face] === starts[face + 1]) continue;
    for (let at = starts[face]; at < starts[face + 1]; at++) {
      const edge = edgeOf[at];
      if (ends[2 * edge] >= 0) triangulator.addEdge(ends[2 * edge], ends[2 * edge + 1], times[at]);
    }
    for (const edge of chords.across(face)) triangulator.addEdge(ends[2 * edge], ends[2 * edge + 1], 0);
    triangulator.run(planes, 4 * face);
    for (let at = 0; at < triangulator.count; at++)
      output.add(corners[3 * at], corners[3 * at + 1], corners[3 * at + 2], 2 * face, windings[at]);
  }
  output.flaws += triangulator.bent;
}

/** Without the connected parts that are too thin to hold anything. */
function withoutSkins(mesh: Mesh, tolerance: number): Mesh {
  const { triangles, faceOf } = mesh;
  const parts = new UnionFind(mesh.points.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    parts.join(triangles[at], triangles[at + 1]);
    parts.join(triangles[at], triangles[at + 2]);
  }
  const partOf = new Int32Array(faceOf.length);
  for (let triangle = 0; triangle < partOf.length; triangle++)
    partOf[triangle] = parts.find(triangles[3 * triangle]);
  const { volumes, areas } = measureGroups(mesh, mesh.points.length / 3, partOf);
  let count = 0;
  for (let triangle = 0; triangle < partOf.length; triangle++) {
    if (isNegligibleVolume(volumes[partOf[triangle]], areas[partOf[triangle]], tolerance)) continue;
    for (let corner = 0; corner < 3; corner++)
      triangles[3 * count + corner] = triangles[3 * triangle + corner];
    faceOf[count++] = faceOf[triangle];
  }
  if (count === faceOf.length) return mesh;
  return compacted({ ...mesh, triangles: triangles.slice(0, 3 * count), faceOf: faceOf.slice(0, count) });
}
