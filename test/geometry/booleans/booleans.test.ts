import { describe, expect, it } from "vitest";
import { measure } from "../../../src/geometry/hpc/measure.ts";
import { near, valueOf } from "../../nodes/plasm.ts";
import { soundLar } from "./checks.ts";

const PRELUDE = `
  DEF at (p::IsSeq) = T:(1..LEN:p):p;
  DEF turn = R:<1,2>:0.7 ~ R:<2,3>:1.1;
  DEF far = at:<500000.123, 4649776.456, 312.7> ~ turn;
  DEF ring (n::IsInt) = n / 2 * SIN:(2 * PI / n);
`;
const value = (code) => valueOf(PRELUDE + code);

/** Rows of a title, a shape, its measure, and perhaps its cell counts. */
function solids(rows, digits = 9) {
  it.each(rows)("%s", async (_, code, measure, counts) => {
    const [shape, found, wanted] = await value(`DEF shape = ${code}; <shape, MEASURE:shape, ${measure}>`);
    expect(found).toBeCloseTo(wanted, digits);
    const lar = soundLar(shape, 10 ** -digits);
    if (counts) expect(lar.counts).toEqual(counts);
    if (!shape.isEmpty) expect(lar.outline().triangles.length).toBeGreaterThan(0);
  });
}

describe("solids that touch", () => {
  solids([
    ["fuse along a face", "turn:(CUBE:1) + (turn ~ T:1:1):(CUBE:1)", 2, [8, 12, 6, 1]],
    ["stay two cells along an edge", "turn:(CUBE:1) + (turn ~ at:<1,1>):(CUBE:1)", 2, [14, 23, 12, 2]],
    ["stay two cells at a corner", "CUBE:1 + at:<1,1,1>:(CUBE:1)", 2, [15, 24, 12, 2]],
    ["have nothing in common", "turn:(CUBE:1) & (turn ~ T:1:1):(CUBE:1)", 0, []],
    [
      "part a block that a hole's edges reach across",
      "at:<-1,-1>:(CUBOID:<2,2,1>) - CYLINDER:<1,1>:4",
      2,
      [16, 32, 20, 4],
    ],
    [
      "do so when the hole is itself a result",
      "at:<-1,-1>:(CUBOID:<2,2,1>) - UNION:<CYLINDER:<1,1>:4>",
      2,
      [16, 32, 20, 4],
    ],
    [
      "are not confused by a tip in the middle of a face",
      "at:<-1,-1,1>:(CUBOID:<2,2,1>) + UNION:<CONE:<1,1>:4>",
      "4 + 2 / 3",
      [13, 20, 11, 2],
    ],
    [
      "keep a tube between cylinders with flush caps",
      "turn:(CYLINDER:<2,1>:48) - turn:(CYLINDER:<1,1>:48)",
      "3 * ring:48",
      [192, 288, 98, 1],
    ],
    [
      "fuse cylinders that share their facets",
      "turn:(CYLINDER:<1,2>:32) + (turn ~ T:3:1):(CYLINDER:<1,2>:32)",
      "3 * ring:32",
      [64, 96, 34, 1],
    ],
    [
      "leave nothing of a ball less itself, turned by a facet",
      "BALL:1:<8,16> - R:<1,2>:(PI / 8):(BALL:1:<8,16>)",
      0,
      [],
    ],
    [
      "take a ball out of the cylinder that it touches all round",
      "T:3:-1:(CYLINDER:<1,2>:16) - BALL:1:<8,16>",
      "2 * ring:16 - MEASURE:(BALL:1:<8,16>)",
    ],
    [
      "meet in Steinmetz's solid",
      "T:3:-2:(CYLINDER:<1,4>:4) & (R:<2,3>:(PI / 2) ~ T:3:-2):(CYLINDER:<1,4>:4)",
      "8 / 3",
    ],
  ]);
});

