// Random solids whose faces meet at any angle, and measures of them that owe nothing to the nodes under test.
import fc from "fast-check";
import { facetsOf } from "../../src/geometry/hpc/facets.ts";
import { Frame } from "../../src/geometry/frames/frame.ts";
import { cross, dot, minus, unit, vectorsOf } from "../../src/geometry/maths/vector.ts";
import { CUBOID, DIFFERENCE, JOIN, MK, ORIENT, UNION } from "../../src/index.ts";
import { between, directions, vectors } from "./random-shapes.ts";
import { wasm } from "./random-solids.ts";

const OCTAHEDRON = [0, 1, 2].flatMap((k) =>
  [-3, 3].map((x) => [0, 1, 2].map((axis) => (axis === k ? x : 0))),
);

/** Octahedra with their corners moved, so that four faces meet unevenly at each. */
export const convexSolids = fc.tuple(...OCTAHEDRON.map(() => vectors(0.8))).map((shifts) => {
  const corners = OCTAHEDRON.map((corner, at) => corner.map((x, k) => x + shifts[at][k]));
  return { solid: JOIN(corners.map((corner) => MK(corner))), peer: () => wasm.Manifold.hull(corners) };
});

/** A box with a turned box added or taken away. */
export const notchedSolids = fc
  .tuple(vectors(1), directions, between(1.5, 3), fc.boolean())
  .map(([shift, normal, side, isAdded]) => {
    const frame = Frame.at(
      shift.map((x) => x + 2.003),
      normal,
    );
    const [body, tool] = [CUBOID([4, 4, 3]), ORIENT(frame)(CUBOID([side, side + 1, 3]))];
    const matrix = [frame.x, frame.y, frame.z].flatMap((axis) => [...axis, 0]).concat(frame.origin, 1);
    return {
      solid: (isAdded ? UNION : DIFFERENCE)([body, tool]),
      peer: () =>
        wasm.Manifold.cube([4, 4, 3])[isAdded ? "add" : "subtract"](
          wasm.Manifold.cube([side, side + 1, 3]).transform(matrix),
        ),
    };
  });

export function trianglesOf(solid) {
  const corners = vectorsOf(facetsOf(solid));
  return Array.from({ length: corners.length / 3 }, (_, at) => corners.slice(3 * at, 3 * at + 3));
}

export const normalOf = ([a, b, c]) => unit(cross(minus(b, a), minus(c, a)));

/** What Steiner's formula gives for a convex solid of manifold-3d, grown by a ball. */
export function steiner(peer, radius) {
  const { vertProperties, triVerts } = peer.getMesh();
  const points = vectorsOf(Float64Array.from(vertProperties));
  const normals = new Map();
  let curvature = 0;
  for (let at = 0; at < triVerts.length; at += 3) {
    const corners = [...triVerts.subarray(at, at + 3)];
    const normal = normalOf(corners.map((corner) => points[corner]));
    corners.forEach((from, k) => {
      const to = corners[(k + 1) % 3];
      const other = normals.get(`${to} ${from}`);
      normals.set(`${from} ${to}`, normal);
      if (other)
        curvature +=
          (Math.hypot(...minus(points[to], points[from])) *
            Math.atan2(Math.hypot(...cross(normal, other)), dot(normal, other))) /
          2;
    });
  }
  return (
    peer.volume() + peer.surfaceArea() * radius + curvature * radius ** 2 + (4 / 3) * Math.PI * radius ** 3
  );
}

/** A convex solid with each face moved out, as manifold-3d cuts it from a large box. */
export function withFacesMoved(solid, distance) {
  return trianglesOf(solid).reduce(
    (peer, triangle) => {
      const normal = normalOf(triangle);
      return peer.trimByPlane(
        normal.map((x) => -x),
        -dot(normal, triangle[0]) - distance,
      );
    },
    wasm.Manifold.cube([40, 40, 40], true),
  );
}
