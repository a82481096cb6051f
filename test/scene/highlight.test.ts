import { expect, it } from "vitest";
import { describe, evaluate } from "../../src/node.ts";
import { ghosts } from "../../src/scene/highlight.ts";

const ghostsOf = async (others, shown) =>
  ghosts([await evaluate(others)], [await evaluate(shown)]).map((shape) => describe(shape).measure);

it("keeps the shapes near a selection as ghosts, whatever their dimension", async () => {
  expect(await ghostsOf("<T:1:5:(CUBE:2), SQUARE:30, T:2:4600000:(CUBE:3)>", "CUBE:1")).toEqual([8, 900]);
});

it("puts no ghost beside a shape at survey coordinates, or over a cloud", async () => {
  expect(await ghostsOf("CUBE:2", "T:<1,2>:<500000,4600000>:(CUBE:30)")).toEqual([]);
  expect(await ghostsOf("CUBE:2", "RANDOMCLOUD:<100,0,1>:(CUBE:2)")).toEqual([]);
});
