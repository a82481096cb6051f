// What a user gets who drops a wire on the canvas, types a word and presses Enter.
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { accepts } from "../../src/graph/arithmetic.ts";
import { describe } from "../../src/index.ts";
import { search } from "../../src/program/search/search.ts";
import { applyCode } from "../../src/ui/actions/code.ts";
import { entriesFor } from "../../src/ui/palette/entries.ts";
import { forWire } from "../../src/ui/palette/for-wire.ts";
import { openTab } from "./tab.ts";

async function follow(source, words) {
  const tab = await openTab();
  await applyCode(tab, `DEF source = ${source}; source`);
  await tab.ready();
  const [from] = Object.entries(tab.editor.graph.nodes).find(([, { label }]) => label === "source");
  const wire = { from };
  await search(forWire(tab, entriesFor(tab, { at: [0, 0], wire }), wire), words)[0].run();
  await tab.ready();
  const [id] = tab.editor.selected;
  return { node: tab.editor.graph.nodes[id], from, value: tab.engine.state(id).value };
}

it("puts a number in place of the first sample value", async () => {
  expect((await follow("7", "subtract")).value).toBe(7 - 1);
  expect((await follow("7", "add")).value).toBe(7 + 1);
});

it("leaves no sample number beside a shape", async () => {
  const { node, from } = await follow("CUBE:1", "multiply");
  expect(node.inputs.operands.items).toEqual([{ from }]);
});

it.each([
  ["subtract", "DIFFERENCE"],
  ["add", "UNION"],
  ["polar", "ARRAYPOLAR"],
  ["outer edges", "OUTEREDGES"],
])("from a shape, %s means %s", async (words, name) => {
  expect((await follow("CUBOID:<4,3>", words)).node.name).toBe(name);
});

it("from walls, tells a plural from its singular", async () => {
  const walls = "MKWALLS:<0.3, 0.1, 2.8, 'brick', 'brick'>:(CUBOID:<6,4>)";
  expect((await follow(walls, "windows")).node.name).toBe("ADDWINDOWS");
});

it.each([
  ["AA:SQUARE:<1,2>", "extrude", "region"],
  ["AA:SQUARE:<1,2>", "offset", "region"],
  ["AA:CUBE:<1,2>", "offset solid", "solid"],
  ["AA:CUBE:<1,2>", "shell", "solid"],
  ["AA:SQUARE:<1,2>", "fillet corners", "shape"],
  ["<RECTANGLE:<1,2>, RECTANGLE:<3,4>>", "divide curve", "curve"],
  ["<RECTANGLE:<1,2>, RECTANGLE:<3,4>>", "pipe", "edges"],
  ["PATHS:(SQUARE:3 - T:<1,2>:<1,1>:(SQUARE:1))", "divide curve", "curve"],
  ["CURVEFRAMES:2:(RECTANGLE:<1,2>)", "axes of a frame", "frame"],
])("%s goes into %s item by item", async (source, words, port) => {
  const { node, from, value } = await follow(source, words);
  expect(node.inputs[port]).toEqual({ from, each: true });
  expect(value).toHaveLength(2);
});

it.each([
  ["CUBE:1", "solid"],
  ["EDGESALONG:<0,0,1>:(CUBE:1)", "edges"],
  ["CHAMFEREDGES:0.1:(EDGESALONG:<0,0,1>:(CUBE:1)):(CUBE:1)", "solid"],
])("wires %s into a fillet's %s", async (source, port) => {
  const { node, from } = await follow(source, "fillet");
  expect(node.inputs[port]).toEqual({ from });
});

it("takes a sequence of points whole, as a curve", async () => {
  const { value } = await follow("<<0,0>,<2,0>,<0,2>,<0,0>>", "extrude");
  expect(describe(value).measure).toBeCloseTo(2);
});

it("does not count a value that a port throws on as fitting it", () => {
  const region = catalogue.find("OFFSET2D").inputs[1][0].type;
  // prettier-ignore
  const [open, closed] = [[[0, 0], [1, 0]], [[0, 0], [1, 0], [0, 1], [0, 0]]];
  expect([accepts(region, open), accepts(region, closed)]).toEqual([false, true]);
});
