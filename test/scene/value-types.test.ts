import { expect, it } from "vitest";
import { Frame } from "../../src/geometry/frames/frame.ts";
import { SceneBuilder } from "../../src/scene/builder.ts";
import { detailsOf } from "../../src/scene/details.ts";
import { drawnAs } from "../../src/scene/drawables.ts";

const frame = new Frame([636_800.25, 2, 3], [0, 1, 0], [-1, 0, 0], [0, 0, 1]);

it("draws frames as their unit axes, which are instances of one mesh", () => {
  expect(drawnAs([frame])).toBe("markers");
  expect(new SceneBuilder().build([frame]).scene.bounds).toEqual({
    min: [636_799.25, 2, 3],
    max: [636_800.25, 3, 4],
  });
  const { batches } = new SceneBuilder().build([[frame, frame.movedTo([636_790, 0, 0])]]).scene;
  expect(batches).toMatchObject([{ figure: "lines", copies: 2 }]);
});

it.each([0.01, 1000])("sizes the axes of frames that are %d apart to half of that", (step) => {
  const row = Array.from({ length: 9 }, (_, at) => Frame.WORLD.movedTo([at * step, 0, 0]));
  expect(new SceneBuilder().build([row]).scene.bounds.max[2] / step).toBeCloseTo(0.5);
});

it("gives the Inspector a frame's origin and axes", () => {
  expect(detailsOf(frame, { path: [], position: 0 }).facts.slice(1, 3)).toEqual([
    ["Origin", "636800.25", "2", "3"],
    ["x axis", "0", "1", "0"],
  ]);
});