describe("operands", () => {
  solids([
    ["count their overlapping parts once", "STRUCT:<CUBE:2, T:1:1, CUBE:2> - CUBE:1", 11],
    ["lose their inner faces", "UNION:<QUOTE:<1,2> * QUOTE:<1,1,1> * QUOTE:<2,2>>", 36, [8, 12, 6, 1]],
    ["may be simplices", "UNION:<turn:(SIMPLEXGRID:<2,2,2>)>", 8, [8, 12, 6, 1]],
    ["may be mirrored", "S:1:-1:(CUBE:2 - CUBE:1) + CUBE:2", 15],
    ["may be an arrangement", "ARRANGE3D:(STRUCT:<CUBE:2, at:<1,1,1>, CUBE:2>) - CUBE:1", 14],
    ["may be extruded results", "(CUBOID:<3,3> - at:<1,1>:(CUBOID:<1,1>)) * QUOTE:<1,1> - CUBE:1", 15],
    [
      "may have a cavity with an island",
      "CUBE:5 - at:<1,1,1>:(CUBE:3) + at:<2,2,2>:(CUBE:1)",
      99,
      [24, 36, 18, 2],
    ],
    ["may be empty", "CUBE:1 + (CUBOID:<1,1> - CUBOID:<1,1>)", 1, [8, 12, 6, 1]],
    [
      "may be huge beside the other",
      "S:<1,2,3>:<1E3,1E3,1E3>:(CUBE:0.001 & at:<0.0005,-1E5,-1E5>:(CUBE:2E5))",
      0.5,
    ],
    ["may be tiny", "S:<1,2,3>:<1E9,1E9,1E9>:(turn:(CUBE:3E-9) - turn:(CUBE:1E-9))", 26, [14, 21, 9, 1]],
    ["may be far apart", "turn:(CUBE:2) + at:<1E3,2E3>:(turn:(CUBE:2) - turn:(CUBE:1))", 15],
    [
      "may be bent by MAP",
      "MAP:[S1 * COS ~ S2, S1 * SIN ~ S2, S3]:(T:1:1:(QUOTE:<1>) * INTERVALS:(2 * PI):12 * QUOTE:<1>) - at:<0,-3,-1>:(CUBE:6)",
      "3 * ring:12 / 2",
      [28, 42, 16, 1],
    ],
  ]);

  it.each([
    ["CUBE:1 - EMBED:1:(CUBOID:<2,2>)", /operand 2 is a surface, of dimension 2 in a space of 3/],
    ["CUBE:1 + CUBOID:<2,2>", /operand 1 has dimension 3 and operand 2 has dimension 2/],
    ["ATOMMATRIX:<CUBOID:<1,1,1,1>>", /dimension 4/],
    ["CUBE:3E-100 - CUBE:1E-100", /between 1E-60 and 1E60/],
    ["CUBE:1 & 3", /item 2 is the number 3/],
  ])("are refused in %s", async (code, message) => {
    await expect(value(code)).rejects.toThrow(message);
  });
});

describe("coordinates that were rounded", () => {
  const lattice = (step) => `
    DEF rounded = MKPOL ~ [AA:(AA:(${step} * (ROUND ~ (ID / ${step})))) ~ S1, S2] ~ UKPOL;
    DEF block (p::IsSeq) = (rounded ~ turn ~ at:p):(CUBE:2);
  `;

  it.each(["1E-5", "1E-6", "1E-7", "1E-8", "1E-9", "1E-10"])("to %s still give a solid", async (step) => {
    const code = "XOR:<block:<0,0,0> + block:<1,0,0> + block:<0,1,0> - block:<1,1,1>, block:<0,0,2>>";
    const shape = await value(lattice(step) + code);
    expect(soundLar(shape, 1e-4).outline().triangles.length).toBeGreaterThan(0);
    expect(measure(shape)).toBeCloseTo(16 - 3 + 8, 3);
  });
});

describe("at survey coordinates", () => {
  solids(
    [
      ["a part at the origin costs no digits", "CUBE:1 + far:(CUBE:2) + (far ~ at:<1,1,1>):(CUBE:2)", 16],
      [
        "a flush door leaves no skin",
        "far:(CUBOID:<5,0.3,3>) - (far ~ T:1:1):(CUBOID:<0.9,0.3,2.1>)",
        3.933,
        [16, 24, 10, 1],
      ],
      [
        "nor does it when the coordinates are written out",
        "(MKPOL ~ UKPOL ~ far):(CUBOID:<5,0.3,3>) - (MKPOL ~ UKPOL ~ far ~ T:1:1):(CUBOID:<0.9,0.3,2.1>)",
        3.933,
        [16, 24, 10, 1],
      ],
      [
        "plans fuse",
        "(at:<5E5,4E6> ~ R:<1,2>:1):(CUBOID:<2,1>) + (at:<5E5,4E6> ~ R:<1,2>:1 ~ T:1:2):(CUBOID:<2,1>)",
        4,
        [4, 4, 1],
      ],
    ],
    6,
  );
});

