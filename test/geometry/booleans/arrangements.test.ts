import { describe, expect, it } from "vitest";
import { near, valueOf } from "../../nodes/plasm.ts";
import { soundLar } from "./checks.ts";

const PRELUDE = `
  DEF at (p::IsSeq) = T:(1..LEN:p):p;
  DEF turn = R:<1,2>:0.7 ~ R:<2,3>:1.1;
  DEF frame (side::IsNum) = @1:(CUBOID:<side,side>);
  DEF sheet = at:<-1,-1,0>:(CUBOID:<9,9>);
`;
const value = (code) => valueOf(PRELUDE + code);

function arrangements(name, rows) {
  it.each(rows)("%s", async (_, code, counts, measures) => {
    const [shape, found] = await value(`[ID, AA:MEASURE ~ ATOMS]:(${name}:(${code}))`);
    expect(soundLar(shape).counts).toEqual(counts);
    expect(found.sort((a, b) => a - b)).toEqual(near(measures, 8));
  });
}

describe("ARRANGE2D", () => {
  arrangements("ARRANGE2D", [
    ["crosses squares", "STRUCT:<CUBOID:<2,2>, at:<1,1>, CUBOID:<2,2>>", [10, 12, 3], [1, 3, 3]],
    ["nests islands", "STRUCT:<frame:5, at:<1,1>, frame:3, at:<1,1>, frame:1>", [12, 12, 3], [1, 8, 16]],
    ["shares edges that overlap", "R:<1,2>:1:(STRUCT:<frame:2, at:<2,1>, frame:2>)", [8, 9, 2], [4, 4]],
    ["drops a bridge", "STRUCT:<frame:3, POLYLINE:<<0,0>,<1,1>>, at:<1,1>, frame:1>", [8, 8, 2], [1, 8]],
    ["finds nothing in an open line", "POLYLINE:<<0,0>,<1,0>,<1,1>>", [], []],
    [
      "joins ends that differ by rounding",
      "POLYLINE:<<0.3,0>,<1.3,0>,<0.3,2>,<0.1 + 0.2,1E-16>>",
      [3, 3, 1],
      [1],
    ],
    [
      "meets many lines in one point",
      "STRUCT:(CIRCUMFERENCE:1:12 AL ##:6:<POLYLINE:<<-2,0>,<2,0>>, R:<1,2>:(PI / 6)>)",
      [13, 24, 12],
      Array(12).fill(0.25),
    ],
  ]);

  it("cuts a turned grid of lines into its squares", async () => {
    const lines = "DEF lines = STRUCT:(##:41:<POLYLINE:<<0,-1>,<0,41>>, T:1:1>);";
    const grid = "(at:<5000,-3000> ~ R:<1,2>:0.3 ~ STRUCT):<lines, MAT:<<1,0,0>,<0,0,1>,<0,1,0>>, lines>";
    expect(await value(`${lines} [COUNTS, MEASURE]:(ARRANGE2D:(${grid}))`)).toEqual(
      near([[1681, 3280, 1600], 1600], 7),
    );
  });

  it("refuses a shape in space", async () => {
    await expect(value("ARRANGE2D:(CUBE:1)")).rejects.toThrow(/in the plane, but it is in 3 dimensions/);
  });
});

