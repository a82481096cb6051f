import { triple, type Triple } from "../../src/cloud/bounds.ts";
import { Cloud } from "../../src/cloud/cloud.ts";
import { checkLimit } from "../../src/fl/limits.ts";
import { port } from "../../src/program/ports.ts";
import { atLeast, convert, refine, simple, type Type, type } from "../../src/program/types.ts";

export const cloud = simple(["a point cloud", "point clouds"], ["cloud"], (value) => value instanceof Cloud);

export const cloudPort = port.of("cloud", cloud);

export const distance = refine(type.number, ["a distance from 0 up", "distances from 0 up"], (d) => d >= 0);

export const length = refine(type.number, ["a distance above 0", "distances above 0"], (d) => d > 0);

/** Two or three coordinates, of which a third that is left out is `z`. */
export function position(z: number): Type<Triple, "sequence"> {
  const wanted = ["a point with 2 or 3 coordinates", "points with 2 or 3 coordinates"] as const;
  const point = refine(type.point, wanted, ({ length }) => length === 2 || length === 3);
  return convert(point, (coordinates) => triple((axis) => coordinates[axis] ?? z));
}

/** The time to find k neighbours grows with the square of k. */
export function neighbours(least: number): Type<number, "number"> {
  return convert(atLeast(least), (k) => {
    checkLimit("neighbours", k);
    return k;
  });
}
