import { expect } from "vitest";
import { identity } from "../../../src/geometry/affine.ts";
import type { Hpc } from "../../../src/geometry/hpc.ts";
import { multiplyMatrices } from "../../../src/geometry/lar/algebra.ts";
import { larOf } from "../../../src/geometry/lar/convert.ts";
import type { Lar } from "../../../src/geometry/lar/lar.ts";
import { outerFacets } from "../../../src/geometry/lar/subcomplex.ts";
import { measure } from "../../../src/geometry/measure.ts";

export function expectNear(found: number, wanted: number, tolerance = 1e-9): void {
  if (!(Math.abs(found - wanted) <= tolerance * Math.max(1, Math.abs(wanted)))) expect(found).toBe(wanted);
}

/** Checks that a solid is a true chain complex whose cells fill its measure, and gives that complex. */
export function soundLar(shape: Hpc, tolerance = 1e-9): Lar {
  const lar = larOf(shape);
  if (shape.isEmpty) return lar;
  for (let k = 2; k <= lar.dim; k++) {
    expect(multiplyMatrices(lar.boundary(k - 1), lar.boundary(k)).nonzeros, "∂∂").toBe(0);
  }
  const { starts, values, columns } = lar.coboundary(lar.dim - 1);
  const kinds = new Set<string>();
  for (let facet = 0; facet < columns; facet++)
    kinds.add(
      values
        .slice(starts[facet], starts[facet + 1])
        .sort()
        .join(),
    );
  expect(
    [...kinds].filter((signs) => !["1", "-1", "-1,1"].includes(signs)),
    "cofaces",
  ).toEqual([]);
  expectNear(lar.measure(identity(lar.rn)), measure(shape), tolerance);
  return lar;
}

export function boundaryMeasure(lar: Lar): number {
  return lar.dim < 0 ? 0 : outerFacets(lar).measure(identity(lar.rn));
}
