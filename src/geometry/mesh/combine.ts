// The Boolean of two closed meshes, as arithmetic on winding numbers (Smith and Dodgson 2007).
// Invariant: each piece of a triangle is kept as many times as the result's winding number changes across it. That is
// linear in the other mesh's winding number, so the result is closed whatever rounding has done to either mesh.
// Cost: O(n log n) to index a mesh, O(n) to copy it, and a constant for each pair of triangles whose boxes overlap.
import { concatenate } from "../maths/points.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { UnionFind } from "../maths/union-find.ts";
import { extentAt } from "../spatial/aabb.ts";
import { FaceChains } from "./face-chains.ts";
import { CUT, Intersections, NEAR } from "./intersections.ts";
import { joinedMeshes, type Mesh, nextSide } from "./mesh.ts";
import { indexOf, type MeshIndex } from "./mesh-index.ts";
import { shifted } from "./perturbation.ts";
import { segmentThrough, TIE } from "./predicates.ts";
import { remesh, type Remeshed } from "./remesh.ts";

/** Where the meshes have the winding numbers a and b, the result has `first`·a + `second`·b + `both`·a·b. */
export interface Operation {
  readonly first: number;
  readonly second: number;
  readonly both: number;
}

export const OPERATIONS = {
  union: { first: 1, second: 1, both: -1 },
  intersection: { first: 0, second: 0, both: 1 },
  difference: { first: 1, second: 0, both: -1 },
  xor: { first: 1, second: 1, both: -2 },
} satisfies Record<string, Operation>;

const UNKNOWN = -(2 ** 30);

export function combineMeshes(a: Mesh, b: Mesh, operation: Operation, tolerance: number): Mesh {
  const snapped = combineWithin(a, b, operation, tolerance);
  if (snapped.flaws === 0) return snapped.mesh;
  // Details that snapping has spoiled are mostly clean if they are kept instead. Those of a rounded file are only noise.
  const bounds = concatenate([indexOf(a).bounds, indexOf(b).bounds]);
  const finest = flushTolerance(0, maxAbsCoordinate(bounds));
  const size = Math.max(extentAt(bounds, 0), extentAt(bounds, 6));
  if (tolerance < 8 * finest || tolerance > flushTolerance(4 * size, 0)) return snapped.mesh;
  const kept = combineWithin(a, b, operation, finest);
  return kept.flaws < snapped.flaws ? kept.mesh : snapped.mesh;
}

function combineWithin(a: Mesh, b: Mesh, operation: Operation, tolerance: number): Remeshed {
  const mesh = joinedMeshes([a, b]);
  const indexes = [indexOf(a), indexOf(b)];
  const thickness = concatenate(indexes.map((index) => index.thickness));
  // A tie needs an exact coincidence after a random shift, and each shift has twice the digits of the last to avoid one.
  for (let attempt = 0, shift = tolerance / 4; ; attempt++, shift *= 2) {
    const reach = tolerance + 2 * shift;
    const moved = shifted(mesh.points, a.points.length / 3, shift, attempt);
    const found = new Intersections(mesh, moved, thickness, tolerance, reach);
    const selection = new Selection(found, a.faceOf.length, indexes, operation, reach);
    indexes[0].bvh.visitPairsWith(indexes[1].bvh, reach, selection);
    if (!found.hasTie) selection.select();
    if (!found.hasTie) return remesh(found, selection.times, selection.chains, tolerance);
  }
}

/** Finds how many times each piece of each triangle is kept. */
class Selection {
  /** For each triangle that is kept whole, how many times; negative if it is turned over. */
  readonly times: Int32Array;
  /** The outlines of what is kept of the others. */
  readonly chains = new FaceChains();
  /** Vertices that are joined by edges which cross nothing, and so have one winding number. */
  private readonly regions: UnionFind;
  private readonly windings: Int32Array;

  constructor(
    private readonly found: Intersections,
    /** The second mesh's first triangle. */
    private readonly split: number,
    private readonly indexes: readonly MeshIndex[],
    private readonly operation: Operation,
    private readonly reach: number,
  ) {
    this.times = new Int32Array(found.marks.length);
    this.regions = new UnionFind(found.firstCrossing);
    this.windings = new Int32Array(found.firstCrossing).fill(UNKNOWN);
  }

  visit(ofFirst: number, ofSecond: number): void {
    this.found.meet(ofFirst, this.split + ofSecond);
  }

  select(): void {
    const { found, regions, chains, times, split } = this;
    const { marks, segments } = found;
    const { triangles, faceOf } = found.mesh;
    const { first, second, both } = this.operation;
    found.markGrazed();
    chains.reserve(2 * segments.length);
    for (let triangle = 0; triangle < marks.length; triangle++) {
      if (marks[triangle] & CUT) continue;
      regions.join(triangles[3 * triangle], triangles[3 * triangle + 1]);
      regions.join(triangles[3 * triangle], triangles[3 * triangle + 2]);
    }
    for (let triangle = 0; triangle < marks.length; triangle++) {
      const own = triangle < split ? first : second;
      const winding = this.windingAt(triangles[3 * triangle], triangle < split);
      if (marks[triangle] === 0) times[triangle] = own + both * winding;
      else this.traceRim(triangle, own, winding);
    }
    for (let at = 0; at < segments.length; at += 4) {
      const f = segments[at];
      const g = segments[at + 1];
      chains.add(faceOf[f], segments[at + 2], segments[at + 3], both);
      chains.add(faceOf[g], segments[at + 3], segments[at + 2], both);
      // What was near in one triangle must be cleaned up in the other too.
      if ((marks[f] | marks[g]) & NEAR) {
        marks[f] |= NEAR;
        marks[g] |= NEAR;
      }
    }
  }

  /** Walks around a triangle, and keeps each stretch between crossings as the winding number there says. */
  private traceRim(triangle: number, own: number, winding: number): void {
    const { found, chains } = this;
    const { triangles, faceOf } = found.mesh;
    const { starts, places } = found.crossingsByEdge(found.places);
    const { both } = this.operation;
    const face = faceOf[triangle];
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      let from = triangles[side];
      const to = triangles[nextSide(side)];
      const edge = found.edges.find(from, to);
      if (edge >= 0) {
        const sign = from < to ? 1 : -1;
        let at = sign > 0 ? starts[edge] : starts[edge + 1] - 1;
        for (let left = starts[edge + 1] - starts[edge]; left > 0; left--, at += sign) {
          const vertex = found.firstCrossing + places[at];
          chains.add(face, from, vertex, own + both * winding);
          winding += sign * found.steps[places[at]];
          from = vertex;
        }
      }
      chains.add(face, from, to, own + both * winding);
      this.windings[this.regions.find(to)] = winding;
    }
  }

  /** That of the other mesh, at a vertex. */
  private windingAt(vertex: number, isOfFirst: boolean): number {
    const region = this.regions.find(vertex);
    if (this.windings[region] === UNKNOWN) this.windings[region] = this.castRay(vertex, isOfFirst);
    return this.windings[region];
  }

  private castRay(vertex: number, isOfFirst: boolean): number {
    const { found } = this;
    const { moved, firstCrossing: end } = found;
    const { triangles } = found.mesh;
    let winding = 0;
    for (const triangle of this.indexes[+isOfFirst].alongRay(moved, vertex, end, this.reach)) {
      const at = 3 * (isOfFirst ? this.split + triangle : triangle);
      const passage = segmentThrough(moved, vertex, end, triangles[at], triangles[at + 1], triangles[at + 2]);
      if (passage === TIE) found.hasTie = true;
      else winding += passage;
    }
    return winding;
  }
}
