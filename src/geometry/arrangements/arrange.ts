import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { Hpc } from "../hpc/hpc.ts";
import { occurrences } from "../hpc/walk.ts";
import { isNatural } from "../lar/convert.ts";
import { outerFacets } from "../lar/subcomplex.ts";
import { upTo } from "../maths/points.ts";
import { partitionPlane } from "./arrangement-2d.ts";
import { partitionSpace } from "./arrangement-3d.ts";
import { bodiesOf } from "./bodies.ts";
import { mergeCoplanar } from "./merge-coplanar.ts";
import { larOfPlane } from "./planar-regions.ts";
import { segmentsOf } from "./segments.ts";
import { placedAt } from "../hpc/placed-at.ts";
import { arrangePlane } from "./arrange-plane.ts";

/** The bounded cells into which a shape's faces cut space. */
export function arrangeSpace(shape: Hpc): Hpc {
  if (shape.isEmpty) return Hpc.empty(3);
  if (shape.rn !== 3) throw new PlasmError(`expected a shape in 3 dimensions, but it is in ${shape.rn}`);
  const bodies = bodiesOf([shape]);
  return placedAt(mergeCoplanar(partitionSpace(bodies)).lar, bodies.origin);
}

/** The bounded cells of a shape's arrangement. One solid chain complex is its own arrangement. */
export function innerCells(shape: Hpc): Hpc {
  if (shape.isEmpty) return shape;
  if (shape.leafCount === 1 && shape.dim === shape.rn) {
    const [{ part }] = occurrences(shape);
    if (part.form.kind === "leaf" && isNatural(part.form.complex)) return shape;
  }
  requireArrangeable(shape);
  return shape.rn === 2 ? arrangePlane(shape) : arrangeSpace(shape);
}

/** Each bounded cell as a shape. */
export function atoms(shape: Hpc): Hpc[] {
  const [only] = occurrences(innerCells(shape));
  if (only?.part.form.kind !== "leaf") return [];
  const { complex } = only.part.form;
  checkLimit("sequence", complex.cellCount);
  return upTo(complex.cellCount).map((cell) =>
    Hpc.leaf(complex.select([cell]))
      .placed(only.map)
      .tagged(only.properties),
  );
}

/** The outer boundary of each connected component of an arrangement, facing out. */
export function outerBoundaries(shape: Hpc): Hpc {
  const cells = innerCells(shape);
  if (cells.isEmpty) return cells;
  requireArrangeable(cells);
  if (cells.rn === 2) {
    const { wireframe, origin, tolerance } = segmentsOf([cells]);
    const partition = partitionPlane(wireframe, tolerance);
    const regionOf = partition.regionOf.map((region, side) => (partition.outer[side] ? -1 : region));
    return placedAt(outerFacets(larOfPlane({ ...partition, regionOf })), origin);
  }
  const bodies = bodiesOf([cells]);
  const partition = partitionSpace(bodies);
  const { shellOf, volumes } = partition.shells;
  const cellOf = partition.cellOf.map((cell, side) => (volumes[shellOf[side]] > 0 ? cell : -1));
  return placedAt(outerFacets(mergeCoplanar({ ...partition, cellOf }).lar), bodies.origin);
}

function requireArrangeable({ rn }: Hpc): void {
  if (rn !== 2 && rn !== 3) throw new PlasmError(`expected a shape in 2 or 3 dimensions, but it is in ${rn}`);
}
