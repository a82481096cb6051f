// Solids grown, shrunk and hollowed. A convex solid whose faces only move is an intersection of half-spaces.
// Any other is the positive part of its raw offset (raw-offset.ts).
import { PlasmError } from "../../../fl/error.ts";
import { warn } from "../../../fl/warnings.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { dot, length, minus, plusScaled, scaled, type Vector, vectorOf } from "../../maths/vector.ts";
import { OPERATIONS } from "../../mesh/combine.ts";
import { boundsOf, EMPTY_MESH, heightAbove, type Mesh } from "../../mesh/mesh.ts";
import { combineAll, combinePair } from "../../mesh/n-ary.ts";
import { resolveSurface } from "../../mesh/resolve.ts";
import { ownTolerance } from "../../mesh/solid.ts";
import { extentAt } from "../../spatial/aabb.ts";
import { changeSolids } from "../brep/change-solids.ts";
import { cyclesOf, type Face, Polyhedron, SMOOTH_TURN } from "../brep/polyhedron.ts";
import { facesIn } from "../brep/selection.ts";
import { meanOf, SurfaceBuilder } from "../brep/surface-builder.ts";
import { type Join, MITRE_LIMIT } from "../joins.ts";
import { nearestOnTriangle } from "../queries/triangles.ts";
import { meshOfHalfSpaces, meshOfHull } from "./convex.ts";
import { inHalves } from "./in-halves.ts";
import { endsSquare, type Offsetting, RawOffset } from "./raw-offset.ts";

/** A solid would be lost in the rounding of an offset by more than so many times its size. */
const MOST_GROWTH = 1e5;

/** Undefined if the solid is not convex, or the result needs more than its planes. */
function convexOffset(solid: Polyhedron, offsetting: Offsetting, size: number): Mesh | undefined {
  const { distance, join, fixed } = offsetting;
  const { points, faces, sides, fans } = solid;
  if (distance > 0 && join !== "mitre") return undefined;
  if (
    fans.length - sides.length / 2 + faces.length !== 2 ||
    solid.mesh.faceOf.length !== 2 * points.length - 4
  )
    return undefined;
  if (sides.some((side) => side.turn < 0 || endsSquare(side, offsetting))) return undefined;
  const normals = faces.map(({ normal }) => normal);
  const heights = faces.map(
    (face) => dot(face.normal, face.sides[0].from) + (fixed.has(face) ? 0 : distance),
  );
  const bounds = boundsOf(solid.mesh.points);
  const centres = [meanOf([vectorOf(bounds), vectorOf(bounds.subarray(3))]), meanOf(points)];
  const inside = centres.find((centre) =>
    normals.every((normal, at) => heights[at] - dot(normal, centre) > size / 1000),
  );
  if (!inside) return undefined;
  const mesh = meshOfHalfSpaces(normals, heights, inside);
  const growth = boundsOf(mesh.points).map((x, at) => Math.abs(x - bounds[at]));
  return distance > 0 && Math.max(...growth) > (MITRE_LIMIT * distance) / 2 ? undefined : mesh;
}

function offsetMesh(solid: Polyhedron, offsetting: Offsetting): Mesh {
  const { distance, fixed } = offsetting;
  const bounds = boundsOf(solid.mesh.points);
  const size = extentAt(bounds, 0);
  if (Math.abs(distance) < 1e3 * solid.tolerance)
    throw new PlasmError(
      `${Math.abs(distance)} is too small to tell from 0 on this solid: the least is ${Number((1e3 * solid.tolerance).toPrecision(2))}`,
    );
  if (distance > MOST_GROWTH * size)
    throw new PlasmError(
      `the distance ${distance} would pass the limit of ${MOST_GROWTH} times the solid's size`,
    );
  const narrowest = Math.min(...minus(vectorOf(bounds.subarray(3)), vectorOf(bounds)));
  if (fixed.size === 0 ? -2 * distance >= narrowest : -distance > 2 * size && fixed.size < solid.faces.length)
    return EMPTY_MESH;
  const convex = convexOffset(solid, offsetting, size);
  if (convex) return convex;
  const raw = new RawOffset(solid, offsetting);
  const surface = raw.build();
  const tolerance = Math.max(solid.tolerance, ownTolerance(surface.points));
  const { mesh } = resolveSurface(surface, tolerance);
  if (raw.detached.size === 0) return mesh;
  const slabs = Array.from(raw.detached, ({ normal, sides }) =>
    meshOfHull(sides.flatMap(({ from }) => [from, plusScaled(from, normal, distance)])),
  );
  const fused = inHalves(
    slabs.filter(({ points }) => points.length > 0),
    ({ points }) => vectorOf(points),
    (a, b) => combinePair(a, b, OPERATIONS.union, tolerance),
  );
  return combinePair(
    mesh,
    fused ?? EMPTY_MESH,
    distance > 0 ? OPERATIONS.union : OPERATIONS.difference,
    tolerance,
  );
}

