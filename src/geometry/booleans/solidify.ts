import { PlasmError } from "../../fl/error.ts";
import { placedAt } from "../hpc/placed-at.ts";
import { partitionPlane } from "../arrangements/arrangement-2d.ts";
import { leafInstances } from "../arrangements/leaf-instances.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import { segmentsOf } from "../arrangements/segments.ts";
import type { Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { changeParts, flatten } from "../hpc/walk.ts";
import { identity, mapPoints } from "../maths/affine.ts";
import { concatenate, pointAt, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { loopsOf, meshOfLoops } from "../mesh/loops.ts";
import { boundsOf, joinedMeshes, type Mesh, transformedMesh, type Triangles } from "../mesh/mesh.ts";
import { stitched } from "../mesh/seams.ts";
import { largestStretch, ownTolerance, solidInside } from "../mesh/solid.ts";
import { extentAt } from "../spatial/aabb.ts";
import { union } from "./boolean.ts";
import { inheritedProperties, warnOfIgnoredParts } from "./operands.ts";
import { PlaneFrame } from "./plane-frame.ts";

/** What a closed outline or surface encloses, by the even-odd rule. A solid encloses itself. */
export function solidify(shape: Hpc): Hpc {
  const { dim, rn } = shape;
  if (shape.isEmpty) return shape;
  warnOfIgnoredParts([shape]);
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
  const { surface, origin, tolerance } = surfaceOf(shape);
  const closed = stitched(surface, tolerance, false);
  if (closed.open.length > 0) {
    const place = pointAt(closed.points, 3, closed.open[0]).map((x, axis) => x + origin[axis]);
    throw new PlasmError(
      `expected a closed surface, but it is open at ${showPoint(place)}. REPAIR closes small holes`,
    );
  }
  return placedAt(solidInside(closed, tolerance, "odd"), origin);
}

/** The triangles of a shape's surfaces, about an origin near them. */
function surfaceOf(shape: Hpc): { surface: Triangles; origin: Float64Array; tolerance: number } {
  const leaves = leafInstances([shape], 2, meshOfSurface, ({ faceOf }) => faceOf.length);
  const [{ leaf: first, map: place }] = leaves;
  const origin = localOrigin(
    mapPoints(place, first.points.subarray(0, 3), 3),
    extentAt(boundsOf(first.points), 0) * largestStretch(place),
  );
  const surface = joinedMeshes(
    leaves.map(({ leaf, map }) =>
      transformedMesh(leaf, { ...map, shift: map.shift.map((x, axis) => x - origin[axis]) }),
    ),
  );
  const far = leaves.reduce(
    (most, { leaf, map }) => Math.max(most, maxAbsCoordinate(leaf.points) * largestStretch(map)),
    0,
  );
  const tolerance = Math.max(
    ownTolerance(surface.points),
    flushTolerance(0, Math.max(far, Math.hypot(...origin))),
  );
  return { surface, origin, tolerance };
}

function meshOfSurface(complex: Complex): Mesh {
  const { points, rn, cells } = complex.convex();
  return meshOfLoops(loopsOf(rn === 3 ? points : mapPoints(identity(3), points, rn), cells));
}
