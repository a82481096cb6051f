import type { Cell } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { concatenate } from "../maths/points.ts";
import { Hpc, type Properties } from "./hpc.ts";
import { gather, type Part } from "./walk.ts";

/** The points of several complexes of one space in one array, and the number of each one's first. */
export function pooledPoints(
  complexes: readonly { points: Float64Array }[],
  rn: number,
): { points: Float64Array; firsts: number[] } {
  let count = 0;
  const firsts = complexes.map(({ points }) => (count += points.length / rn) - points.length / rn);
  return { points: concatenate(complexes.map(({ points }) => points)), firsts };
}

/** Parts of one space as a flat shape, with convex cells of the same dimension and properties in one leaf. */
export function mergeParts(parts: readonly Part[], rn: number): Hpc {
  const kinds = new Map<Properties, ConvexComplex[][]>();
  const leaves: (() => Hpc)[] = [];
  for (const { complex, properties } of parts) {
    if (!(complex instanceof ConvexComplex)) {
      leaves.push(() => Hpc.leaf(complex).tagged(properties));
      continue;
    }
    if (!kinds.has(properties)) kinds.set(properties, []);
    const alike = (kinds.get(properties)![complex.dim] ??= []);
    if (alike.push(complex) === 1) leaves.push(() => Hpc.leaf(joined(alike)).tagged(properties));
  }
  return gather(
    leaves.map((make) => make()),
    rn,
  );
}

function joined(complexes: readonly ConvexComplex[]): ConvexComplex {
  if (complexes.length === 1) return complexes[0];
  const { dim, rn } = complexes[0];
  const { points, firsts } = pooledPoints(complexes, rn);
  const cells: Cell[] = [];
  const owners: number[] = [];
  const starts: number[] = [];
  const moved = (face: Cell, owner: number): Cell => face.map((vertex) => vertex + firsts[owner]);
  complexes.forEach((complex, owner) => {
    starts.push(cells.length);
    for (const cell of complex.cells) {
      cells.push(moved(cell, owner));
      owners.push(owner);
    }
  });
  return new ConvexComplex(dim, rn, points, cells, {
    facets: (cell) =>
      complexes[owners[cell]].facets(cell - starts[owners[cell]]).map((facet) => moved(facet, owners[cell])),
    measure: (cell) => complexes[owners[cell]].measureOf(cell - starts[owners[cell]]),
  });
}