/** Grown, or shrunk if the distance is negative. */
export function offsetSolid(shape: Hpc, distance: number, join: Join): Hpc {
  if (distance === 0 || shape.isEmpty) return shape;
  return changeSolids(shape, (solid) => {
    const result = solid.shapeOf(offsetMesh(solid, { distance, join, fixed: new Set() }));
    if (result.isEmpty)
      warn(
        `the solid at ${solid.show(solid.points[0])} is nowhere thicker than ${-2 * distance}, so nothing is left of it`,
      );
    return result;
  });
}

function reaches({ planes }: Mesh, { normal, sides }: Face, tolerance: number): boolean {
  const point = Float64Array.from(sides[0].from);
  for (let face = 0; face < planes.length / 4; face++) {
    const own: Vector = vectorOf(planes.subarray(4 * face));
    if (length(minus(own, normal)) < 1e-5 && Math.abs(heightAbove(planes, face, point, 0)) < 1e4 * tolerance)
      return true;
  }
  return false;
}

/** The hole through a wall: the faces of the cavity that lie behind a face of the solid, extruded out to it. */
function holeBehind(solid: Polyhedron, face: Face, cavity: Polyhedron, thickness: number): Mesh {
  const builder = new SurfaceBuilder();
  const isBehind = (inner: Face): boolean =>
    length(minus(inner.normal, face.normal)) < 1e-5 &&
    inner.triangles.some((triangle) => {
      const point = plusScaled(meanOf(cavity.cornersOf(triangle)), face.normal, thickness);
      return face.triangles.some(
        (own) => length(minus(nearestOnTriangle(solid.cornersOf(own), point), point)) < thickness / 1000,
      );
    });
  const [top, bottom] = [{ normal: face.normal }, { normal: scaled(face.normal, -1) }];
  for (const inner of cavity.faces.filter(isBehind)) {
    for (const loop of cyclesOf(inner.sides, ({ next }) => next)) {
      const [low, high] = [0, thickness].map((height) => {
        const ring = loop.map(({ from }) => builder.add(plusScaled(from, face.normal, height)));
        return [...ring, ring[0]];
      });
      builder.strip(low, high);
      builder.path(top, high);
      builder.path(bottom, low.toReversed());
    }
  }
  return resolveSurface(builder.build(), solid.tolerance).mesh;
}

/** Walls go on to the plane of an open face. But where they curve into that plane, a hole is cut square through them. */
function cavityOf(solid: Polyhedron, open: ReadonlySet<Face>, thickness: number): Mesh {
  const isCut = ({ sides }: Face): boolean =>
    sides.some(({ turn }) => Math.abs(turn) <= SMOOTH_TURN) && !sides.some(({ twin }) => open.has(twin.face));
  const cut = [...open].filter(isCut);
  const fixed = new Set([...open].filter((face) => !isCut(face)));
  const cavity = offsetMesh(solid, { distance: -thickness, join: "mitre", fixed });
  if (cut.length === 0) return cavity;
  const inner = new Polyhedron(cavity, solid.origin, solid.tolerance);
  const holes = cut.map((face) => holeBehind(solid, face, inner, thickness));
  return combineAll([cavity, ...holes], OPERATIONS.union, solid.tolerance);
}

/** Hollowed inward, with mitred corners, and open at its faces that lie in `open`. */
export function shell(shape: Hpc, open: Hpc, thickness: number): Hpc {
  if (thickness === 0 || shape.isEmpty) return shape;
  let opened = 0;
  const result = changeSolids(shape, (solid) => {
    const fixed = new Set(facesIn(solid, open));
    opened += fixed.size;
    if (fixed.size === solid.faces.length) {
      warn("every face is open, so no wall is left");
      return solid.shapeOf(EMPTY_MESH);
    }
    const cavity = cavityOf(solid, fixed, thickness);
    if (solid.shapeOf(cavity).isEmpty) {
      warn(
        `walls ${thickness} thick leave no hollow in the solid at ${solid.show(solid.points[0])}, so it stays full`,
      );
      return undefined;
    }
    const shut = [...fixed].find((face) => !reaches(cavity, face, solid.tolerance));
    if (shut)
      warn(`walls ${thickness} thick leave no opening in the face at ${solid.show(shut.sides[0].from)}`);
    return solid.shapeOf(combinePair(solid.mesh, cavity, OPERATIONS.difference, solid.tolerance));
  });
  if (opened === 0 && !open.isEmpty)
    warn("no face of the solid lies in the shape of the openings, so the shell is closed");
  return result;
}
