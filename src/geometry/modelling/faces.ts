// The natural faces of a surface, or of a solid's boundary.
import { PlasmError } from "../../fl/error.ts";
import { requireSpace } from "../curves/chains.ts";
import { Frame } from "../frames/frame.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { larOf } from "../lar/convert.ts";
import type { Lar } from "../lar/lar.ts";
import { directedEdges } from "../lar/triangulate.ts";
import { upTo } from "../maths/points.ts";
import { cross, dot, minus, plusScaled, scaled, unit, type Vector, vectorOf } from "../maths/vector.ts";
import { boundary } from "../topology/boundary.ts";

export type Side = readonly [from: Vector, to: Vector];

/** As `unit`, for a vector whose square may be out of range. */
export function unitOf([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

export function requireFaces({ dim, rn, isEmpty }: Hpc): void {
  requireSpace(rn);
  if (!isEmpty && dim < 2)
    throw new PlasmError(`expected a surface or a solid, but got ${dim === 0 ? "points" : "curves"}`);
}

/** A complex whose 2-cells are the faces, in the order of CELLFRAMES. Those of a solid face outward. */
export function facesOf(shape: Hpc): Lar {
  requireFaces(shape);
  return larOf(shape.dim === 3 ? boundary(shape) : shape);
}

export function vertexOf({ points, rn }: Pick<Lar, "points" | "rn">, vertex: number): Vector {
  return vectorOf(points.subarray(rn * vertex, rn * vertex + rn));
}

export function sidesOfFace(lar: Lar, face: number): Side[] {
  return directedEdges(lar, face).map(([from, to]) => [vertexOf(lar, from), vertexOf(lar, to)]);
}

/** At the centroid of a flat face, which may be concave and have holes, with z along its normal. */
export function frameOfFace(sides: readonly Side[]): Frame {
  const [[apex]] = sides;
  const areas = sides.map(([from, to]) => cross(minus(from, apex), minus(to, apex)));
  const total = areas.reduce((sum, area) => plusScaled(sum, area, 1));
  const square = dot(total, total);
  if (square === 0) return Frame.WORLD.movedTo(apex);
  const offset = sides.reduce<Vector>(
    (sum, [from, to], at) =>
      plusScaled(sum, plusScaled(minus(from, apex), minus(to, apex), 1), dot(areas[at], total) / square / 3),
    [0, 0, 0],
  );
  // Rounding must not choose the x axis of a level face.
  const normal = unit(total);
  const isLevel = Math.hypot(normal[0], normal[1]) < 1e-9;
  return Frame.at(plusScaled(apex, offset, 1), isLevel ? scaled([0, 0, 1], normal[2]) : normal);
}

export function cellFrames(shape: Hpc): Frame[] {
  const lar = facesOf(shape);
  return upTo(shape.isEmpty ? 0 : lar.count(2)).map((face) => {
    const frame = frameOfFace(sidesOfFace(lar, face));
    return shape.rn === 2 ? Frame.WORLD.movedTo(frame.origin) : frame;
  });
}
