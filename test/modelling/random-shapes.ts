// Random concave shapes, and random places for them, for the laws of the modelling nodes.
import fc from "fast-check";
import { Frame } from "../../src/geometry/frames/frame.ts";
import { regionShape } from "../../src/geometry/regions/region.ts";

export const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? numRuns),
});

/** In hundredths, so that shrinking does not end at 1e-320. */
export const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);

export const vectors = (reach) => fc.tuple(...[0, 1, 2].map(() => between(-reach, reach)));

export const directions = vectors(1).filter((v) => Math.hypot(...v) > 0.2);

/** Turned any way, near the origin or at survey coordinates. */
export const frames = fc
  .tuple(vectors(10), fc.constantFrom(1, 1, 1e4), directions, between(0, 6))
  .map(([origin, far, normal, turn]) => {
    const { x, y, z } = Frame.at([0, 0, 0], normal);
    const toward = x.map((value, k) => value * Math.cos(turn) + y[k] * Math.sin(turn));
    return Frame.at(
      origin.map((value) => far * value),
      z,
      toward,
    );
  });

/** The shoelace formula. */
export const areaOfLoop = (loop) =>
  loop.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = loop[(at + 1) % loop.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

export const lengthOfPath = (path) =>
  path.slice(1).reduce((sum, point, at) => sum + Math.hypot(...point.map((x, k) => x - path[at][k])), 0);

/** Star-shaped about the origin and mostly concave, between 2 and 5 from it. Half of them have a square hole. */
export const regions = fc
  .tuple(fc.array(between(2, 5), { minLength: 5, maxLength: 12 }), fc.boolean())
  .map(([radii, hasHole]) => {
    const outer = radii.map((r, at) =>
      [Math.cos, Math.sin].map((f) => r * f((2 * Math.PI * at) / radii.length)),
    );
    const holes = hasHole
      ? [
          [
            [-0.5, -0.5],
            [-0.5, 0.5],
            [0.5, 0.5],
            [0.5, -0.5],
          ],
        ]
      : [];
    return { outer, holes, area: areaOfLoop(outer) - holes.length, shape: regionShape({ outer, holes }) };
  });
