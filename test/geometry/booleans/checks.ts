import { ok, strictEqual } from "node:assert";
import { flatten } from "../../../src/geometry/hpc/walk.ts";
import { cross, dot } from "../../../src/geometry/maths/vector.ts";
import { identity } from "../../../src/geometry/maths/affine.ts";
import type { Hpc } from "../../../src/geometry/hpc/hpc.ts";
import { multiplyMatrices } from "../../../src/geometry/maths/sparse-algebra.ts";
import { larOf } from "../../../src/geometry/lar/convert.ts";
import type { Lar } from "../../../src/geometry/lar/lar.ts";
import { outerFacets } from "../../../src/geometry/lar/subcomplex.ts";
import { measure } from "../../../src/geometry/hpc/measure.ts";

export function expectNear(found: number, wanted: number, tolerance = 1e-9): void {
  ok(Math.abs(found - wanted) <= tolerance * Math.max(1, Math.abs(wanted)), `${found} is not ${wanted}`);
}

/** Checks that a solid is a true chain complex whose cells fill its measure, and gives that complex. */
export function soundLar(shape: Hpc, tolerance = 1e-9): Lar {
  const lar = larOf(shape);
  if (shape.isEmpty) return lar;
  for (let k = 2; k <= lar.dim; k++) {
    strictEqual(multiplyMatrices(lar.boundary(k - 1), lar.boundary(k)).nonzeros, 0, "∂∂ is not 0");
  }
  const { starts, values, columns } = lar.coboundary(lar.dim - 1);
  for (let facet = 0; facet < columns; facet++) {
    const [at, cofaces] = [starts[facet], starts[facet + 1] - starts[facet]];
    const opposed = cofaces === 2 && values[at] === -values[at + 1];
    ok(Math.abs(values[at]) === 1 && (cofaces === 1 || opposed), "a facet has the wrong cofaces");
  }
  expectNear(lar.measure(identity(lar.rn)), measure(shape), tolerance);
  return lar;
}

export function boundaryMeasure(lar: Lar): number {
  return lar.dim < 0 ? 0 : outerFacets(lar).measure(identity(lar.rn));
}

/** What the triangles that are drawn enclose. Each edge must be passed as often one way as the other. */
export function drawnVolume(shape: Hpc): number {
  let volume = 0;
  for (const { complex } of flatten(shape)) {
    const { triangles } = complex.outline();
    const { points } = complex;
    const net = new Map<number, number>();
    const corner = (at: number) => [0, 1, 2].map((axis) => points[3 * triangles[at] + axis] - points[axis]);
    for (let at = 0; at < triangles.length; at += 3) {
      for (let k = 0; k < 3; k++) {
        const [from, to] = [triangles[at + k], triangles[at + ((k + 1) % 3)]];
        const key = Math.min(from, to) * points.length + Math.max(from, to);
        net.set(key, (net.get(key) ?? 0) + Math.sign(to - from));
      }
      volume += dot(corner(at), cross(corner(at + 1), corner(at + 2))) / 6;
    }
    ok(
      [...net.values()].every((sum) => sum === 0),
      "an edge is open",
    );
  }
  return volume;
}
