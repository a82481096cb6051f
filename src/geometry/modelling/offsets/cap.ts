// The piece of a sphere at a corner of an offset: the convex hull of its rim and of a grid within, which is their
// Delaunay triangulation on the sphere. Invariant: it has every segment of the rim as an edge. Cost: O(n log n).
import { Frame } from "../../frames/frame.ts";
import { hull } from "../../hull/hull.ts";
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
} from "../../maths/vector.ts";
import { angleBetween, meanOf, type SurfaceBuilder } from "../brep/surface-builder.ts";
import { type Join, ROUND_STEP } from "../joins.ts";

/** The sides of a sphere's triangles are shorter than a circle's chords, since it is their diagonals that count. */
export const STEP = 0.6 * ROUND_STEP;

/** Unit vectors on rings, a step apart, that are well within a convex spherical polygon. */
function gridWithin(corners: readonly Vector[]): Vector[] {
  const { x, y, z } = Frame.at([0, 0, 0], meanOf(corners));
  const walls = corners
    .map((corner, at) => unit(cross(corners.at(at - 1)!, corner)))
    .map((wall) => scaled(wall, Math.sign(dot(wall, z))));
  const reach = corners.reduce((most, corner) => Math.max(most, angleBetween(corner, z)), 0);
  const grid: Vector[] = [];
  for (let polar = 0; polar < reach; polar += STEP) {
    const count = Math.max(1, Math.ceil((2 * Math.PI * Math.sin(polar)) / STEP));
    for (let k = 0; k < count; k++) {
      const around = plusScaled(
        scaled(x, Math.cos((2 * Math.PI * k) / count)),
        y,
        Math.sin((2 * Math.PI * k) / count),
      );
      const point = plusScaled(scaled(z, Math.cos(polar)), around, Math.sin(polar));
      if (walls.every((wall) => dot(wall, point) > STEP / 4)) grid.push(point);
    }
  }
  return grid;
}

/** Closes a ring of great arcs about a centre. Each arc ends where the next starts, and the cap runs back along them. */
export function addCap(surface: SurfaceBuilder, centre: Vector, arcs: readonly number[][], join: Join): void {
  const rim = arcs.flatMap((arc) => arc.slice(1)).toReversed();
  if (rim.length === 3) return surface.fan(rim);
  const directionOf = (vertex: number): Vector => unit(minus(surface.points[vertex], centre));
  const radius = length(minus(surface.points[rim[0]], centre));
  const grid = join === "round" ? gridWithin(arcs.map(([first]) => directionOf(first))) : [];
  const directions = [...rim.map(directionOf), ...grid];
  const { dim, corners, facets } = hull(Float64Array.from([...directions.flat(), 0, 0, 0]), 3);
  // Only a cap that is thinner than rounding loses corners.
  if (dim < 3 || corners.length <= directions.length) return surface.fan(rim);
  const vertices = [...rim, ...grid.map((direction) => surface.add(plusScaled(centre, direction, radius)))];
  const facing = dot(areaVector(directions.slice(0, rim.length)), meanOf(directions));
  for (const facet of facets) {
    if (facet.includes(directions.length)) continue;
    const isAlike = facing * dot(areaVector(facet.map((at) => directions[at])), directions[facet[0]]) > 0;
    surface.fan((isAlike ? facet : facet.toReversed()).map((at) => vertices[at]));
  }
}
