// The classic nodes, on what lies in space.
import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { collectWarnings } from "../../src/fl/warnings.ts";
import { occurrences } from "../../src/geometry/hpc/walk.ts";
import { DIFFERENCE, INTERSECTION, MEASURE, ORIENT, PRISM, T, UNION, XOR } from "../../src/index.ts";
import { near, valueOf } from "../nodes/plasm.ts";
import { frames, regions, runs } from "./random-shapes.ts";

const CUT = "(SECTION:<0,0,1,-0.5>:(CUBE:1))";

it.each(["PRISM:-2:(SQUARE:1)", "MULTEXTRUDE:(SQUARE:1):-2", "EXTRUDE:<1, SQUARE:1, -2>"])(
  "%s goes downward",
  async (code) => {
    expect(await valueOf(`[MIN:3, MAX:3, VOLUME]:(${code})`)).toEqual(near([-2, 0, 2]));
  },
);

it("warns that a prism of a section has four dimensions", async () => {
  const [cut, heard] = [await valueOf(CUT), new Set<string>()];
  expect(collectWarnings(heard, () => PRISM(1)(cut)).rn).toBe(4);
  expect([...heard]).toEqual([expect.stringContaining("EXTRUDEREGION")]);
});

it.each([
  [`CUBE:1 - PRISM:1:${CUT}`, /EXTRUDEREGION extrudes a region where it lies/],
  [`VOLUME:${CUT}`, /EXTRUDEREGION.*THICKEN/],
  ["CUBE:1 - @1:(CUBE:1)", /PIPE/],
  ["CUBE:1 - SQUARE:1", /EXTRUDEREGION/],
  [`${CUT} - T:3:1:${CUT}`, /not in one plane/],
])("names the node that mends %s", (code, hint) => expect(valueOf(code)).rejects.toThrow(hint));

it("combines regions in any one plane as it does in the xy plane", () => {
  fc.assert(
    fc.property(regions, regions, frames, (a, b, frame) => {
      const flat = [a.shape, T([1, 2])([1.3, 0.7])(b.shape)];
      for (const operation of [UNION, DIFFERENCE, INTERSECTION, XOR]) {
        const result = operation(flat.map((each) => ORIENT(frame)(each)));
        expect(result.rn).toBe(3);
        expect(MEASURE(result)).toBeCloseTo(MEASURE(operation(flat)), 6);
      }
    }),
    runs(10),
  );
});

it("subtracts sections, which keep their place and their colour", async () => {
  const code = `COLOR:RED:(SECTION:<0,0,1,-0.5>:(CUBE:2)) - ${CUT}`;
  expect(await valueOf(`[MEASURE, MIN:3, MAX:3]:(${code})`)).toEqual(near([3, 0.5, 0.5]));
  const colours = async (shape) => [...occurrences(await valueOf(shape))].map(({ properties }) => properties);
  expect(await colours(code)).toEqual(await colours(`COLOR:RED:${CUT}`));
});

it("cuts a section by a frame", async () => {
  const area = await valueOf("MEASURE:(SECTION:(FRAME:<<0.5,0.5,0.5>,<1,1,1>>):(CUBE:1))");
  expect(area).toBeCloseTo((3 * Math.sqrt(3)) / 4, 12);
});

it("moves, turns and scales frames", async () => {
  const axes = await valueOf(
    "(FRAMEAXES ~ T:3:5 ~ R:<1,2>:(PI/2) ~ S:<1,2,3>:<2,2,2>):(FRAME:<<1,0,0>,<0,0,1>>)",
  );
  expect(axes).toEqual(
    near([
      [0, 2, 5],
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 1],
    ]),
  );
});

group("ALONGEDGES", () => {
  const copies = async (spacing, edges) =>
    [...occurrences(await valueOf(`ALONGEDGES:<${spacing}, CUBE:0.1>:(${edges})`))].map(({ map }) => ({
      at: [...map.shift],
      axes: [0, 1].map((column) => [0, 3, 6].map((row) => map.linear[row + column])),
    }));

  it("follows a sloping edge, with y level", async () => {
    const axes = [
      [0.8, 0, 0.6],
      [0, 1, 0],
    ].map((axis) => near(axis));
    expect(await copies(2.5, "POLYLINE:<<0,0,0>,<4,0,3>>")).toEqual([
      { at: near([1, 0, 0.75]), axes },
      { at: near([3, 0, 2.25]), axes },
    ]);
    expect(await copies(0, "@1:(CUBE:1)")).toHaveLength(12);
  });

  it("spaces parts along a curve, however finely it is divided", async () => {
    for (const segments of [40, 333]) expect(await copies(1, `CIRCUMFERENCE:2:${segments}`)).toHaveLength(12);
    const heights = (await copies(1, "HELIX:<1,2,1>:64")).map(({ at }) => at[2]);
    expect(heights).toEqual(near([1, 3, 5, 7, 9, 11].map((twelfth) => twelfth / 6)));
  });

  it("divides each side by itself between corners, and bays that are long enough", async () => {
    expect(await copies(2, "RECTANGLE:<5,1>")).toHaveLength(6);
    expect((await copies(2, "POLYLINE:<<0,0>,<3,0>,<6,0>>")).map(({ at }) => at[0])).toEqual([1.5, 4.5]);
  });
});
