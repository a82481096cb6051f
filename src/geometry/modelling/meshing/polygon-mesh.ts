// Operations on the faces of surfaces and on the boundaries of solids alike.
import type { Cell } from "../../convex/complex.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { changeByProperties } from "../../hpc/by-properties.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { flatten, gather } from "../../hpc/walk.ts";
import { union } from "../../booleans/boolean.ts";
import { pack } from "../../maths/points.ts";
import type { Vector } from "../../maths/vector.ts";
import type { Triangles } from "../../mesh/mesh.ts";
import { solidInside } from "../../mesh/solid.ts";

export interface PolygonMesh {
  readonly vertices: Vector[];
  readonly faces: readonly Cell[];
}

/** Changes the parts of each dimension together. Colours and building kinds stay. */
export function changeByDimension(shape: Hpc, change: (parts: Hpc) => Hpc): Hpc {
  return changeByProperties(shape, (parts) => {
    const leaves = flatten(parts).map(({ complex }) => Hpc.leaf(complex));
    const groups = [3, 2, 1, 0].map((dim) => Hpc.group(leaves.filter((leaf) => leaf.dim === dim)));
    return gather(groups.filter(({ isEmpty }) => !isEmpty).map(change), shape.rn);
  });
}

/** Several solids as one, since faces inside another are no part of the boundary. Anything else as it is. */
export function fused(shape: Hpc): Hpc {
  return shape.dim === 3 && shape.leafCount > 1 ? union([shape]) : shape;
}

export function trianglesOf({ vertices, faces }: PolygonMesh): Triangles {
  const triangles = faces.flatMap((face) =>
    face.slice(2).flatMap((last, at) => [face[0], face[at + 1], last]),
  );
  return { points: pack(vertices).points, triangles: Int32Array.from(triangles) };
}

/** Flat convex polygons as a surface, or as the solid that they bound, whichever the source was. */
export function shapeLikeSource({ dim, rn }: Hpc, mesh: PolygonMesh): Hpc {
  if (dim === 3) return Hpc.leaf(solidInside(trianglesOf(mesh)));
  const { points } = pack(mesh.vertices.map((vertex) => vertex.slice(0, rn)));
  return Hpc.leaf(ConvexComplex.compact(2, rn, points, mesh.faces));
}
