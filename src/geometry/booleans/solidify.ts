import { PlasmError } from "../../fl/error.ts";
import { placedAt } from "../arrangements/arrange.ts";
import { partitionPlane } from "../arrangements/arrangement-2d.ts";
import { bodiesOf } from "../arrangements/bodies.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import { boundaryByRays, boundaryByShells, isOdd } from "../arrangements/ray-classify.ts";
import { firstValid, retryTolerances, throwNoValidResult } from "../arrangements/retries.ts";
import { segmentsOf } from "../arrangements/segments.ts";
import { checkedSolid } from "../arrangements/solid.ts";
import { stitch } from "../arrangements/stitch.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { changeParts, flatten } from "../hpc/walk.ts";
import { mapPoints } from "../maths/affine.ts";
import { concatenate, pointAt, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import type { PolygonSoup } from "../polygons/polygon-soup.ts";
import { union } from "./boolean.ts";
import { inheritedProperties } from "./operands.ts";
import { PlaneFrame } from "./plane-frame.ts";

/** What a closed outline or surface encloses, by the even-odd rule. A solid encloses itself. */
export function solidify(shape: Hpc): Hpc {
  const { dim, rn } = shape;
  if (shape.isEmpty) return shape;
  if (dim === rn) return union([shape]);
  if (dim < 1 || rn > 3) {
    throw new PlasmError(
      `expected a closed outline or surface in 2 or 3 dimensions, but it has dimension ${dim} in a space of ${rn}`,
    );
  }
  const filled = dim === 2 ? fillSurface(shape) : rn === 2 ? fillOutline(shape) : fillOutlineInSpace(shape);
  return filled.tagged(inheritedProperties([shape]));
}

function showPoint(point: readonly number[]): string {
  return `<${point.map((x) => Number(x.toPrecision(10))).join(", ")}>`;
}

function fillOutline(shape: Hpc, inWorld = (point: number[]): number[] => point): Hpc {
  const { wireframe, origin, tolerance } = segmentsOf([shape]);
  const partition = partitionPlane(wireframe, tolerance);
  const { points, ends, chains } = partition.wireframe;
  const odd = new Uint8Array(points.length / 3);
  chains.indices.forEach((edge, at) => {
    odd[ends[2 * edge]] ^= chains.values[at] & 1;
    odd[ends[2 * edge + 1]] ^= chains.values[at] & 1;
  });
  const loose = odd.indexOf(1);
  if (loose >= 0) {
    const place = inWorld(Array.from(origin, (x, axis) => x + points[3 * loose + axis]));
    throw new PlasmError(`expected a closed outline, but it is open at ${showPoint(place)}`);
  }
  const chosen = new Uint8Array(partition.count);
  visitWindings(partition, (region, windings) => (chosen[region] = (windings.get(0) ?? 0) & 1));
  return placedAt(fuseRegions(partition, chosen), origin);
}

function fillOutlineInSpace(shape: Hpc): Hpc {
  const points = concatenate(flatten(shape).map(({ complex }) => complex.points));
  const { dim, axes } = spanOf(points, 3, upTo(points.length / 3));
  if (dim > 2) throw new PlasmError("expected an outline that lies in one plane, but this one does not");
  if (dim < 2) throw new PlasmError("expected a closed outline, but this one lies on a line");
  const frame = new PlaneFrame(pointAt(points, 3, 0), axes);
  const flat = changeParts(shape, 2, (complex) => {
    if (complex.dim < 1) return Hpc.empty(2);
    return Hpc.leaf(new ConvexComplex(1, 2, frame.flatten(complex.points), complex.cellVertices()));
  });
  return fillOutline(flat, (point) => Array.from(mapPoints(frame.map, Float64Array.from(point), 2))).placed(
    frame.map,
  );
}

function fillSurface(shape: Hpc): Hpc {
  const { soup, origin, size, tolerance: flush } = bodiesOf([shape]);
  const open = openPoint(soup, flush);
  if (open) {
    const place = open.map((x, axis) => x + origin[axis]);
    throw new PlasmError(`expected a closed surface, but it is open at ${showPoint(place)}`);
  }
  const solid = firstValid(retryTolerances(flush, size), (tolerance) =>
    checkedSolid(boundaryByShells(soup, tolerance) ?? boundaryByRays(soup, tolerance, isOdd), tolerance),
  );
  return placedAt(solid ?? throwNoValidResult(), origin);
}

/** An end of an edge that an odd number of polygons share. */
function openPoint(soup: PolygonSoup, tolerance: number): number[] | undefined {
  const { points, ends, uses } = stitch(soup, tolerance);
  for (let edge = 0; edge < uses.columns; edge++) {
    if (uses.rowsOf(edge).length % 2 === 1) return pointAt(points, 3, ends[2 * edge]);
  }
  return undefined;
}
