import { checkLimit } from "../../fl/limits.ts";
import type { Cell } from "../convex/complex.ts";
import type { ConvexComplex } from "../convex/convex-complex.ts";
import { checkFaces, FaceIndex, subfacets } from "../hull/face-lattice.ts";
import { ComplexBuilder, type SignedCell } from "./builder.ts";
import { Lar } from "./lar.ts";
import { orientCoherently, orientConvex } from "./orient.ts";

/** Convex cells with all their faces, over the same points. */
export function larOfConvex(source: ConvexComplex): Lar {
  const { dim, rn, points, cells } = source;
  // No cell has fewer faces than a simplex.
  checkLimit("facets", 2 ** (dim + 1) - 1);
  for (const corners of cells) checkFaces(corners.length, dim, 1);
  const builder = new ComplexBuilder();
  const index = new FaceIndex();
  const added: SignedCell[] = [];
  let addedBefore = 0;

  /** Signs the facets of a cell so that every ridge between two of them cancels. */
  function enclose(k: number, facets: SignedCell[]): SignedCell {
    const table = builder.table(k - 1);
    const owners = new Map<number, number[]>();
    const ridges = facets.map((facet) => table.boundaryOf(facet));
    ridges.forEach((own, at) => {
      for (const ridge of own) {
        const signed = ridge > 0 ? at + 1 : -at - 1;
        if (!owners.get(Math.abs(ridge))?.push(signed)) owners.set(Math.abs(ridge), [signed]);
      }
    });
    const signs = new Map([[0, 1]]);
    for (const [at, sign] of signs) {
      for (const ridge of ridges[at]) {
        for (const owner of owners.get(Math.abs(ridge))!) {
          if (!signs.has(Math.abs(owner) - 1))
            signs.set(Math.abs(owner) - 1, -sign * Math.sign(ridge * owner));
        }
      }
    }
    return builder.table(k).cell(facets.map((facet, at) => facet * signs.get(at)!));
  }

  function addFace(face: Cell, k: number, below: (face: Cell, dim: number) => Cell[]): SignedCell {
    if (k === 2) return builder.polygon(face);
    checkLimit("facets", added.length - addedBefore);
    return (added[index.add(face)] ??= enclose(
      k,
      below(face, k).map((facet) => addFace(facet, k - 1, below)),
    ));
  }

  cells.forEach((corners, cell) => {
    if (dim === 1) builder.edge(corners[0], corners[1]);
    else if (dim === 2) builder.polygon(corners);
    else if (dim === 3 && rn === 3)
      builder.table(3).cell(source.faces(cell).map((face) => builder.polygon(face)));
    else if (dim > 2) {
      addedBefore = added.length;
      const facets = source.facets(cell);
      const below = subfacets(facets);
      enclose(
        dim,
        facets.map((facet) => addFace(facet, dim - 1, below)),
      );
    }
  });
  const lar = new Lar(rn, points, builder.boundaries(points.length / rn), undefined, {
    assembled: true,
    convex: true,
  });
  if (dim < rn) return orientCoherently(lar);
  return dim === 3 ? lar : orientConvex(lar);
}
