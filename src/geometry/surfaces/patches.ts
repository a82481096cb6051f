import { PlasmError } from "../../fl/error.ts";
import { bernstein } from "../curves/bases.ts";
import { type Basis, blend, type Field, type Mapping, parameter } from "../curves/blend.ts";
import type { Point } from "../maths/points.ts";

/** The outer index goes with u. */
export type Net = readonly (readonly Mapping[])[];

/** Indexed by coordinate, then by u, v and w. */
export type SolidNet = readonly (readonly (readonly Point[])[])[];

/** The two ruled surfaces between opposite edges, less the bilinear patch of the corners. */
export function coons(u0: Mapping, u1: Mapping, v0: Mapping, v1: Mapping): Mapping {
  const on =
    (edge: Mapping, u?: number, v?: number): Mapping =>
    (at) =>
      edge([u ?? at[0], v ?? at[1], ...at.slice(2)]);
  const edges = [on(u0, undefined, 0), on(u1, undefined, 1), on(v0, 0), on(v1, 1)];
  const parts = [...edges, on(u0, 0, 0), on(u0, 1, 0), on(u1, 0, 1), on(u1, 1, 1)];
  return (at) => {
    const v = parameter(at, 1);
    const u = at[0];
    return blend([1 - v, v, 1 - u, u, (u - 1) * (1 - v), u * (v - 1), (u - 1) * v, -u * v], parts, at);
  };
}

/** Basis functions, each of a point of one coordinate, as one basis. */
export function basisOf(functions: readonly Field[]): Basis {
  return (t) => functions.map((f) => f([t]));
}

/** A surface of two bases. `sizes` says how many functions each has. */
export function tensorSurface(bases: readonly Basis[], sizes: readonly number[], net: Net): Mapping {
  checkNet(net, sizes);
  return tensor(bases, net.flat());
}

export function bezierSurface(net: Net): Mapping {
  const sizes = [net.length, net[0].length];
  return tensorSurface(
    sizes.map((size) => bernstein(size - 1)),
    sizes,
    net,
  );
}

export function tensorSolid(bases: readonly Basis[], sizes: readonly number[], net: SolidNet): Mapping {
  for (const coordinate of net) checkNet(coordinate, sizes);
  const coordinates = net.map((coordinate) => coordinate.flat(2));
  const points = coordinates[0].map((_, index) => coordinates.map((values) => values[index]));
  return tensor(
    bases,
    points.map((point) => () => point),
  );
}

/** The controls are in the order of the net, the last parameter varying fastest. */
function tensor(bases: readonly Basis[], controls: readonly Mapping[]): Mapping {
  return (at) => {
    parameter(at, bases.length - 1);
    let weights = bases[0](at[0]);
    for (let axis = 1; axis < bases.length; axis++) {
      const factors = bases[axis](at[axis]);
      const products: number[] = [];
      for (const weight of weights) for (const factor of factors) products.push(weight * factor);
      weights = products;
    }
    return blend(weights, controls, at);
  };
}

function checkNet(net: readonly unknown[], sizes: readonly number[], depth = 0): void {
  if (net.length !== sizes[depth]) {
    throw new PlasmError(
      `expected a net of ${sizes.join(" × ")}, but it has ${net.length} along ${"uvw"[depth]}`,
    );
  }
  if (depth + 1 < sizes.length) for (const row of net) checkNet(row as readonly unknown[], sizes, depth + 1);
}
