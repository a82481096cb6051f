import { describe, expect, it } from "vitest";
import { memorySource } from "../../../src/formats/io/bytes.ts";
import { readStl, writeStl } from "../../../src/formats/mesh/stl.ts";
import { difference } from "../../../src/geometry/booleans/boolean.ts";
import { measure } from "../../../src/geometry/hpc/measure.ts";
import { convexShape } from "../../../src/geometry/lar/convert.ts";
import { describe as described, evaluate } from "../../../src/node.ts";
import { describeShared, readShared, sharedPath } from "../../shared.ts";
import { drawnVolume, soundLar } from "./checks.ts";

describeShared("Booleans that are hard to get right", async () => {
  const { matches } = await import(/* @vite-ignore */ sharedPath("tools/conform.mjs"));

  it.each(JSON.parse(readShared("conformance/robust.json")))("$name", async (test) => {
    const value = described(await evaluate(test.code.replaceAll("'../", `'${sharedPath(".")}/`)));
    expect(matches(value, test.expect, test), JSON.stringify(value)).toBe(true);
  });
});

describe("a solid less itself, almost", () => {
  it.each(["0.26179939", "0.2617994", "0.261799", "0.2617993878"])(
    "is a closed film no thicker than the error in the angle %s",
    async (angle) => {
      const film = await evaluate(`BALL:1:<12,24> - R:<1,2>:${angle}:(BALL:1:<12,24>)`);
      // A facet's edge is tan(7.5°) from its middle, and a turn lifts half of each facet.
      const most = Math.abs(angle - Math.PI / 12) * Math.tan(Math.PI / 24) * 2 * Math.PI;
      expect(measure(film)).toBeLessThan(most);
      expect(drawnVolume(film)).toBeCloseTo(measure(film), 12);
      soundLar(film);
    },
  );
});

describe("a mesh from a float32 file", () => {
  const TURN = "(R:<1,2>:0.7 ~ R:<2,3>:1.1 ~ T:<1,2,3>:<31,17,5>)";
  async function throughStl(code) {
    const pieces = [...writeStl(await evaluate(code), { name: "part" })];
    return readStl(memorySource(Buffer.concat(pieces)));
  }

  it("has its flat faces back", async () => {
    expect(soundLar(await throughStl(`${TURN}:(CUBE:2 - CUBE:1)`), 1e-5).counts).toEqual([14, 21, 9, 1]);
  });

  it("is flush with another to the precision of the file", async () => {
    const wall = await throughStl(`${TURN}:(CUBOID:<5,0.3,3>)`);
    const door = await throughStl(`(${TURN} ~ T:1:1):(CUBOID:<0.9,0.3,2.1>)`);
    const left = difference([wall, door]);
    expect(measure(left)).toBeCloseTo(3.933, 4);
    expect(soundLar(left, 1e-5).counts).toEqual([16, 24, 10, 1]);
  });

  it("can still be cut into convex cells", async () => {
    expect(measure(convexShape(await throughStl(`${TURN}:(CUBE:2 - CUBE:1)`)))).toBeCloseTo(7, 4);
  });

  it("keeps a thin step, if its numbers were typed", async () => {
    const left = difference([await throughStl("CUBE:100"), await evaluate("T:3:1E-6:(CUBE:100)")]);
    expect(measure(left)).toBeCloseTo(1e-2, 9);
  });
});

describe("cells that overlap in one leaf", () => {
  it("count once, as in a ring that is mapped one and a half times round", async () => {
    const ring =
      "MAP:[S1 * COS ~ S2, S1 * SIN ~ S2, S3]:(T:1:1:(QUOTE:<1>) * INTERVALS:(3 * PI):18 * QUOTE:<1>)";
    const fused = await evaluate(`UNION:<${ring}>`);
    expect(measure(fused)).toBeCloseTo(9, 9);
    expect(soundLar(fused).counts).toEqual([48, 72, 26, 1]);
  });
});

describe("a hole whose edges touch a face from inside", () => {
  const AT = "DEF at = T:<1,2,3>;";

  it("parts the solid along a path of several edges", async () => {
    // The hole is a wedge over a V, with its sharp edges on the block's top.
    const wedge = (x, y) =>
      `MKPOL:<<<0,0,1>,<${x},${y},1>,<-0.2,0,-1>,<0.2,0,-1>,<${x - 0.2},${y},-1>,<${x + 0.2},${y},-1>>,<1..6>,<<1>>>`;
    const code = `${AT} COUNTS:(DIFFERENCE:<at:<-1,-1,0>:(CUBOID:<3,2,1>), ${wedge(1, 1)}, ${wedge(1, -1)}>)`;
    expect((await evaluate(code))[3]).toBe(2);
  });

  it("parts the cells of an exclusive union of solids that meet at edges and corners", async () => {
    const prisms = ["1,0,3", "0,2,0", "1,1,2"].map((place) => `at:<${place}>:(CYLINDER:<1,2>:4)`);
    const code = `${AT} BETTI:(XOR:<${prisms}, at:<0,3,1>:(SIMPLEX:3), at:<1,1,3>:OCTAHEDRON>)`;
    expect(await evaluate(code)).toEqual([1, 0, 2, 0]);
  });

  it("keeps it parted when a later Boolean cuts that face elsewhere", async () => {
    const parted = "(at:<-1,-1,0>:(CUBOID:<2,2,1>) - CYLINDER:<1,1>:4)";
    const nick = "at:<0.95,-0.6,0.45>:(CUBOID:<0.1,1.2,0.1>)";
    const bumps = [-0.6, 0.5].map((y) => `at:<0.99,${y},0.45>:(CUBOID:<0.1,0.1,0.1>)`);
    expect((await evaluate(`${AT} COUNTS:(${parted} + STRUCT:<${bumps}>)`))[3]).toBe(4);
    expect((await evaluate(`${AT} COUNTS:(${parted} - ${nick})`))[3]).toBe(4);
  });
});

describe("details about as large as the tolerance", () => {
  const cubes = (angle) => `
    DEF block = T:<1,2,3>:<-0.5,-0.5,-0.5>:(CUBE:1);
    DEF turned (i::IsInt) = (R:<1,2>:(i * ${angle}) ~ R:<2,3>:(i * ${angle})):block;
    DEF heap = INSL:UNION:(AA:turned:(0..30));`;

  it.each(["1E-7", "1E-8", "1E-9", "1E-10"])(
    "leave thirty cubes, each turned by %s, a cube's volume and surface",
    async (angle) => {
      const [volume, surface] = await evaluate(`${cubes(angle)} [VOLUME, SURFACE]:heap`);
      expect(volume).toBeCloseTo(1, 4);
      expect(surface).toBeCloseTo(6, 2);
    },
  );

  it("do not open a section", async () => {
    const area = (shape) => evaluate(`DEF globe = BALL:1:<12,24>; MEASURE:(SECTION:<0,0,1,-0.1>:(${shape}))`);
    expect(await area("globe & R:<1,2>:0.261799388:globe")).toBeCloseTo(await area("globe"), 8);
  });
});
