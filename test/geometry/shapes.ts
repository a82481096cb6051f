import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { box, measure } from "../../src/geometry/hpc/measure.ts";
import { parse } from "../../src/program/parse.ts";
import { run } from "../../src/program/run.ts";

export const valueOf = async (code) => run(parse(code, catalogue).program, catalogue);

/** Numbers match to nine digits, and a shape on whichever of dim, rn, cells, measure and box are given. */
export function expectNear(found, wanted) {
  if (typeof wanted === "number") {
    expect(Math.abs(found - wanted), `${found} against ${wanted}`).toBeLessThanOrEqual(
      1e-9 * (Math.abs(wanted) || 1e-3),
    );
  } else if (Array.isArray(wanted)) {
    expect(found).toHaveLength(wanted.length);
    wanted.forEach((item, at) => expectNear(found[at], item));
  } else if (found instanceof Hpc) {
    const facts = {
      dim: () => found.dim,
      rn: () => found.rn,
      cells: () => found.cellCount,
      measure: () => measure(found),
      box: () => [box(found).min, box(found).max],
    };
    for (const [key, value] of Object.entries(wanted)) expectNear(facts[key](), value);
  } else expect(found).toEqual(wanted);
}

/** A test for each program: it gives the value, or fails with a message that matches. */
export function programs(cases) {
  for (const [code, wanted] of Object.entries(cases)) {
    it(code, async () => {
      if (wanted instanceof RegExp) await expect(valueOf(code)).rejects.toThrow(wanted);
      else expectNear(await valueOf(code), wanted);
    });
  }
}

export const EMPTY = { dim: -1, cells: 0, measure: 0 };

/** The area of a regular polygon. */
export const polygonArea = (sides, radius = 1) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);
