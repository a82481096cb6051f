import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { distinctNames } from "../../src/graph/distinct-names.ts";
import { graphOf, operation } from "../routes.ts";

const load = (path) => ({ type: "operation", name: "LOADCLOUD", inputs: { path: { value: path } } });

it("tells namesakes apart by their files, and then by number", () => {
  const graph = graphOf({
    east: load("scans/east.las"),
    west: load("west.las"),
    first: operation("CROPBOX", { cloud: "east" }),
    second: operation("CROPBOX", { cloud: "east" }),
    third: operation("CROPBOX", { cloud: "west" }),
    thin: operation("VOXELTHIN", { cloud: "west" }),
  });
  expect([...distinctNames(graph, ["west", "second", "third", "thin"], catalogue).values()]).toEqual([
    "Load point cloud (west.las)",
    "Crop to box (east.las) #2",
    "Crop to box (west.las)",
    "Thin by voxels",
  ]);
});
