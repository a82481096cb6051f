// Random concave solids in random places and units, and manifold-3d's copy of each, for the laws of patterns and queries.
import fc from "fast-check";
import Module from "manifold-3d";
import { collectChecks, collectWarnings, runCheck } from "../../src/fl/warnings.ts";
import { facetsOf } from "../../src/geometry/hpc/facets.ts";
import { resolveSurface } from "../../src/geometry/mesh/resolve.ts";
import { ownTolerance } from "../../src/geometry/mesh/solid.ts";
import { weld } from "../../src/geometry/spatial/weld.ts";
import { ORIENT, PRISM, S } from "../../src/index.ts";
import { frames, regions } from "./random-shapes.ts";

export const wasm = await Module();
wasm.setup();

/** A region drawn up by 2. `put` and `at` carry a shape and a point from its own coordinates to the world's. */
export const solids = fc.tuple(regions, frames, fc.constantFrom(1, 1000)).map(([region, frame, unit]) => {
  const put = (shape) => ORIENT(frame)(S([1, 2, 3])([unit, unit, unit])(shape));
  return {
    region,
    frame,
    unit,
    put,
    at: (point) => frame.toWorld(point.map((x) => unit * x)),
    solid: put(PRISM(2)(region.shape)),
    peer: () => new wasm.CrossSection([region.outer, ...region.holes]).extrude(2),
  };
});

/** The result, and all the warnings, those that wait to be checked too. */
export function withWarnings(compute) {
  const [heard, checks] = [new Set<string>(), []];
  const outer = collectChecks(checks);
  try {
    const result = collectWarnings(heard, compute);
    return { result, heard: [...heard, ...checks.flatMap((check) => runCheck(check)?.text ?? [])] };
  } finally {
    collectChecks(outer);
  }
}

/** How many edges of a solid's triangles are passed more often one way than the other, and how often they cross. */
export function faultsOf(solid) {
  const points = facetsOf(solid);
  const triangles = weld(points, 3);
  const balance = new Map();
  triangles.forEach((from, at) => {
    const to = triangles[at % 3 === 2 ? at - 2 : at + 1];
    const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
    balance.set(key, (balance.get(key) ?? 0) + Math.sign(to - from));
  });
  const open = [...balance.values()].filter((sum) => sum !== 0).length;
  return {
    open,
    crossings: open || resolveSurface({ points, triangles }, ownTolerance(points)).crossings.length / 6,
  };
}

export const SOUND = { open: 0, crossings: 0 };
export const total = (numbers) => numbers.reduce((sum, x) => sum + x, 0);
export const gap = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