describe("faces that are almost coplanar", () => {
  it.each([3, 5, 7, 8, 9, 10, 11, 13])(
    "leave the wedge between them, at an angle of 1E-%i",
    async (digits) => {
      const lid = `(turn ~ at:<0.5,-1,1> ~ R:<1,3>:1E-${digits} ~ T:1:-1):(CUBE:3)`;
      const shape = await value(`turn:(CUBE:1) - ${lid}`);
      expect(soundLar(shape).cellCount).toBe(1);
      const volume = await value(`MEASURE:(turn:(CUBE:1) - ${lid})`);
      expect(volume).toBeCloseTo(1 - Math.tan(10 ** -digits) / 8, digits < 10 ? 12 : 9);
    },
  );

  it("leave nothing where solids overlap in a needle thinner than the tolerance", async () => {
    const overlaps =
      "AA:(K:(CUBE:1) & (APPLY ~ [at ~ #:2 ~ (1 - ID), K:(CUBE:1)])):<2E-11, 3E-11, 6E-11, 9E-11>";
    expect(await value(`AA:COUNTS:(${overlaps})`)).toEqual([[], [], [], []]);
  });

  it("give a face with a tiny detail that can still be drawn", async () => {
    const corners =
      "<2,0,1>,<2,-1,1>,<1,-1,0>,<1,-0.99999999573,0>,<1.00000000213,-0.99999999787,2.13E-9>,<1.00000000213,0,2.13E-9>";
    const face = `MKLAR:<<${corners}>, <<1,2>,<2,3>,<3,4>,<4,5>,<5,6>,<6,1>>, <1..6>>`;
    expect(await value(`MEASURE:(HPC:(${face}))`)).toBeCloseTo(Math.SQRT2, 7);
  });
});

describe("long chains", () => {
  solids([
    [
      "drill a plate one hole at a time",
      "INSL:-:(turn:(CUBOID:<60,3,1>) AL AA:(turn ~ APPLY ~ [at ~ [ID - 0.5, K:1.5], K:(CYLINDER:<0.4,1>:8)]):(1..60))",
      "180 - 60 * 0.16 * ring:8",
      [968, 1452, 486, 1],
    ],
    ["lay a row of bricks", "INSL:+:(AA:(turn ~ APPLY ~ [T:1, K:(CUBE:1)]):(1..100))", 100, [8, 12, 6, 1]],
  ]);
});

describe("in the plane and on the line", () => {
  solids([
    ["a hole stays in its face", "CUBOID:<3,3> - at:<1,1>:(CUBOID:<1,1>)", 8, [8, 8, 1]],
    ["XOR leaves two cells", "CUBOID:<2,2> ^ at:<1,1>:(CUBOID:<2,2>)", 6, [10, 12, 2]],
    ["a mirrored result is an operand", "S:1:-1:(CUBOID:<2,2> - CUBOID:<1,1>) + CUBOID:<1,2>", 5],
  ]);

  it("combines intervals", async () => {
    const code =
      "DEF a = QUOTE:<1,1,-1,2>; DEF b = T:1:1:(QUOTE:<3>); AA:[MEASURE, S2 ~ COUNTS]:<a + b, a & b, a - b, a ^ b>";
    expect(await value(code)).toEqual(
      near([
        [5, 1],
        [2, 2],
        [2, 2],
        [3, 3],
      ]),
    );
  });
});

describe("properties", () => {
  const colour = (code) =>
    value(`DEF red = COLOR:<1,0,0>; DEF blue = COLOR:<0,0,1>; GETPROPERTY:'color':(${code})`);

  it("come from what is cut, never from the cutter", async () => {
    expect(await colour("red:(CUBE:2) - blue:(CUBE:1)")).toEqual([1, 0, 0, 1]);
    expect(await colour("CUBE:2 - blue:(CUBE:1)")).toEqual([]);
  });

  it("come from the first operand that has them throughout", async () => {
    expect(await colour("UNION:<CUBE:1, blue:(CUBE:2), red:(CUBE:3)>")).toEqual([0, 0, 1, 1]);
    expect(await colour("STRUCT:<red:(CUBE:1), red:(CUBE:2)> & CUBE:3")).toEqual([1, 0, 0, 1]);
    expect(await colour("STRUCT:<red:(CUBE:1), blue:(CUBE:2)> & CUBE:3")).toEqual([]);
  });
});

it("intersects functions point by point", async () => {
  expect(await value("MEASURE:((ID & T:1:0.25):(CUBE:1))")).toBeCloseTo(0.75, 12);
});

