// Between the surfaces of a shape and one list of triangles.
import { placedAt } from "../../hpc/placed-at.ts";
import { leafInstances } from "../../arrangements/leaf-instances.ts";
import type { Complex } from "../../convex/complex.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { box } from "../../hpc/measure.ts";
import { mapPoints } from "../../maths/affine.ts";
import { determinant } from "../../maths/determinant.ts";
import { upTo } from "../../maths/points.ts";
import { flushTolerance, localOrigin } from "../../maths/tolerance.ts";
import { areaVector } from "../../maths/vector.ts";
import { joinedTriangles, keepUsed, reversed, type Triangles } from "../../mesh/mesh.ts";
import { cornerAt } from "./crossings.ts";

/** An origin near a shape of 3-space, its longest side, and what rounding may have done to it. */
export function scaleOf(shape: Hpc): { origin: Float64Array; size: number; tolerance: number } {
  const { min, max } = box(shape)!;
  const size = Math.max(...max.map((high, axis) => high - min[axis]));
  const far = Math.max(...[...min, ...max].map(Math.abs));
  return { origin: localOrigin(Float64Array.from(min), size), size, tolerance: flushTolerance(size, far) };
}

/** The triangles that draw each leaf of one dimension, 2 or 3, about an origin. Leaves share no vertex. */
export function trianglesIn(shape: Hpc, dim: number, origin: Float64Array): Triangles {
  const drawn = (complex: Complex): Triangles & { rn: number } => ({
    points: complex.points,
    rn: complex.rn,
    triangles: new Int32Array(complex.dim === dim ? complex.outline().triangles : []),
  });
  const leaves = leafInstances([shape], dim, drawn, ({ triangles }) => triangles.length / 3);
  return joinedTriangles(
    leaves.map(({ leaf, map }) => {
      const local = { ...map, shift: map.shift.map((x, axis) => x - origin[axis]) };
      const isMirrored = determinant(map.linear.slice(), 3) < 0;
      const triangles = isMirrored ? reversed(leaf.triangles) : leaf.triangles.slice();
      return { points: keepUsed(mapPoints(local, leaf.points, leaf.rn), 3, triangles), triangles };
    }),
  );
}

/** Those of some triangles that have an area, as a surface. */
export function surfaceOf(surface: Triangles, origin: Float64Array): Hpc {
  const { points, triangles } = surface;
  const cells = upTo(triangles.length / 3)
    .filter((at) => areaVector([0, 1, 2].map((k) => cornerAt(surface, 3 * at + k))).some(Boolean))
    .map((at) => Array.from(triangles.subarray(3 * at, 3 * at + 3)));
  return placedAt(ConvexComplex.compact(2, 3, points, cells), origin);
}
