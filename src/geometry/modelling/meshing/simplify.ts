import { warn } from "../../../fl/warnings.ts";
import { chainsOf, requireSpace, shapeOfCurves } from "../../curves/chains.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { measure } from "../../hpc/measure.ts";
import { faceTriangles } from "../../lar/triangulate.ts";
import { unpack, upTo } from "../../maths/points.ts";
import { vectorOf } from "../../maths/vector.ts";
import { measureGroups } from "../../mesh/mesh.ts";
import { flatRegionOf, inPlaceOf, isFlat } from "../../regions/flat-region.ts";
import type { Loop } from "../../regions/region.ts";
import { fillLoops } from "../../regions/winding.ts";
import { facesOf } from "../faces.ts";
import { decimate } from "./decimation.ts";
import { simplifyCurve } from "./douglas-peucker.ts";
import { changeByDimension, fused, shapeLikeSource, trianglesOf } from "./polygon-mesh.ts";

/** How often a solid is tried, each time with a third of the tolerance. */
const ATTEMPTS = 5;

function simplifyRegion(shape: Hpc, tolerance: number): Hpc {
  const region = flatRegionOf(shape);
  const simplified = (loop: Loop): Loop =>
    simplifyCurve({ points: loop.map(vectorOf), isClosed: true, rn: 2 }, tolerance, false).points.map(
      ([x, y]) => [x, y],
    );
  const loops = region.pieces.flatMap(({ outer, holes }) => [outer, ...holes].map(simplified));
  return inPlaceOf(region, fillLoops(loops, "positive"));
}

function simplifyFaces(shape: Hpc, tolerance: number): Hpc {
  const lar = facesOf(fused(shape));
  const corners = upTo(lar.count(2)).flatMap((face) => faceTriangles(lar, face));
  const vertices = unpack(lar).map(vectorOf);
  const given = upTo(corners.length / 3).map((at) => corners.slice(3 * at, 3 * at + 3));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const mesh = { vertices, faces: decimate({ vertices, faces: given }, tolerance / 3 ** attempt) };
    // A surface of larger polygons may have fewer cells than the triangles that are left.
    if (shape.dim === 2) return mesh.faces.length < shape.cellCount ? shapeLikeSource(shape, mesh) : shape;
    // Where the two sides of a thin wall have crossed, the solid has another volume than its triangles enclose.
    const solid = shapeLikeSource(shape, mesh);
    if (Math.abs(measure(solid) / measureGroups(trianglesOf(mesh)).volumes[0] - 1) < 1e-7) return solid;
  }
  warn("the solid is unchanged, since its walls are far thinner than the tolerance. Try a smaller one");
  return shape;
}

/** A shape with fewer cells. It and the given one are each within `tolerance` of the other. */
export function simplify(shape: Hpc, tolerance: number): Hpc {
  requireSpace(shape.rn);
  if (tolerance === 0) return shape;
  return changeByDimension(shape, (parts) => {
    if (parts.dim === 0) return parts;
    if (parts.dim === 1)
      return shapeOfCurves(chainsOf(parts).map((chain) => simplifyCurve(chain, tolerance)));
    return parts.dim === 2 && isFlat(parts)
      ? simplifyRegion(parts, tolerance)
      : simplifyFaces(parts, tolerance);
  });
}
