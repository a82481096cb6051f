import { expect, it } from "vitest";
import { KEY } from "../../src/geometry/hpc/properties.ts";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import { highlighted } from "../../src/scene/highlight.ts";
import { partsAlong } from "../../src/scene/ray-picking.ts";
import { valueOf } from "../nodes/plasm.ts";

const [low, high, line, whole] = await valueOf(`
  DEF low = CUBE:1; DEF high = T:3:2:(CUBOID:<2,1,1>); DEF line = POLYLINE:<<5,0>,<5,1>>;
  <low, high, line, STRUCT:<low, high, line>>`);
const downAt = (x, span = [0, Infinity]) =>
  partsAlong([whole], { origin: [x, 0.4, 10], direction: [0, 0, -1], span, slack: 0.1 });

it("finds the nearest part along a ray, and what holds it", () => {
  expect(downAt(0.5)).toContain(high);
  expect(downAt(0.5).at(-1)).toBe(whole);
  expect(downAt(3)).toEqual([]);
  expect(downAt(5.05)).toContain(line);
});

it("passes through what a section has cut away", () => {
  expect(downAt(0.5, [8.5, Infinity])).toContain(low);
});

it("paints a part within the whole, and no other", () => {
  const [painted] = highlighted([whole], [high]);
  expect(flatten(painted).map(({ properties }) => properties.has(KEY.color))).toEqual([false, true, false]);
});
