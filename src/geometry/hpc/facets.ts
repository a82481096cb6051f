// What a scanner would see of a shape, as triangles. An edge or a point is a triangle with repeated corners.
import { PlasmError } from "../../fl/error.ts";
import type { Complex } from "../convex/complex.ts";
import type { Hpc } from "./hpc.ts";
import { concatenate } from "../maths/points.ts";
import { flatten } from "./walk.ts";

/** Nine coordinates a triangle, for the parts whose dimension passes a test. */
export function facetsOf(shape: Hpc, takes: (dim: number) => boolean = () => true): Float64Array {
  if (shape.rn > 3)
    throw new PlasmError(`expected a shape in at most 3 dimensions, but it is in ${shape.rn}`);
  const parts = flatten(shape).filter(({ complex }) => takes(complex.dim));
  return concatenate(parts.map(({ complex }) => facetsOfComplex(complex)));
}

function cornersOf(complex: Complex): ArrayLike<number> {
  if (complex.dim === 0)
    return new Uint32Array((3 * complex.points.length) / complex.rn).map((_, at) => at / 3);
  const { triangles, edges } = complex.outline();
  if (complex.dim > 1) return triangles;
  return new Uint32Array(1.5 * edges.length).map(
    (_, at) => edges[2 * Math.floor(at / 3) + Math.min(at % 3, 1)],
  );
}

export function facetsOfComplex(complex: Complex): Float64Array {
  const { points, rn } = complex;
  const corners = cornersOf(complex);
  const facets = new Float64Array(3 * corners.length);
  for (let at = 0; at < corners.length; at++) {
    for (let axis = 0; axis < rn; axis++) facets[3 * at + axis] = points[rn * corners[at] + axis];
  }
  return facets;
}

/** The square of the distance from a point to the triangle that starts at `at`. */
export function squareToFacet(f: Float64Array, at: number, x: number, y: number, z: number): number {
  const [ux, uy, uz] = [f[at + 3] - f[at], f[at + 4] - f[at + 1], f[at + 5] - f[at + 2]];
  const [vx, vy, vz] = [f[at + 6] - f[at], f[at + 7] - f[at + 1], f[at + 8] - f[at + 2]];
  const [nx, ny, nz] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  let least = Infinity;
  let isAbove = true;
  for (let side = 0; side < 3; side++) {
    const from = at + 3 * side;
    const to = at + 3 * ((side + 1) % 3);
    const [ex, ey, ez] = [f[to] - f[from], f[to + 1] - f[from + 1], f[to + 2] - f[from + 2]];
    const [px, py, pz] = [x - f[from], y - f[from + 1], z - f[from + 2]];
    if (nx * (ey * pz - ez * py) + ny * (ez * px - ex * pz) + nz * (ex * py - ey * px) > 0) continue;
    isAbove = false;
    const along = Math.min(
      Math.max((px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0, 0),
      1,
    );
    least = Math.min(least, (px - along * ex) ** 2 + (py - along * ey) ** 2 + (pz - along * ez) ** 2);
  }
  if (!isAbove) return least;
  return (
    (nx * (x - f[at]) + ny * (y - f[at + 1]) + nz * (z - f[at + 2])) ** 2 / (nx * nx + ny * ny + nz * nz)
  );
}
