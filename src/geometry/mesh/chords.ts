import { grouped, type Groups } from "../maths/typed-arrays.ts";
import type { Outlines } from "./face-chains.ts";
import { dominantAxis, heightAbove, nextSide, triangleOf } from "./mesh.ts";

/**
 * Finds the edges of other faces that lie across a face, in a path from its outline to its outline, as where a round hole
 * touches the side of a block. The solid is pinched there, so the face must have those edges too.
 */
export class Chords {
  /** Those of the outlines' edges, or -1, and then those of whole triangles' edges between two vertices of the outlines. */
  readonly ends: Int32Array;
  /** For each of the latter, the plane of its triangle. */
  private readonly owners: number[] = [];
  private readonly atVertices: Groups;
  /** The last face that each vertex and each edge was seen in. */
  private readonly faceAtVertex: Int32Array;
  private readonly faceAtEdge: Int32Array;

  constructor(
    private readonly points: Float64Array,
    private readonly planes: Float64Array,
    private readonly outlines: Outlines,
    ends: Int32Array,
    /** The triangles that pass through, and twice the plane of each, or one more. */
    whole: { readonly triangles: Int32Array; readonly faceOf: Int32Array; readonly count: number },
    private readonly tolerance: number,
  ) {
    const isUsed = new Uint8Array(points.length / 3);
    for (let at = 0; at < ends.length; at++) if (ends[at] >= 0) isUsed[ends[at]] = 1;
    const further: number[] = [];
    for (let side = 0; side < 3 * whole.count; side++) {
      const from = whole.triangles[side];
      if (!isUsed[from]) continue;
      const to = whole.triangles[nextSide(side)];
      const edge = from < to && isUsed[to] ? outlines.edges.find(from, to) : undefined;
      if (edge === undefined || (edge >= 0 && ends[2 * edge] >= 0)) continue;
      further.push(from, to);
      this.owners.push(whole.faceOf[triangleOf(side)] >> 1);
    }
    this.ends = new Int32Array(ends.length + further.length);
    this.ends.set(ends);
    this.ends.set(further, ends.length);
    this.atVertices = grouped(this.ends, isUsed.length);
    this.faceAtVertex = new Int32Array(isUsed.length).fill(-1);
    this.faceAtEdge = new Int32Array(this.ends.length / 2).fill(-1);
  }

  across(face: number): number[] {
    const { ends, faceAtVertex, faceAtEdge, atVertices } = this;
    const { starts, edgeOf, edges } = this.outlines;
    const reached: number[] = [];
    for (let at = 2 * starts[face]; at < 2 * starts[face + 1]; at++) {
      const vertex = ends[2 * edgeOf[at >> 1] + (at & 1)];
      faceAtEdge[edgeOf[at >> 1]] = face;
      if (vertex >= 0 && faceAtVertex[vertex] !== face)
        faceAtVertex[reached[reached.push(vertex) - 1]] = face;
    }
    const onOutline = reached.length;
    const chords: number[] = [];
    for (let head = 0; head < reached.length; head++) {
      for (let k = atVertices.starts[reached[head]]; k < atVertices.starts[reached[head] + 1]; k++) {
        const edge = atVertices.places[k] >> 1;
        const beyond = ends[atVertices.places[k] ^ 1];
        if (faceAtEdge[edge] === face || (edge >= edges.count && this.owners[edge - edges.count] === face))
          continue;
        faceAtEdge[edge] = face;
        const isKnown = faceAtVertex[beyond] === face;
        if (!isKnown && Math.abs(heightAbove(this.planes, face, this.points, beyond)) > this.tolerance)
          continue;
        if (!this.liesInside(edge, face)) continue;
        chords.push(edge);
        if (!isKnown) faceAtVertex[reached[reached.push(beyond) - 1]] = face;
      }
    }
    return reached.length === onOutline ? chords : this.withoutDeadEnds(chords, reached.slice(onOutline));
  }

  /** A path that stops in the middle of the face parts nothing. */
  private withoutDeadEnds(chords: readonly number[], inner: readonly number[]): number[] {
    const { ends } = this;
    for (let left = [...chords]; ;) {
      const degrees = new Map(inner.map((vertex) => [vertex, 0]));
      for (const vertex of left.flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]))
        if (degrees.has(vertex)) degrees.set(vertex, degrees.get(vertex)! + 1);
      const kept = left.filter(
        (edge) => degrees.get(ends[2 * edge]) !== 1 && degrees.get(ends[2 * edge + 1]) !== 1,
      );
      if (kept.length === left.length) return kept;
      left = kept;
    }
  }

  /** Whether the outline winds around an edge's middle, and nowhere crosses the edge. */
  private liesInside(chord: number, face: number): boolean {
    const { points, ends } = this;
    const { starts, edgeOf, times } = this.outlines;
    const axis = dominantAxis(this.planes, 4 * face);
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const a = 3 * ends[2 * chord];
    const b = 3 * ends[2 * chord + 1];
    const x = points[b + u] - points[a + u];
    const y = points[b + v] - points[a + v];
    let winding = 0;
    // The ray goes from the middle at a right angle, so no edge along the chord's own line is in doubt.
    for (let at = starts[face]; at < starts[face + 1]; at++) {
      const c = 3 * ends[2 * edgeOf[at]];
      const d = 3 * ends[2 * edgeOf[at] + 1];
      if (c < 0) continue;
      const alongC =
        (x * (points[c + u] - points[a + u]) + y * (points[c + v] - points[a + v])) / (x * x + y * y);
      const alongD =
        (x * (points[d + u] - points[a + u]) + y * (points[d + v] - points[a + v])) / (x * x + y * y);
      const leftC = x * (points[c + v] - points[a + v]) - y * (points[c + u] - points[a + u]);
      const leftD = x * (points[d + v] - points[a + v]) - y * (points[d + u] - points[a + u]);
      if (leftC * leftD < 0) {
        const place = alongC + ((alongD - alongC) * leftC) / (leftC - leftD);
        if (place > 0 && place < 1) return false;
      }
      if (alongC > 0.5 === alongD > 0.5) continue;
      if (leftC + ((leftD - leftC) * (0.5 - alongC)) / (alongD - alongC) > 0)
        winding += alongC > 0.5 ? times[at] : -times[at];
    }
    return winding !== 0;
  }
}
