import { grown } from "../maths/typed-arrays.ts";
import { EdgeTable } from "../spatial/edge-table.ts";

/** The outlines of flat faces, as sums of directed edges. Each face's sum is a cycle. */
export class FaceChains {
  /** Four numbers for each of `count` terms: a face, a start, an end, and how many times the face runs that way. */
  terms: Int32Array;
  count = 0;

  constructor(expected = 64) {
    this.terms = new Int32Array(4 * expected + 4);
  }

  /** Makes room for about so many terms in all. */
  reserve(count: number): void {
    if (4 * count > this.terms.length) this.terms = grown(this.terms, 4 * count);
  }

  add(face: number, from: number, to: number, times: number): void {
    if (times === 0 || from === to) return;
    const at = 4 * this.count++;
    if (at === this.terms.length) this.terms = grown(this.terms);
    const { terms } = this;
    terms[at] = face;
    terms[at + 1] = from;
    terms[at + 2] = to;
    terms[at + 3] = times;
  }
}

/** Face chains in which each edge stands once for each face, and edges that cancel are gone. */
export interface Outlines {
  /** Every edge that was named. */
  readonly edges: EdgeTable;
  /** Face f has the terms from `starts[f]` up to `starts[f + 1]`. */
  readonly starts: Int32Array;
  readonly edgeOf: Int32Array;
  /** How many times the face runs from the edge's lower vertex to its higher. */
  readonly times: Int32Array;
}

export function summed({ terms, count }: FaceChains, faces: number): Outlines {
  const edges = new EdgeTable(count - (count >> 2) + 8);
  const starts = new Int32Array(faces + 1);
  for (let term = 0; term < count; term++) starts[terms[4 * term]]++;
  for (let face = 0; face < faces; face++) starts[face + 1] += starts[face];
  const edgeOf = new Int32Array(count);
  const times = new Int32Array(count);
  for (let at = 4 * count - 4; at >= 0; at -= 4) {
    const side = edges.side(terms[at + 1], terms[at + 2]);
    const place = --starts[terms[at]];
    edgeOf[place] = side >> 1;
    times[place] = side & 1 ? -terms[at + 3] : terms[at + 3];
  }
  const sums = new Int32Array(edges.count);
  for (let face = 0, start = 0, kept = 0; face < faces; face++) {
    const end = starts[face + 1];
    for (let at = start; at < end; at++) sums[edgeOf[at]] += times[at];
    for (let at = start; at < end; at++) {
      const edge = edgeOf[at];
      if (sums[edge] === 0) continue;
      edgeOf[kept] = edge;
      times[kept++] = sums[edge];
      sums[edge] = 0;
    }
    starts[face + 1] = kept;
    start = end;
  }
  return { edges, starts, edgeOf, times };
}
