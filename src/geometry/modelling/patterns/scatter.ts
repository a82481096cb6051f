// Uniform random points of a shape. A part is drawn by its measure, and then a simplex of it by its own. In a solid that
// is known by its boundary, points of its box are drawn until one is inside, which saves cutting it into convex cells.
// Invariant: with one seed, more points begin with the same ones. Cost: O(log n) for a point.
import { checkLimit } from "../../../fl/limits.ts";
import { cellMeasure } from "../../convex/cell-measure.ts";
import type { Cell, Complex } from "../../convex/complex.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { pullingTriangulation } from "../../convex/pulling-triangulation.ts";
import { requireSpace } from "../../curves/chains.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { flatten } from "../../hpc/walk.ts";
import { trivialFacets } from "../../hull/face-lattice.ts";
import { isNatural } from "../../lar/convert.ts";
import { identity } from "../../maths/affine.ts";
import { boxOfPoints, pointAt, upTo } from "../../maths/points.ts";
import { firstAbove, seeded } from "../../maths/random.ts";
import { LeafIndex } from "../queries/leaf-index.ts";

type Random = () => number;

/** A solid that fills less of its box than this would waste too many draws. */
const LEAST_FILL = 1 / 200;

function byWeight(weights: readonly number[], random: Random): () => number {
  let sum = 0;
  const totals = Float64Array.from(weights, (weight) => (sum += weight));
  return () => firstAbove(totals, random() * sum);
}

function bySimplices(complex: ConvexComplex, random: Random): () => number[] {
  const { dim, rn, points } = complex;
  const simplices = complex.cells.flatMap((cell, at): Cell[] =>
    cell.length === dim + 1 ? [cell] : pullingTriangulation(cell, dim, complex.facets(at)),
  );
  const facetsOf = (simplex: Cell): readonly Cell[] =>
    trivialFacets(simplex, dim) ?? simplex.map((_, at) => simplex.toSpliced(at, 1));
  const choose = byWeight(
    simplices.map((simplex) => cellMeasure(points, rn, dim, simplex, () => facetsOf(simplex))),
    random,
  );
  return () => {
    const simplex = simplices[choose()];
    const point = pointAt(points, rn, simplex[0]);
    // A simplex is a cone over the one before it, whose measure grows as the k-th power of the way from the apex.
    for (let k = 1; k <= dim; k++) {
      const share = 1 - random() ** (1 / k);
      for (let axis = 0; axis < rn; axis++)
        point[axis] += share * (points[rn * simplex[k] + axis] - point[axis]);
    }
    return point;
  };
}

function samplerOf(complex: Complex, measure: number, random: Random): () => number[] {
  const { min, max } = boxOfPoints(complex.points, complex.rn);
  const room = min.reduce((volume, low, axis) => volume * (max[axis] - low), 1);
  if (complex.dim < 3 || !isNatural(complex) || measure < LEAST_FILL * room)
    return bySimplices(ConvexComplex.from(complex.convex()), random);
  const index = LeafIndex.of(complex);
  return () => {
    for (;;) {
      const point = min.map((low, axis) => low + random() * (max[axis] - low));
      if (index.encloses(point[0], point[1], point[2])) return point;
    }
  };
}

/** Points spread evenly over the measure of the cells of a shape's own dimension. */
export function scatterPoints(shape: Hpc, count: number, seed: number): number[][] {
  requireSpace(shape.rn);
  checkLimit("sequence", count);
  checkLimit("contents", count * (shape.rn + 1));
  if (shape.isEmpty) return [];
  const random = seeded(seed);
  const leaves = flatten(shape).flatMap(({ complex }) => (complex.dim === shape.dim ? complex : []));
  const measures = leaves.map((leaf) => leaf.measure(identity(shape.rn)));
  const choose = byWeight(measures, random);
  const samplers = new Map<number, () => number[]>();
  return upTo(count).map(() => {
    const at = choose();
    if (!samplers.has(at)) samplers.set(at, samplerOf(leaves[at], measures[at], random));
    return samplers.get(at)!();
  });
}
