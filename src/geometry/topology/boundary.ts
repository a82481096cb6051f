import { PlasmError } from "../../fl/error.ts";
import { difference } from "../booleans/boolean.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { measure } from "../hpc/measure.ts";
import { Contacts } from "../lar/contacts.ts";
import { larOf, welded } from "../lar/convert.ts";
import { Lar } from "../lar/lar.ts";
import { shapeLike, shapeOf } from "../lar/shape.ts";
import { splitEdges } from "../lar/split-edges.ts";
import { outerFacets } from "../lar/subcomplex.ts";
import { facePolygons } from "../lar/triangulate.ts";
import { upTo } from "../maths/points.ts";
import { areaVector, cross, dot, minus, unit, vectorsOf } from "../maths/vector.ts";
import { faceToFace, isHighDimensionalAssembly } from "./face-to-face.ts";

const cache = new WeakMap<Lar, Lar>();

/** The facets that only one top cell has, facing out. Where cells share just a part of a facet, that part is left out. */
export function boundary(shape: Hpc): Hpc {
  const lar = larOf(shape);
  if (!cache.has(lar)) cache.set(lar, boundaryOf(lar));
  return shapeLike(shape, cache.get(lar)!);
}

/** The area of a surface, or of the boundary of a solid. */
export function surfaceArea(shape: Hpc): number {
  if (shape.isEmpty || shape.dim === 2) return measure(shape);
  if (shape.dim > 2) return measure(boundary(shape));
  throw new PlasmError(
    `expected a surface or a solid, but got a shape of dimension ${shape.dim}. MEASURE gives its size`,
  );
}

function boundaryOf(lar: Lar): Lar {
  if (!lar.traits.assembled) return outerFacets(lar);
  if (lar.dim <= 2) return outerFacets(splitEdges(lar, false));
  if (isHighDimensionalAssembly(lar)) return outerFacets(faceToFace(lar));
  const outer = outerFacets(lar);
  const facing = lar.rn === 3 ? new Contacts(outer).facing() : undefined;
  if (!facing?.size) return outer;
  const free = outer.select(upTo(outer.cellCount).filter((face) => !facing.has(face)));
  const remainders = Array.from(facing, ([face, others]) =>
    uncovered(outer.select([face]), outer.select([...others])),
  );
  return splitEdges(welded([free, ...remainders]), false);
}

/** The part of one face of 3-space that is not covered by others which lie against it. */
function uncovered(face: Lar, covers: Lar): Lar {
  const points = vectorsOf(face.points);
  const corners = facePolygons(face, 0)[0].map((vertex) => points[vertex]);
  const [origin, normal, u] = [corners[0], unit(areaVector(corners)), unit(minus(corners[1], corners[0]))];
  const v = cross(normal, u);
  const inPlane = (lar: Lar): Lar => {
    const xy = vectorsOf(lar.points).flatMap((point) => [
      dot(minus(point, origin), u),
      dot(minus(point, origin), v),
    ]);
    return new Lar(2, new Float64Array(xy), lar.boundaries, undefined, lar.traitsOfParts);
  };
  const rest = larOf(difference([shapeOf(inPlane(face)), shapeOf(inPlane(covers).oriented(() => -1))]));
  const linear = new Float64Array(upTo(3).flatMap((axis) => [u[axis], v[axis], normal[axis]]));
  return rest.transformed({ n: 3, linear, shift: new Float64Array(origin) });
}
