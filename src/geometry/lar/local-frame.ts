import type { Cell } from "../convex/complex.ts";
import { inSpan, spanOf } from "../maths/span.ts";
import type { ChainComplex } from "./chain-complex.ts";

/** A k-cell in k coordinates of its own, from its first vertex. If it fills the space it is only shifted. */
export interface LocalCell {
  readonly vertices: Cell;
  readonly points: Float64Array;
  /** `rn` numbers for the direction of each coordinate. */
  readonly axes: Float64Array;
  /** The position of a vertex of the complex among the cell's. */
  readonly numberOf: (vertex: number) => number;
}

/** Returns a function that finds the index of a member of an ascending list. */
export function binarySearchIn(ascending: ArrayLike<number>): (member: number) => number {
  return (member) => {
    let low = 0;
    for (let high = ascending.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (ascending[middle] < member) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}

export function localCell(lar: ChainComplex, k: number, cell: number): LocalCell {
  const vertices: number[] = [];
  for (const vertex of lar.verticesOf(k, cell)) vertices.push(vertex);
  return inOwnCoordinates(lar, k, vertices);
}

/** The k-cell with these vertices, which ascend. */
export function inOwnCoordinates({ points, rn }: ChainComplex, k: number, vertices: Cell): LocalCell {
  const span = spanOf(points, rn, k === rn ? [vertices[0]] : vertices, 0);
  const axes = new Float64Array(k * rn).map((_, at) =>
    k === rn ? Number(at % (rn + 1) === 0) : (span.axes[at] ?? 0),
  );
  return {
    vertices,
    points: inSpan(points, rn, vertices, { ...span, dim: k, axes }),
    axes,
    numberOf: binarySearchIn(vertices),
  };
}
