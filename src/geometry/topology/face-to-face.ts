// Refines convex cells of four or more dimensions until they meet face to face, as a Boolean's pieces may not.
// Invariant: all cells are split by the same hyperplanes, those of the cells that met otherwise, so good contacts stay good.
// Cost: a clip for each pair of cells near the boundary; then as many as hᵈ cells for h hyperplanes.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import {
  boundingHyperplanes,
  clipClosed,
  complexOfPolytopes,
  isFaceOf,
  polytopesOf,
  splitPolytope,
} from "../convex/polytope.ts";
import { isPure, withCofaces } from "../lar/chain-complex.ts";
import { larOfComplex } from "../lar/convert.ts";
import type { Lar } from "../lar/lar.ts";
import type { Hyperplane } from "../maths/plane.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { BoxIndex } from "../spatial/box-index.ts";

/** Pieces with no feature smaller than their size over this are split alike on both sides of a facet. */
const WELL_CONDITIONED = 1e6;

/** Whether `faceToFace` applies: convex cells that fill a space of more than three dimensions, and may meet anyhow. */
export function isHighDimensionalAssembly(lar: Lar): boolean {
  const { assembled = false, convex = false } = lar.traits;
  return lar.dim > 3 && lar.dim === lar.rn && assembled && convex && isPure(lar);
}

/** A complex with the same point set. It is the same object if the cells meet face to face already. */
export function faceToFace(lar: Lar): Lar {
  const { rn } = lar;
  const tolerance = toleranceFor(lar.points, rn);
  const planes = improperPlanes(lar, tolerance);
  if (planes.length === 0) return lar;
  let pieces = polytopesOf(ConvexComplex.from(lar.convex()));
  let steps = 0;
  for (const plane of planes) {
    pieces = pieces.flatMap((piece) =>
      splitPolytope(piece, plane, tolerance).filter((part) => part !== undefined),
    );
    // Each piece will need all its faces, which are about 3ᵈ.
    checkLimit("cells", pieces.length * 3 ** rn);
    checkLimit("polytope", (steps += pieces.length * rn));
  }
  const refined = larOfComplex(complexOfPolytopes(pieces, rn));
  const isDoubtful = pieces.some(({ conditioning }) => conditioning > WELL_CONDITIONED);
  if (isDoubtful && (!refined.traits.convex || improperPlanes(refined, tolerance).length > 0))
    throw new PlasmError("the places where its cells cross or touch are too fine to resolve");
  return refined;
}

/** The bounding hyperplanes of every cell that meets another in anything but a common face. */
function improperPlanes(lar: Lar, tolerance: number): Hyperplane[] {
  if (lar.cellCount === 1) return [];
  const { rn } = lar;
  const complex = ConvexComplex.from(lar.convex());
  const polytopes = polytopesOf(complex);
  const known: Hyperplane[][] = [];
  const planesOf = (cell: number): Hyperplane[] => (known[cell] ??= boundingHyperplanes(polytopes[cell]));

  // Of two cells that meet improperly, one has a vertex on an unmatched facet.
  const isOnBoundary = new Uint8Array(lar.count(0));
  for (const facet of withCofaces(lar, rn - 1, 1))
    for (const vertex of lar.verticesOf(rn - 1, facet)) isOnBoundary[vertex] = 1;
  const isOuter = polytopes.map((_, cell) => lar.verticesOf(rn, cell).some((vertex) => isOnBoundary[vertex]));
  const index = new BoxIndex(complex, polytopes.length, (cell) => complex.cells[cell], tolerance);
  const improper = new Set<number>();
  let pairs = 0;
  polytopes.forEach((polytope, cell) => {
    for (const other of isOuter[cell] ? index.near(complex.cells[cell]) : []) {
      if ((isOuter[other] && other >= cell) || (improper.has(cell) && improper.has(other))) continue;
      checkLimit("overlaps", ++pairs);
      const shared = clipClosed(polytope, planesOf(other), tolerance);
      if (shared.length > 0 && !(isFaceOf(polytope, shared) && isFaceOf(polytopes[other], shared)))
        improper.add(cell).add(other);
    }
  });
  return [...improper].flatMap(planesOf);
}