describe("EXTRUDEDINTERSECTION", () => {
  solids([
    ["meets a plan and an elevation", "&&:<<1,2,0>,<1,0,2>>:<SIMPLEX:2, CUBOID:<1,2>>", 1, [6, 9, 5, 1]],
    [
      "swaps axes, and keeps holes",
      "&&:<<2,0,1>,<0,1,0>>:<CUBOID:<3,4> - at:<1,1>:(CUBOID:<1,1>), QUOTE:<2,-1,3>>",
      55,
      [32, 48, 20, 2],
    ],
  ]);

  it.each([
    ["&&:<<1,2,0>,<2,1,0>>:<SIMPLEX:2, SIMPLEX:2>", /along axis 3/],
    ["&&:<<1,1,0>,<1,0,2>>:<SIMPLEX:2, SIMPLEX:2>", /list 1 to place each of its shape's 2 coordinates once/],
    ["&&:<<1,2,0>>:<SIMPLEX:2, SIMPLEX:2>", /1 list and 2 shapes/],
  ])("refuses %s", async (code, message) => {
    await expect(value(code)).rejects.toThrow(message);
  });
});

describe("SOLIDIFY", () => {
  solids([
    [
      "fills a concave outline",
      "SOLIDIFY:(POLYLINE:<<0,0>,<3,0>,<3,1>,<1,1>,<1,3>,<0,3>,<0,0>>)",
      5,
      [6, 6, 1],
    ],
    ["fills both halves of a bow tie", "SOLIDIFY:(POLYLINE:<<0,0>,<2,2>,<2,0>,<0,2>,<0,0>>)", 2, [5, 6, 2]],
    [
      "leaves out what is enclosed twice",
      "SOLIDIFY:(STRUCT:<@1:(CUBOID:<3,3>), at:<1,1>, @1:(CUBOID:<1,1>)>)",
      8,
      [8, 8, 1],
    ],
    ["fills a flat outline in space", "(SOLIDIFY ~ turn ~ @1):(CUBOID:<2,3>)", 6, [4, 4, 1]],
    ["fills a sphere", "SOLIDIFY:(SPHERE:1:<6,8>)", "MEASURE:(BALL:1:<6,8>)", [42, 88, 48, 1]],
    ["fills surfaces that cross", "SOLIDIFY:(STRUCT:<@2:(CUBE:2), at:<1,1,1>, @2:(CUBE:2)>)", 14],
    [
      "gives back the solid of a boundary",
      "(SOLIDIFY ~ BOUNDARY ~ turn):(CUBE:3 - at:<1,1,1>:(CUBE:1))",
      26,
      [16, 24, 12, 1],
    ],
  ]);

  it.each([
    ["SOLIDIFY:(POLYLINE:<<0,0>,<3,0>,<3,1>>)", /closed outline, but it is open at <0, 0>/],
    ["SOLIDIFY:(@1:(CUBOID:<1,1>) * QUOTE:<1>)", /closed surface, but it is open at/],
    ["SOLIDIFY:(@1:(CUBE:1))", /one plane/],
  ])("refuses %s", async (code, message) => {
    await expect(value(code)).rejects.toThrow(message);
  });
});

describe("SECTION", () => {
  solids([
    ["cuts a hexagon from a cube", "SECTION:<2,2,2,-3>:(CUBE:1)", "3 * SQRT:3 / 4", [6, 6, 1]],
    ["keeps holes", "SECTION:<0,0,1,-1.5>:(CUBE:3 - at:<1,1,1>:(CUBE:1))", 8, [8, 8, 1]],
    ["gives a face that lies in the plane, once", "SECTION:<0,0,1,-1>:(CUBOIDGRID:<2,2,2>)", 4, [4, 4, 1]],
    ["gives the top of a solid", "SECTION:<0,0,-1,1>:(CUBE:1)", 1, [4, 4, 1]],
    ["misses", "SECTION:<1,0,0,5>:(CUBE:1)", 0, []],
  ]);

  it("lies in the plane, far from the origin too", async () => {
    const cut = "SECTION:<0,1,0,-4000000.5>:(at:<5E5,4E6>:(CUBOID:<1,2,3>))";
    expect(await value(`[MEASURE, MIN:<1,2,3>, MAX:<1,2,3>]:(${cut})`)).toEqual(
      near([3, [5e5, 4e6 + 0.5, 0], [5e5 + 1, 4e6 + 0.5, 3]], 8),
    );
  });

  it("cuts a surface in curves, and a curve in points", async () => {
    expect(await value("[DIM, MEASURE]:(SECTION:<0,0,1,0>:(SPHERE:1:<4,6>))")).toEqual(near([1, 6]));
    expect(await value("[DIM, MEASURE]:(SECTION:<0,0,1,-0.5>:(@1:(CUBE:1)))")).toEqual([0, 4]);
  });
});
