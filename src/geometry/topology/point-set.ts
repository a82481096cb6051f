// The parts of an assembly may overlap, or meet in T-junctions. Then its complex is not that of its point set.
import { union } from "../booleans/boolean.ts";
import { isPure } from "../lar/chain-complex.ts";
import { Contacts } from "../lar/contacts.ts";
import { larOf } from "../lar/convert.ts";
import { Lar } from "../lar/lar.ts";
import { shapeOf } from "../lar/shape.ts";
import { signedMeasures } from "../lar/simplices.ts";
import { splitEdges } from "../lar/split-edges.ts";
import { outerFacets, pureParts } from "../lar/subcomplex.ts";
import { identity } from "../maths/affine.ts";
import { meanPoint, upTo } from "../maths/points.ts";
import { inSpan, spanOf } from "../maths/span.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { UnionFind } from "../maths/union-find.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import type { SpatialParts } from "./alexander-duality.ts";
import { pointTest } from "./contains.ts";
import { faceToFace, isHighDimensionalAssembly } from "./face-to-face.ts";

/**
 * A complex with the homology of the point set, or its parts if they cross or touch in ways that a complex cannot record.
 * Curves, solids that fill their space and all that fits in 3-space are exact. Other cells join only at vertices and edges.
 */
export function complexOfPointSet(lar: Lar): Lar | SpatialParts {
  const { assembled, convex } = lar.traits;
  if (isHighDimensionalAssembly(lar)) return faceToFace(lar);
  if (lar.dim < 1 || lar.dim > 3 || (convex && !assembled)) return lar;
  if (convex && lar.cellCount === 1 && isPure(lar)) return lar;
  if (lar.dim === 1) return splitEdges(lar, true);
  const own = inOwnSpace(lar);
  if (own.rn > 3) return splitEdges(lar, false);
  if (own.dim < own.rn || !isPure(own)) {
    const joined = splitEdges(own, false);
    return meetOnlyInFaces(joined) ? joined : spatialParts(own);
  }
  if (assembled && isComplex(own)) return lar;
  const solid = assembled ? larOf(union([shapeOf(own)])) : own;
  if (solid.dim === 2) return splitEdges(solid, false);
  // A face does not record a vertex or an edge that only touches its interior.
  return new Contacts(outerFacets(solid)).hasOuterContact ? { solid, others: [] } : solid;
}

function spatialParts(lar: Lar): SpatialParts {
  const parts = pureParts(lar.transformed(identity(3)));
  if (lar.dim < 3) return { solid: Lar.empty(3), others: parts };
  const [solids, ...others] = parts;
  return { solid: isComplex(solids) ? solids : larOf(union([shapeOf(solids)])), others };
}

/** The same cells in the smallest space that holds them. */
function inOwnSpace(lar: Lar): Lar {
  const { dim, rn, points } = lar;
  if (dim === rn) return lar;
  const vertices = upTo(lar.count(0));
  const span = spanOf(points, rn, vertices);
  if (span.dim === rn || span.dim < dim) return lar;
  const flat = new Lar(
    span.dim,
    inSpan(points, rn, vertices, span),
    lar.boundaries,
    undefined,
    lar.traitsOfParts,
  );
  if (span.dim > dim) return flat;
  const measures = signedMeasures(flat);
  return flat.oriented((cell) => measures[cell]);
}

/** Whether cells of any dimensions, in at most 3-space, meet only in common faces. */
function meetOnlyInFaces(lar: Lar): boolean {
  const parts = pureParts(lar);
  if (lar.dim === lar.rn && !isComplex(parts[0])) return false;
  if (new Contacts(lar.transformed(identity(3))).hasImproperContact) return false;
  if (parts.length === 1) return true;
  if (splitEdges(lar, true) !== lar) return false;
  const tolerance = toleranceFor(lar.points, lar.rn);
  return parts.slice(1).every((part, at) => {
    const inHigher = pointTest(parts.slice(0, at + 1), lar.rn, tolerance);
    const { points, rn, cells } = part.convex();
    return !cells.some((cell) => inHigher(meanPoint(points, rn, cell)));
  });
}

/** Whether solid cells meet only in common faces. */
function isComplex(solid: Lar): boolean {
  const { columns, starts, indices, values } = solid.coboundary(solid.dim - 1);
  const bodies = new UnionFind(solid.cellCount);
  for (let facet = 0; facet < columns; facet++) {
    const [at, cofaces] = [starts[facet], starts[facet + 1] - starts[facet]];
    if (cofaces === 1) continue;
    if (cofaces > 2 || values[at] === values[at + 1]) return false;
    bodies.join(indices[at], indices[at + 1]);
  }
  const outer = outerFacets(solid);
  if (solid.dim === 2 ? splitEdges(outer, true) !== outer : new Contacts(outer).hasImproperContact)
    return false;
  return bodies.count === 1 || !anyNested(solid, bodies);
}

/** Whether one of some bodies, whose boundaries do not cross, lies in another. */
function anyNested(solid: Lar, sets: UnionFind): boolean {
  const members = new Map<number, number[]>();
  for (let cell = 0; cell < solid.cellCount; cell++) {
    if (!members.get(sets.find(cell))?.push(cell)) members.set(cell, [cell]);
  }
  const bodies = [...members.values()];
  const vertices = bodies.map((cells) =>
    cells.flatMap((cell) => Array.from(solid.verticesOf(solid.dim, cell))),
  );
  const index = new BoxIndex(solid, bodies.length, (body) => vertices[body], 0);
  const tests: ReturnType<typeof pointTest>[] = [];
  return bodies.some(([first], body) => {
    const around = index.near([vertices[body][0]]).filter((other) => other !== body);
    if (around.length === 0) return false;
    const { points, rn, cells } = solid.select([first]).convex();
    const inner = meanPoint(points, rn, cells[0]);
    return around.some((other) => (tests[other] ??= pointTest([solid.select(bodies[other])], rn, 0))(inner));
  });
}
