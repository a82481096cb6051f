import { chainsOf, requireSpace, shapeOfCurves } from "../../curves/chains.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { faceTriangles } from "../../lar/triangulate.ts";
import { unpack, upTo } from "../../maths/points.ts";
import { vectorOf } from "../../maths/vector.ts";
import { flatRegionOf, inPlaceOf, isFlat } from "../../regions/flat-region.ts";
import type { Loop } from "../../regions/region.ts";
import { fillLoops } from "../../regions/winding.ts";
import { facesOf } from "../faces.ts";
import { decimate } from "./decimation.ts";
import { simplifyCurve } from "./douglas-peucker.ts";
import { changeByDimension, fused, shapeLikeSource } from "./polygon-mesh.ts";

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
  const faces = decimate({ vertices, faces: given }, tolerance);
  // A surface of larger polygons may have fewer cells than the triangles that are left.
  return shape.dim === 2 && faces.length >= shape.cellCount
    ? shape
    : shapeLikeSource(shape, { vertices, faces });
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
