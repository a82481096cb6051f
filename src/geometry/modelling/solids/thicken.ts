// A surface as a solid: each triangle is copied to both sides, and the rims are walled. The copies are joined as the
// surface's double cover, so it need not be oriented, or even orientable. A vertex moves to where the planes of its
// faces, moved by half the thickness, meet best in least squares, so creases are mitred.
// Cost: linear in the triangles, and the fusing.
import { PlasmError } from "../../../fl/error.ts";
import { warn } from "../../../fl/warnings.ts";
import { requireSpace, showPoint } from "../../curves/chains.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { flatten, vertexCount } from "../../hpc/walk.ts";
import { UnionFind } from "../../maths/union-find.ts";
import {
  areaVector,
  cross,
  dot,
  length,
  minus,
  plusScaled,
  scaled,
  unit,
  type Vector,
  vectorsOf,
} from "../../maths/vector.ts";
import { adjacencyOf } from "../../mesh/adjacency.ts";
import { joinedTriangles, nextSide, triangleOf, type Triangles } from "../../mesh/mesh.ts";
import { stitched } from "../../mesh/seams.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { isFlat } from "../../regions/flat-region.ts";
import { prismOn } from "./extrude.ts";
import { buildByProperties } from "./profile.ts";
import { checkSkin, Skin, Workspace } from "./skin.ts";

/** The longest mitre, as a multiple of half the thickness. */
const MITRE_LIMIT = 10;
/** The weight that holds a vertex to its mean normal, in directions in which its faces hardly differ. */
const DAMPING = 1e-3;

interface Facet {
  readonly normal: Vector;
  /** Its angle at the vertex. */
  readonly weight: number;
}

/** The d that best gives normal · d = 1 for all, by iterated Tikhonov regularisation from the mean normal. */
function mitreOf(facets: readonly Facet[]): Vector {
  const total = facets.reduce((sum, { weight }) => sum + weight, 0);
  const sumOf = (factor: (normal: Vector) => number): Vector =>
    facets.reduce<Vector>(
      (sum, { normal, weight }) => plusScaled(sum, normal, (factor(normal) * weight) / total),
      [0, 0, 0],
    );
  const mean = sumOf(() => 1);
  if (!(length(mean) > 0)) return [0, 0, 0];
  const [a, b, c] = [0, 1, 2].map((axis) =>
    plusScaled(
      sumOf((normal) => normal[axis]),
      [+(axis === 0), +(axis === 1), +(axis === 2)],
      DAMPING,
    ),
  );
  const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
  const determinant = dot(a, adjugate[0]);
  let offset = unit(mean);
  for (let pass = 0; pass < 8; pass++) {
    const right = scaled(plusScaled(mean, offset, DAMPING), 1 / determinant);
    offset = [dot(adjugate[0], right), dot(adjugate[1], right), dot(adjugate[2], right)];
  }
  return offset;
}

function trianglesOf(surface: Hpc): Triangles {
  const parts = flatten(surface).map(({ complex }) => {
    if (complex.dim !== 2)
      throw new PlasmError(
        "expected a surface alone, but it has edges or points beside it. PIPE thickens edges",
      );
    return { points: complex.points, triangles: Int32Array.from(complex.outline().triangles) };
  });
  const all = joinedTriangles(parts);
  const { points, triangles } = stitched(all, toleranceFor(all.points, 3), false);
  // Parts that touch each bring the face between them.
  const seen = new Set<string>();
  const isFirst = Array.from({ length: triangles.length / 3 }, (_, at) => {
    const key = triangles
      .slice(3 * at, 3 * at + 3)
      .sort()
      .join();
    return !seen.has(key) && Boolean(seen.add(key));
  });
  return { points, triangles: triangles.filter((_, corner) => isFirst[triangleOf(corner)]) };
}

