// Convex polyhedra from points, and from half-spaces by polar duality (Preparata and Muller 1979). Cost: O(n log n).
import { hullOfPoints } from "../../hpc/from-hulls.ts";
import { flatten } from "../../hpc/walk.ts";
import { hull } from "../../hull/hull.ts";
import { dot, plusScaled, scaled, type Vector } from "../../maths/vector.ts";
import { boundaryOfLeaf } from "../../mesh/leaf-boundary.ts";
import { EMPTY_MESH, type Mesh } from "../../mesh/mesh.ts";
import { meetOfPlanes } from "../brep/planes.ts";

/** The points x with normals[i]·x ≤ heights[i]. They must be bounded, and `inside` must be well within them. */
export function meshOfHalfSpaces(
  normals: readonly Vector[],
  heights: readonly number[],
  inside: Vector,
): Mesh {
  const gaps = normals.map((normal, at) => heights[at] - dot(normal, inside));
  const dual = hull(Float64Array.from(normals.flatMap((normal, at) => scaled(normal, 1 / gaps[at]))), 3);
  if (dual.dim < 3) return EMPTY_MESH;
  const corners = dual.facets.map((planes) =>
    plusScaled(
      inside,
      meetOfPlanes(
        planes.map((at) => normals[at]),
        planes.map((at) => gaps[at]),
      ),
      1,
    ),
  );
  return meshOfHull(corners);
}

export function meshOfHull(points: readonly Vector[]): Mesh {
  const shape = hullOfPoints({ points: Float64Array.from(points.flat()), rn: 3 });
  return shape.dim < 3 ? EMPTY_MESH : boundaryOfLeaf(flatten(shape)[0].complex).bodies[0].mesh();
}
