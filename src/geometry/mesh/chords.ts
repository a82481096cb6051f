import { grouped, type Groups } from "../maths/typed-arrays.ts";
import type { Outlines } from "./face-chains.ts";
import { dominantAxis } from "./mesh.ts";

const NO_EDGES: readonly number[] = [];

/**
 * Finds the edges of other faces that lie across a face, from one of its vertices to another, as where a round hole
 * touches the side of a block. The solid is pinched there, so the face must have that edge too.
 */
export class Chords {
  private readonly atVertices: Groups;
  /** The last face that each vertex and each edge was seen in. */
  private readonly faceAtVertex: Int32Array;
  private readonly faceAtEdge: Int32Array;

  constructor(
    private readonly points: Float64Array,
    private readonly planes: Float64Array,
    private readonly outlines: Outlines,
    /** Those of each edge, or -1. */
    private readonly ends: Int32Array,
    private readonly chosen: Uint8Array,
  ) {
    this.atVertices = grouped(ends, points.length / 3);
    this.faceAtVertex = new Int32Array(points.length / 3).fill(-1);
    this.faceAtEdge = new Int32Array(ends.length / 2).fill(-1);
  }

  across(face: number): readonly number[] {
    const { ends, faceAtVertex, faceAtEdge, atVertices } = this;
    const { starts, edgeOf } = this.outlines;
    let chords = NO_EDGES;
    if (!this.chosen[face] || starts[face + 1] - starts[face] < 4) return chords;
    for (let at = starts[face]; at < starts[face + 1]; at++) faceAtEdge[edgeOf[at]] = face;
    for (let at = 2 * starts[face]; at < 2 * starts[face + 1]; at++) {
      const vertex = ends[2 * edgeOf[at >> 1] + (at & 1)];
      if (vertex < 0 || faceAtVertex[vertex] === face) continue;
      faceAtVertex[vertex] = face;
      for (let k = atVertices.starts[vertex]; k < atVertices.starts[vertex + 1]; k++) {
        const end = atVertices.places[k];
        if (faceAtEdge[end >> 1] === face || faceAtVertex[ends[end ^ 1]] !== face) continue;
        if (this.liesInside(end >> 1, face)) chords = [...chords, end >> 1];
      }
    }
    return chords;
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
