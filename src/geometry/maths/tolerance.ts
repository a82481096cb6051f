import { PlasmError } from "../../fl/error.ts";
import type { Indices } from "./points.ts";

/** Features closer than this share of a part's size coincide. */
const OF_SIZE = 1e-10;
/** The error of a few dozen roundings, as a share of a coordinate. */
const OF_POSITION = 2 ** -46;

/** The largest magnitude among some coordinates. Their fourth powers must stay within floating point. */
export function maxAbsCoordinate(coordinates: ArrayLike<number>): number {
  let far = 0;
  for (let at = 0; at < coordinates.length; at++) far = Math.max(far, Math.abs(coordinates[at]));
  if (far === 0 || (far > 1e-60 && far < 1e60)) return far;
  throw new PlasmError(`expected a shape between 1E-60 and 1E60 in size, but its coordinates reach ${far}`);
}

/** The distance within which faces are flush, for parts of a size whose coordinates were as large as `distance`. */
export function flushTolerance(size: number, distance: number): number {
  return Math.max(OF_SIZE * size, OF_POSITION * distance);
}

/** Whether a closed surface encloses only a skin, far thinner than the tolerance. */
export function isNegligibleVolume(volume: number, area: number, tolerance: number): boolean {
  return Math.abs(volume) <= (area * tolerance) / 16;
}

/** An origin to compute about: a point with few binary digits near a model that is far away, and otherwise zero. */
export function localOrigin(point: ArrayLike<number>, size: number): Float64Array {
  const step = 2 ** Math.ceil(Math.log2(size));
  return Float64Array.from(point, (x) =>
    Math.abs(x) > 64 * step && step > 0 ? Math.round(x / step) * step : 0,
  );
}

/** The distance below which these points cannot be told apart: a share of their extent, plus the rounding of their position. */
export function toleranceFor(points: Float64Array, rn: number, vertices?: Indices): number {
  const count = vertices?.length ?? points.length / rn;
  let extent = 0;
  let reach = 0;
  for (let axis = 0; axis < rn && count > 0; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let index = 0; index < count; index++) {
      const value = points[(vertices ? vertices[index] : index) * rn + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    extent = Math.max(extent, high - low);
    reach = Math.max(reach, high, -low);
  }
  return OF_SIZE * extent + 8 * Number.EPSILON * reach;
}