function thickenCurved(surface: Hpc, half: number): Hpc {
  const { points, triangles } = trianglesOf(surface);
  const vertices = vectorsOf(points);
  const at = (corner: number): Vector => vertices[triangles[corner]];
  const cornersOf = (triangle: number): number[] => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  const space = new Workspace(vertices, half);
  const areas = Array.from({ length: triangles.length / 3 }, (_, triangle) =>
    areaVector(cornersOf(triangle).map(at)),
  );

  // Corner c has the copies 2c in front and 2c + 1 behind. Those that become one vertex are a fan.
  const { along, ring } = adjacencyOf(triangles);
  const isRim = (side: number): boolean => ring[side] === side || ring[ring[side]] !== side;
  const fans = new UnionFind(2 * triangles.length);
  ring.forEach((other, side) => {
    if (isRim(side) || other < side) return;
    const flip = Number(along[side] === along[other]);
    const [start, end] = flip ? [other, nextSide(other)] : [nextSide(other), other];
    for (const back of [0, 1]) {
      fans.join(2 * side + back, 2 * start + (back ^ flip));
      fans.join(2 * nextSide(side) + back, 2 * end + (back ^ flip));
    }
  });
  const facets = new Map<number, Facet[]>();
  for (let copy = 0; copy < 2 * triangles.length; copy++) {
    const [corner, fan] = [copy >> 1, fans.find(copy)];
    const [u, v] = [nextSide(corner), nextSide(nextSide(corner))].map((other) =>
      minus(at(other), at(corner)),
    );
    const area = areas[triangleOf(corner)];
    if (!facets.has(fan)) facets.set(fan, []);
    if (length(area) > space.tolerance * (length(u) + length(v)))
      facets
        .get(fan)!
        .push({ normal: scaled(unit(area), copy & 1 ? -1 : 1), weight: Math.atan2(length(area), dot(u, v)) });
  }

  const skin = new Skin(space);
  const moved = new Map<number, { point: Vector; vertex: number }>();
  let sharp: Vector | undefined;
  for (const [fan, around] of facets) {
    const offset = mitreOf(around);
    if (length(offset) > MITRE_LIMIT) sharp ??= at(fan >> 1);
    const point = plusScaled(at(fan >> 1), offset, half * Math.min(1, MITRE_LIMIT / length(offset)));
    moved.set(fan, { point, vertex: skin.vertex(point) });
  }
  if (sharp) warn(`the surface folds so sharply at ${showPoint(sharp)} that the solid is thinner there`);
  const copyOf = (corner: number, back: number): { point: Vector; vertex: number } =>
    moved.get(fans.find(2 * corner + back))!;

  // Where the thickness passes the radius of curvature, a copy turns over and would cancel what is around it.
  const overturned: Vector[][] = [];
  areas.forEach((area, triangle) => {
    const corners = cornersOf(triangle);
    const [front, back] = [0, 1].map((side) => corners.map((corner) => copyOf(corner, side)));
    skin.triangle(front[0].vertex, front[1].vertex, front[2].vertex);
    skin.triangle(back[2].vertex, back[1].vertex, back[0].vertex);
    corners.forEach((side, k) => {
      const next = (k + 1) % 3;
      if (isRim(side)) skin.quad(back[k].vertex, back[next].vertex, front[next].vertex, front[k].vertex);
    });
    for (const copies of [front, back]) {
      const copy = copies.map(({ point }) => point);
      if (dot(areaVector(copy), area) < 0) overturned.push([...copy, ...corners.map(at)]);
    }
  });
  return space.solid([skin.body(), ...overturned.flatMap((corners) => space.hull(corners))]);
}

export function thicken(surface: Hpc, thickness: number): Hpc {
  if (thickness === 0) return Hpc.empty(3);
  requireSpace(surface.rn);
  checkSkin(2 * vertexCount(surface));
  const build = (parts: Hpc): Hpc =>
    isFlat(parts) ? prismOn(parts, -thickness / 2, thickness / 2) : thickenCurved(parts, thickness / 2);
  return buildByProperties(surface, build);
}
