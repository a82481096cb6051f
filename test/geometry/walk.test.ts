import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { identity } from "../../src/geometry/maths/affine.ts";
import { coneVolume } from "../../src/geometry/convex/cell-measure.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { box, measure } from "../../src/geometry/hpc/measure.ts";
import { boxOfPoints, concatenate } from "../../src/geometry/maths/points.ts";
import { cuboid } from "../../src/geometry/primitives/boxes.ts";
import { simplex } from "../../src/geometry/primitives/polytopes.ts";
import { rotation, scaling, shearing, translation } from "../../src/geometry/maths/affine-maps.ts";
import { flatten, instances } from "../../src/geometry/hpc/walk.ts";
import { expectNear, programs, valueOf } from "./shapes.ts";

const axis = fc.nat(3);
const amount = fc.constantFrom(-2, -0.3, 0.7, Math.PI / 2, 3);
const map = fc.oneof(
  fc.tuple(axis, amount).map(([at, by]) => translation([at], [by])),
  fc.tuple(axis, amount).map(([at, by]) => scaling([at], [by])),
  fc.tuple(axis, amount).map(([at, by]) => rotation(at, (at + 1) % 4, by)),
  fc.tuple(axis, amount).map(([at, by]) => shearing(at, [by])),
);
/** Each step groups two earlier shapes, so parts are shared. */
const assembly = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.array(fc.tuple(fc.nat(), fc.nat(), map), { maxLength: 8 }))
  .map(([dim, steps]) => {
    const shapes = [simplex(dim), cuboid(Array(dim).fill(2)), cuboid([3])];
    for (const [a, b, by] of steps)
      shapes.push(Hpc.group([shapes[a % shapes.length], shapes.at(-1 - (b % 2)).placed(by)]));
    return shapes;
  });

describe("walks over shared parts", () => {
  it("measure, box and instances agree with copying every part out", () => {
    const agrees = (shape) => {
      const parts = flatten(shape).map(({ complex }) => complex);
      const top = parts.filter(({ dim }) => dim === shape.dim);
      expectNear(
        measure(shape),
        top.reduce((sum, complex) => sum + complex.measure(identity(1)), 0),
      );
      const points = concatenate(parts.map((complex) => complex.points));
      const { min, max } = boxOfPoints(points, shape.rn);
      expectNear(
        [box(shape).min, box(shape).max].flat().map((value) => value + 1),
        [...min, ...max].map((value) => value + 1),
      );

      let squares = 0;
      for (const { complex, maps } of instances(shape)) {
        for (let row = 0; row < maps.length; row += shape.rn + 1) {
          for (let at = 0; at < complex.points.length; at += complex.rn) {
            const point = complex.points.subarray(at, at + complex.rn);
            squares +=
              point.reduce((sum, value, k) => sum + value * maps[row + k], maps[row + shape.rn]) ** 2;
          }
        }
      }
      expectNear(
        squares,
        points.reduce((sum, value) => sum + value * value, 0),
      );
    };
    fc.assert(
      fc.property(assembly, (shapes) => shapes.forEach(agrees)),
      { seed: 1, numRuns: 60 },
    );
  });

  it("finds the box of a branching shape as if it had looked at every copy", async () => {
    const grow =
      "DEF grow (p::IsPol) = STRUCT:<SQUARE:1, T:2:1, S:<1,2>:<0.7,0.6>, R:<1,2>:1:p, R:<1,3>:0.5:p, H:1:0.4:p>;";
    const shape = await valueOf(`${grow} (COMP ~ #:7):grow:(QUOTE:1)`);
    const { min, max } = boxOfPoints(concatenate(flatten(shape).map(({ complex }) => complex.points)), 3);
    expectNear(shape, { box: [min, max] });
  });

  it("gives equal properties one batch of instances", async () => {
    const shape = await valueOf("DEF c = CUBE:1; STRUCT:<c COLOR RED, T:1:2, c COLOR '#f00', T:1:2, c>");
    expect(
      instances(shape)
        .map(({ count }) => count)
        .sort(),
    ).toEqual([1, 2]);
  });

  // prettier-ignore
  programs({
    "DEF fan (k::IsReal)(p::IsPol) = (STRUCT ~ ##:1000):<p, R:<1,2>:k ~ R:<2,3>:1>; (fan:1 ~ fan:2 ~ fan:3):(@2:(CUBE:1))": { measure: 6e9 },
    "DEF tower = (STRUCT ~ ##:10000):<CUBE:1, T:3:1 ~ COLOR:RED>; [ID, PRISM:2, OPTIMIZE, @0]:tower":
      [{ measure: 1e4, box: [[0, 0, 0], [1, 1, 1e4]] }, { measure: 2e4 }, { cells: 1e4 }, { cells: 40004 }],
    "MEASURE:(CUBE:1E200)": /too large/,
    "INSL:TOP:(#:3000:(CUBE:1))": { box: [[0, 0, 0], [1, 1, 3000]] },
  });
});

describe("the outline", () => {
  it.each([
    ["S:1:-1:(GRID1:2 * SQUARE:1)", 2, 20, 20],
    ["S:1:-1:(SPHERE:1:<2,4>)", 4 / 3, 8, 12],
    ["T:3:9:(CONE:<1,3>:4)", 2, 6, 8],
    ["S:2:-1:(BALL:1:<2,4>)", 4 / 3, 8, 12],
  ])("of %s faces out, with no inner faces or diagonals", async (code, volume, triangleCount, edgeCount) => {
    const [{ complex }] = flatten(await valueOf(code));
    const { triangles, edges } = complex.outline();
    let sum = 0;
    for (let at = 0; at < triangles.length; at += 3)
      sum += coneVolume(complex.points, [...triangles.subarray(at, at + 3)], 0);
    expectNear([sum, triangles.length / 3, edges.length / 2], [volume, triangleCount, edgeCount]);
  });
});
