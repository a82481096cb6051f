import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findOverlap } from "../../../src/geometry/booleans/overlap.ts";
import { evaluate } from "../../../src/index.ts";

const statusOf = async (text) => findOverlap(await evaluate(text)).status;

describe("parts that share some of their interior", () => {
  it.each([
    "STRUCT:<CUBE:2, T:1:1, CUBE:2>",
    "STRUCT:<CUBE:1, CUBE:1>",
    "STRUCT:<CUBE:3, T:<1,2,3>:<1,1,1>, CUBE:1>",
    "STRUCT:<CUBE:1, T:1:0.9999, CUBE:1>",
    "STRUCT:<SQUARE:2, T:1:1, SQUARE:2>",
    "EMBED:1:(STRUCT:<SQUARE:2, T:1:1, SQUARE:2>)",
    "STRUCT:<QUOTE:<2>, T:1:1, QUOTE:<2>>",
    "STRUCT:<T:1:-5:(CUBOID:<10,1,1>), T:2:-5:(CUBOID:<1,10,1>)>",
    "STRUCT:<CUBE:3 - CUBE:2, T:1:0.1, CUBE:2>",
    "STRUCT:<CUBE:1, T:1:9, S:1:-1, STRUCT:<CUBE:2, T:1:1, CUBE:2>>",
    "MKPOL:<<<0,0>,<2,0>,<0,2>,<2,2>>, <<1,2,3>,<1,2,4>>, 1>",
  ])("overlap: %s", async (text) => expect(await statusOf(text)).toBe("found"));

  it.each([
    "CUBE:1",
    "STRUCT:<CUBE:1, T:1:1, CUBE:1>",
    "STRUCT:<CUBE:3, T:<1,2,3>:<1,1,3>, CUBE:1>",
    "R:<1,2>:0.3:(STRUCT:(NN:30:<CUBE:0.1, T:1:0.1>))",
    "STRUCT:<R:<1,2>:0.3:(CUBE:1), R:<1,2>:0.3:(T:1:1:(CUBE:1))>",
    "STRUCT:<CUBE:3 - CUBE:2, CUBE:2>",
    "STRUCT:<TUBE:<1,2,1>:16, CYLINDER:<0.9,1>:16>",
    "STRUCT:<CUBE:2, T:3:1:(EMBED:1:(SQUARE:3))>",
    "STRUCT:(AA:(T:<1,2>:<636800.1, 5100000.7>):<CUBE:0.1, T:1:0.1:(CUBE:0.1)>)",
    "UNION:<STRUCT:<CUBE:2, T:1:1, CUBE:2>>",
    "TORUS:<1,2>:<12,8>",
    "STACKSTOREYS:<50, 2.8, 1>:<MKWALLS:<0.3, 0.1, 2.8, 'a', 'b'>:(LOADPLAN:100:'sample:svg')>",
  ])("do not overlap: %s", async (text) => expect(await statusOf(text)).toBe("none"));
});

it("agrees with interval arithmetic on boxes of a lattice, however they are grouped and turned", async () => {
  const side = fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 2 }));
  const boxes = fc.array(fc.tuple(side, side, side), { minLength: 2, maxLength: 6 });
  const meet = (a, b) => a.every(([from, size], k) => from < b[k][0] + b[k][1] && b[k][0] < from + size);
  const property = fc.asyncProperty(boxes, fc.nat(6), async (all, angle) => {
    const turn = `ROTN:<${angle}, <1,2,3>>`;
    const parts = all.map((box) => `T:<1,2,3>:<${box.map(([x]) => x)}>:(CUBOID:<${box.map(([, x]) => x)}>)`);
    const text = `STRUCT:<${turn}:(STRUCT:<${parts.slice(0, 2)}>), STRUCT:<${[turn, ...parts.slice(2), "T:1:9:(CUBE:1)"]}>>`;
    const overlaps = all.some((a, at) => all.slice(0, at).some((b) => meet(a, b)));
    expect(await statusOf(text)).toBe(overlaps ? "found" : "none");
  });
  await fc.assert(property, { seed: 12, numRuns: 80 });
});

it("says where, in the coordinates of the whole", async () => {
  const shape = await evaluate("T:3:10:(S:1:2:(STRUCT:<CUBE:2, T:1:1, CUBE:2>))");
  expect(findOverlap(shape).near).toEqual([3, 1, 11].map((x) => expect.closeTo(x, 9)));
});

it("searches a shared part once, though it has a billion copies", async () => {
  const row = (axis, part) => `STRUCT:(NN:1000:<${part}, T:${axis}:1>)`;
  expect(await statusOf(row(3, row(2, row(1, "CUBE:1"))))).toBe("none");
});

it("goes on from where a deadline stopped it", async () => {
  const shape = await evaluate("STRUCT:<STRUCT:(NN:20:<CUBE:1, T:1:1>), T:1:19.5, CUBE:1>");
  let calls = 1;
  while (!findOverlap(shape, 0)) calls++;
  expect(calls).toBeGreaterThan(20);
  expect(findOverlap(shape, 0).status).toBe("found");
});
