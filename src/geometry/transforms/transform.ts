import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { shapeOfHulls } from "../hpc/from-hulls.ts";
import { Hpc } from "../hpc/hpc.ts";
import { changeParts } from "../hpc/walk.ts";
import { hull } from "../hull/hull.ts";
import { type Affine, identity, isInvertible, mapPoints } from "../maths/affine.ts";
import { scaling } from "../maths/affine-maps.ts";
import { toleranceFor } from "../maths/tolerance.ts";

/** What an affine map does to shapes. A singular one flattens each cell to the hull of its image. */
export function transformer(map: Affine): (shape: Hpc) => Hpc {
  if (isInvertible(map)) return (shape) => shape.placed(map);
  return (shape) => {
    const rn = Math.max(map.n, shape.rn);
    return changeParts(shape, rn, (complex) =>
      flattened(complex, rn, (points) => mapPoints(map, points, shape.rn)),
    );
  };
}

export function embed(shape: Hpc, added: number): Hpc {
  checkLimit("dimension", shape.rn + added);
  return added === 0 ? shape : shape.placed(identity(shape.rn + added));
}

/** Drops the last coordinates, cell by cell. */
export function project(shape: Hpc, dropped: number): Hpc {
  if (dropped === 0) return shape;
  const rn = shape.rn - dropped;
  if (shape.isEmpty) return Hpc.empty(Math.max(rn, 0));
  if (rn < 1)
    throw new PlasmError(
      `expected to drop fewer coordinates than the shape's ${shape.rn}, but got ${dropped}`,
    );
  return changeParts(shape, rn, (complex) =>
    flattened(complex, rn, (points) => points.filter((_, at) => at % shape.rn < rn)),
  );
}

/** Perspective from the origin of `rn`-space: the other coordinates times `distance` over the last. */
export function perspective(shape: Hpc, rn: number, distance: number): Hpc {
  if (shape.isEmpty) return Hpc.empty(rn - 1);
  if (shape.rn !== rn)
    throw new PlasmError(`expected a shape in ${rn} dimensions, but got one in ${shape.rn}`);
  const image = (points: Float64Array): Float64Array =>
    points
      .map((value, at) => {
        const depth = points[at - (at % rn) + rn - 1];
        if (depth === 0)
          throw new PlasmError(
            `a vertex has 0 for coordinate ${rn}, so it has no image; move the shape along that axis`,
          );
        return (value * distance) / depth;
      })
      .filter((_, at) => at % rn < rn - 1);
  return changeParts(shape, rn - 1, (complex) => flattened(complex, rn - 1, image));
}

export function mirror(shape: Hpc, axis: number): Hpc {
  return Hpc.group([shape, shape.placed(scaling([axis], [-1]))]);
}

/** The image of each cell under a map that keeps it convex but may lower its dimension. */
function flattened(complex: Complex, rn: number, image: (points: Float64Array) => Float64Array): Hpc {
  const source = complex.convex();
  const points = image(source.points);
  // A cell projected edge on is as thick as the rounding error of its source.
  const hulls = source.cells.map((cell) =>
    hull(
      points,
      rn,
      cell,
      toleranceFor(points, rn, cell) + 1e-5 * toleranceFor(source.points, source.rn, cell),
    ),
  );
  return shapeOfHulls({ points, rn }, hulls);
}