describe("ARRANGE3D", () => {
  arrangements("ARRANGE3D", [
    ["crosses cubes", "STRUCT:<CUBE:2, at:<1,1,1>, CUBE:2>", [22, 36, 18, 3], [1, 7, 7]],
    [
      "nests cavities",
      "turn:(STRUCT:<CUBE:5, at:<1,1,1>, CUBE:3, at:<1,1,1>, CUBE:1>)",
      [24, 36, 18, 3],
      [1, 26, 98],
    ],
    ["keeps one of two equal cubes", "turn:(STRUCT:<CUBE:1, CUBE:1>)", [8, 12, 6, 1], [1]],
    [
      "parts a cube by a sheet, and drops what sticks out",
      "turn:(STRUCT:<CUBE:2, T:3:0.5, sheet>)",
      [12, 20, 11, 2],
      [2, 6],
    ],
    ["drops a sheet that does not reach across", "STRUCT:<CUBE:2, at:<2,2,1>, sheet>", [8, 12, 6, 1], [8]],
    ["finds nothing between two equal sheets", "EMBED:1:(STRUCT:<CUBOID:<1,1>, CUBOID:<1,1>>)", [], []],
    ["finds nothing in an open tube", "frame:1 * QUOTE:<1>", [], []],
    [
      "drops a pane that closes no cell",
      "STRUCT:<CUBOID:<3,3,1> - at:<1,1>:(CUBE:1), at:<1,1,0.5>, CUBOID:<1,1>>",
      [16, 24, 10, 1],
      [8],
    ],
    [
      "finds the rooms between planes",
      "turn:(STRUCT:(##:3:<STRUCT:(##:3:<sheet, T:3:2>), MAT:<<1,0,0,0>,<0,0,0,1>,<0,1,0,0>,<0,0,1,0>>>))",
      [27, 54, 36, 8],
      Array(8).fill(8),
    ],
  ]);

  it("gives n planes in general position (n − 1 choose 3) bounded cells", async () => {
    const plane =
      "DEF plane (i::IsInt) = (R:<1,2>:(2.4 * i) ~ R:<2,3>:(ACOS:(i / 5.3 - 1)) ~ at:<-1E3,-1E3,1>):(CUBOID:<2E3,2E3>);";
    expect(await value(`${plane} (LEN ~ ATOMS ~ ARRANGE3D ~ STRUCT ~ AA:plane):(1..9)`)).toBe(56);
  });

  it.each([5, 6, 7, 9])(
    "keeps the cells of closed surfaces whose coordinates have %i decimals",
    async (digits) => {
      const code = `
      DEF rounded = MKPOL ~ [AA:(AA:(1E-${digits} * (ROUND ~ (ID * 1E${digits})))) ~ S1, S2] ~ UKPOL;
      DEF skin (p::IsSeq) = (@2 ~ rounded ~ turn ~ at:p):(CUBE:2);
      MEASURE:(ARRANGE3D:(STRUCT:(AA:skin:<<0,0,0>, <1,0,0>, <0,1,0>, <0,0,2>>)))`;
      expect(await value(code)).toBeCloseTo(24, 3);
    },
  );

  it("is the same every time", async () => {
    const code = "UKPOL:(ARRANGE3D:(STRUCT:<BALL:1:<4,6>, turn, CUBE:1>))";
    expect(await value(code)).toEqual(await value(code));
  });
});

describe("atoms", () => {
  const pair = "DEF pair = <CUBE:2, at:<1,1,1>:(CUBE:3)>;";

  it("are the columns of ATOMMATRIX, in order", async () => {
    const code = `${pair} ATOMMATRIX:pair * (AA:MEASURE ~ ATOMS ~ ARRANGE3D ~ STRUCT):pair`;
    expect(await value(code)).toEqual(near([8, 27]));
  });

  it("include a void that no operand holds", async () => {
    expect(await value("MEASURE:(SELECTATOMS:(NOT ~ OR):<CUBE:3 - at:<1,1,1>:(CUBE:1)>)")).toBeCloseTo(1, 12);
  });

  it("need a test that gives a truth value", async () => {
    await expect(value(`${pair} SELECTATOMS:LEN:pair`)).rejects.toThrow(/a truth value from the test/);
  });

  it("are found first where a shape is not yet an arrangement", async () => {
    expect(await value(`${pair} [LEN ~ ATOMS, MEASURE ~ INNERS]:(STRUCT:pair)`)).toEqual(near([3, 34]));
  });

  it("have an outer boundary for each component", async () => {
    const plan = "ARRANGE2D:(STRUCT:<frame:5, POLYLINE:<<4,0>,<4,5>>, at:<1,1>, frame:1>)";
    expect(await value(`[DIM, MEASURE]:(OUTERS:(${plan}))`)).toEqual(near([1, 24]));
    const nest = "ARRANGE3D:(STRUCT:<CUBE:3, T:1:3:(CUBE:3), at:<1,1,1>, CUBE:1>)";
    expect(await value(`[DIM, MEASURE]:(OUTERS:(${nest}))`)).toEqual(near([2, 96]));
  });
});
