import type { Complex } from "../geometry/convex/complex.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { composeInto, type ModelMatrix, projection, SPACE_ROWS } from "./model-matrix.ts";

/** One path through a shape's DAG, given from its lower end. */
export interface Occurrence {
  readonly part: Hpc;
  readonly parent?: Occurrence;
}

export interface PlacedLeaf {
  readonly complex: Complex;
  /** From the leaf's space, taken as one of `n` dimensions, into the picture. */
  readonly matrix: ModelMatrix;
  readonly n: number;
  readonly occurrence: Occurrence;
}

/** The occurrences of the leaves of some shapes, depth first, up to a number. */
export function* placedLeaves(shapes: readonly Hpc[], limit: number): Generator<PlacedLeaf> {
  const n = shapes.reduce((most, { rn }) => Math.max(most, rn), 3);
  const stack = shapes.map((part): Occurrence & { matrix: ModelMatrix } => ({ part, matrix: projection(n) }));
  for (let left = limit, occurrence = stack.pop(); occurrence && left > 0; occurrence = stack.pop()) {
    const { form, parts } = occurrence.part;
    let { matrix } = occurrence;
    if (form.kind === "placed")
      composeInto((matrix = matrix.slice()), occurrence.matrix, form.map, n, SPACE_ROWS);
    for (const part of parts.toReversed()) stack.push({ part, matrix, parent: occurrence });
    if (form.kind !== "leaf") continue;
    left--;
    yield { complex: form.complex, matrix, n, occurrence };
  }
}
