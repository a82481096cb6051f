// The parts of an assembly may overlap, or meet in T-junctions. Then its complex is not that of its point set.
import { union } from "../booleans/boolean.ts";
import { inSpan, spanOf } from "../hull/span.ts";
import { meanPoint, upTo } from "../points.ts";
import { BoxIndex } from "./box-index.ts";
import { Contacts } from "./contacts.ts";
import { pointTest } from "./contains.ts";
import { larOf } from "./convert.ts";
import { DisjointSets } from "./disjoint-sets.ts";
import { splitEdges } from "./junctions.ts";
import { Lar } from "./lar.ts";
import { shapeOf } from "./shape.ts";
import { signedMeasures } from "./simplices.ts";
import { isPure, outerFacets } from "./subcomplex.ts";

/**
 * A complex with the homology of the point set. That holds for curves in any space, and for solids of two or three
 * dimensions. Other cells are joined only where their vertices and edges meet.
 */
export function pointSet(lar: Lar): Lar {
  if (!lar.traits.assembled || lar.dim < 1 || lar.dim > 3) return lar;
  const solid = lar.dim > 1 && isPure(lar) ? inOwnSpace(lar) : undefined;
  if (!solid) return splitEdges(lar, lar.dim === 1);
  return isComplex(solid) ? lar : splitEdges(larOf(union([shapeOf(solid)])), false);
}

/** The same cells in a space that they fill, if they lie in one. */
function inOwnSpace(lar: Lar): Lar | undefined {
  const { dim, rn, points } = lar;
  if (dim === rn) return lar;
  const vertices = upTo(lar.count(0));
  const span = spanOf(points, rn, vertices);
  if (span.dim > dim) return undefined;
  const flat = new Lar(dim, inSpan(points, rn, vertices, span), lar.boundaries, undefined, lar.traitsOfParts);
  const measures = signedMeasures(flat);
  return flat.oriented((cell) => measures[cell]);
}

/** Whether solid cells meet only in common faces. */
function isComplex(solid: Lar): boolean {
  const { columns, starts, indices, values } = solid.coboundary(solid.dim - 1);
  const bodies = new DisjointSets(solid.cellCount);
  for (let facet = 0; facet < columns; facet++) {
    const [at, cofaces] = [starts[facet], starts[facet + 1] - starts[facet]];
    if (cofaces === 1) continue;
    if (cofaces > 2 || values[at] === values[at + 1]) return false;
    bodies.join(indices[at], indices[at + 1]);
  }
  const skin = outerFacets(solid);
  if (solid.dim === 2 ? splitEdges(skin, true) !== skin : new Contacts(skin).anyClash) return false;
  return bodies.count === 1 || !anyNested(solid, bodies);
}

/** Whether one of some bodies, whose boundaries do not cross, lies in another. */
function anyNested(solid: Lar, sets: DisjointSets): boolean {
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
