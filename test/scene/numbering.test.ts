import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/index.ts";
import { SceneBuilder } from "../../src/scene/builder.ts";
import { areaOf, centreOf, partsOf, sum, volumeOf } from "./drawn.ts";

const numbered = async (code, cells) => new SceneBuilder().build([await evaluate(code)], { cells }).scene;

const SHAPES = [
  "T:1:5:(CUBOIDGRID:<2,1,2>)",
  "STRUCT:<CUBE:1, S:1:-1, CUBE:1, T:3:4, QUOTE:<1>>",
  "CUBOID:<3,3,1> - T:<1,2>:<1,1>:(CUBE:1)",
];

describe("numbered cells", () => {
  for (const shape of SHAPES) {
    it.each([0, 1, 2, 3])(`of ${shape} are those of CELLS:%d, in its order`, async (k) => {
      const scene = await numbered(shape, k);
      const [vertices, cells] = await evaluate(`[VERTICES, CELLS:${k}]:(${shape})`);
      const centres = cells.map((cell) => centreOf({ points: cell.map((vertex) => vertices[vertex - 1]) }));
      expect(scene.numbering).toEqual({ dim: k, count: cells.length, ofOneShape: true });
      expect(partsOf(scene).slice(0, cells.length).map(centreOf)).toEqual(
        centres.map((centre) => centre.map((at) => expect.closeTo(at, 5))),
      );
    });
  }

  it("leave a hole open, and face out", async () => {
    expect(sum(partsOf(await numbered(SHAPES[2], 2)).map(areaOf))).toBeCloseTo(2 * 8 + 12 + 4);
    expect(partsOf(await numbered(SHAPES[1], 3)).map(volumeOf)).toEqual([
      expect.closeTo(1),
      expect.closeTo(1),
    ]);
  });

  it("are the shape's own where it has none of the dimension wanted", async () => {
    expect((await numbered("CUBOIDGRID:<2,3>", 3)).numbering).toMatchObject({ dim: 2, count: 6 });
  });

  it("give way to the plain model, with a notice, where there are too many", async () => {
    const scene = await numbered("DEF row (p) = STRUCT:(##:400:<p, T:1:2>); row:(row:(CUBE:1))", 3);
    expect(scene).toMatchObject({
      numbering: undefined,
      notices: [expect.stringContaining("160,000 cells")],
    });
    expect(scene.batches[0].copies).toBe(160_000);
  });
});
