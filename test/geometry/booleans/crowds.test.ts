import { afterEach, describe, expect, it } from "vitest";
import { setLimit, USUAL_LIMITS } from "../../../src/fl/limits.ts";
import { estimatedSum } from "../../../src/geometry/maths/cost-estimate.ts";
import { valueOf } from "../../nodes/plasm.ts";

afterEach(() => {
  for (const [limit, value] of Object.entries(USUAL_LIMITS)) setLimit(limit, value);
});

const SPIN = "(R:<1,2>:(71 * i) ~ R:<3,1>:(53 * i) ~ R:<2,3>:(37.1 * i))";
const CUBE = `${SPIN}:(T:<1,2,3>:<-0.5,-0.5,-0.5>:(CUBE:1))`;
const STICK = "T:<1,2>:<SIN:(1.3 * i), SIN:(2.1 * i)>:(R:<1,2>:(0.71 * i):(T:1:-50:(CUBOID:<100,1E-4>)))";

/** An operation on so many shapes, each of which reads its number as `i`. */
const crowd = (operation, count, shape) =>
  valueOf(`DEF member (i::ISNUM) = ${shape}; (${operation}):(AA:member:(1..${count}))`);

describe("an estimated sum", () => {
  it("is exact for items of one size", () => expect(estimatedSum(1000, () => 7)).toBe(7000));

  it("is not misled by a few large items, wherever they are", () => {
    for (let first = 0; first < 200; first++)
      expect(estimatedSum(200, (item) => (item >= first && item < first + 20 ? 1e9 : 1))).toBe(200);
  });

  it.each([1024, 4000, 40_000])("sees that every other one of %d items is large", (count) => {
    for (const parity of [0, 1])
      expect(estimatedSum(count, (item) => (item + parity) % 2)).toBeGreaterThan(count / 4);
  });
});

describe("a crowd", () => {
  it.each([
    ["UNION", 5000, "CUBE:1", "overlaps"],
    ["INTERSECTION", 5000, CUBE, "overlaps"],
    ["ARRANGE3D ~ STRUCT", 2000, CUBE, "overlaps"],
    ["ATOMMATRIX", 300, CUBE, "cells"],
    ["XOR", 1000, CUBE, "cells"],
    ["UNION", 4000, STICK, "cells"],
    ["XOR", 10_000, "T:1:(i / 20000):(CUBOID:<1,1>)", "nonzeros"],
    ["ARRANGE2D ~ STRUCT", 10_000, "POLYLINE:<<0, SIN:(1.3 * i)>, <1, SIN:(2.1 * i)>>", "cells"],
  ])("is refused by %s of %d, on an estimate", async (operation, count, shape, limit) => {
    const { message } = await crowd(operation, count, shape).catch((error) => error);
    const [, size, most] = message.match(
      `(\\d+) [a-z ]+ the ${limit} limit of (\\d+). Raise it with --limit`,
    );
    // Work that was tried would have stopped just past the limit.
    expect(size / most).toBeGreaterThan(1.1);
  });

  it("is combined once the limit is raised", async () => {
    const fused = () => crowd("MEASURE ~ UNION", 200, "T:1:(i / 400):(CUBE:1)");
    setLimit("overlaps", 10_000);
    await expect(fused()).rejects.toThrow(/overlaps limit/);
    setLimit("overlaps", 30_000);
    expect(await fused()).toBeCloseTo(1 + 199 / 400, 9);
  });

  it("of cubes with flush faces leaves a few pieces of each, however many overlap it", async () => {
    const { form } = await crowd("UNION", 100, "T:<1,2>:<i / 200, i / 200>:(CUBE:1)");
    expect(form.complex.volume).toBeCloseTo(1 + 99 * (1 - 0.995 ** 2), 9);
    expect(form.complex.mesh.faceOf.length).toBeLessThan(20 * 100);
  });

  it("is left as it was by the sample", async () => {
    // Under this limit, the crowd is dense enough for some of its cubes to be cut on trial.
    setLimit("cells", 100_000);
    expect(await crowd("MEASURE ~ XOR", 200, "T:1:(i / 400):(CUBE:1)")).toBeCloseTo(200 / 400, 9);
  });

  it.each([
    ["UNION", 1],
    ["INTERSECTION", 1],
    ["XOR", 1],
    ["DIFFERENCE", 0],
  ])("of one shape is no work for %s", async (operation, volume) => {
    expect(await valueOf(`MEASURE:(${operation}:(N:10001:(CUBE:1)))`)).toBeCloseTo(volume, 9);
  });

  it("of 10,000 openings in one wall is cut", async () => {
    const opening = "T:<1,2,3>:<i - 0.75, -1, 1>:(CUBOID:<0.5,3,1>)";
    const left = await crowd("MEASURE ~ DIFFERENCE ~ AL ~ [K:(CUBOID:<1E4,1,3>), ID]", 10_000, opening);
    expect(left).toBeCloseTo(25_000, 6);
  });

  it("of 5,000 cubes that each overlap a few is fused", async () => {
    const cube = "T:<1,2>:<0.75 * MOD:<i - 1, 100>, 0.75 * FLOOR:((i - 1) / 100)>:(CUBE:1)";
    expect(await crowd("MEASURE ~ UNION", 5000, cube)).toBeCloseTo(75.25 * 37.75, 6);
  });
});
