import { checkLimit } from "../../fl/limits.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { convexProduct } from "../convex/product.ts";
import { MatrixBuilder, type SparseMatrix } from "../maths/sparse-matrix.ts";
import { Lar } from "./lar.ts";

/**
 * A cell for each pair of cells, with ∂(p × q) = ∂p × q + (−1)^(dim p) p × ∂q.
 * The k-cells are numbered by the dimension of p, then by p, with q varying fastest.
 */
export function larProduct(a: Lar, b: Lar): Lar {
  if (a.dim < 0 || b.dim < 0) return Lar.empty(a.rn + b.rn);
  /** How many k-cells have a first factor of dimension below i. */
  const before = (k: number, i: number): number =>
    a.counts.slice(0, i).reduce((sum, count, dim) => sum + count * b.count(k - dim), 0);
  for (let k = 0; k <= a.dim + b.dim; k++) checkLimit("cells", before(k, k + 1));

  const boundaries: SparseMatrix[] = [];
  for (let k = 1; k <= a.dim + b.dim; k++) {
    const matrix = new MatrixBuilder(before(k - 1, k));
    for (let i = Math.max(0, k - b.dim); i <= Math.min(k, a.dim); i++) {
      const [left, right] = [a.boundary(i), b.boundary(k - i)];
      const [leftBlock, rightBlock] = [before(k - 1, Math.max(i - 1, 0)), before(k - 1, i)];
      const sign = i % 2 === 0 ? 1 : -1;
      for (let p = 0; p < left.columns; p++) {
        for (let q = 0; q < right.columns; q++) {
          for (let at = left.starts[p]; at < left.starts[p + 1]; at++) {
            matrix.add(leftBlock + left.indices[at] * right.columns + q, left.values[at]);
          }
          for (let at = right.starts[q]; at < right.starts[q + 1]; at++) {
            matrix.add(rightBlock + p * right.rows + right.indices[at], sign * right.values[at]);
          }
          matrix.endColumn();
        }
      }
    }
    boundaries.push(matrix.build());
  }
  const pieces = (): ConvexComplex =>
    convexProduct(ConvexComplex.from(a.convex()), ConvexComplex.from(b.convex()));
  const [first, second] = [a, b].map(({ rn, points }) => new ConvexComplex(0, rn, points, []));
  const { points } = convexProduct(first, second);
  return new Lar(a.rn + b.rn, points, boundaries, pieces, {
    assembled: a.traits.assembled || b.traits.assembled,
    convex: (a.traits.convex || a.dim < 2) && (b.traits.convex || b.dim < 2),
    factors: [a, b],
  });
}
