import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { emptyGraph } from "../../src/graph/document.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { bestRow, fitOf, rolesOf, rowsToRepeat } from "../../src/graph/port-fit.ts";
import { newOperation } from "../../src/graph/ports.ts";
import { rowsOf } from "../../src/graph/rows.ts";
import { evaluate } from "../../src/index.ts";
import { kindsAmong } from "../../src/program/kind-tree.ts";
import { Mismatch } from "../../src/program/types.ts";

const rowsFor = (definition) => rowsOf(emptyGraph(""), newOperation(definition), catalogue);

/** Some types refuse a value by throwing their own reason. */
function accepts(type, value) {
  try {
    return !(type.read(value) instanceof Mismatch);
  } catch (error) {
    if (error.name !== "PlasmError") throw error;
    return false;
  }
}

it.each(["CUBE:1", "<CUBE:1, CUBE:2>", "<<1,2,3>, <4,5,6>>", "<1, 2, 3>", "<'a', 'b'>", "<SIN, COS>"])(
  "never says of %s that it does not fit a port which takes it",
  async (text) => {
    const value = await evaluate(text);
    for (const definition of catalogue.definitions) {
      for (const { type, port } of rowsFor(definition)) {
        const [{ whole, items }, where] = [fitOf(type, kindsAmong([value])), `${definition.name} › ${port}`];
        if (accepts(type, value)) expect(whole, where).toBe(true);
        if (Array.isArray(value) && value.every((item) => accepts(type, item)))
          expect(items, where).toBe(true);
      }
    }
  },
);

it("wires a list of shapes to an input that takes it or its items, in every node that has one", async () => {
  const shapes = await evaluate("<CUBE:1, CUBE:2>");
  const takesThem = ({ type }) => accepts(type, shapes) || accepts(type, shapes[0]);
  for (const definition of catalogue.definitions) {
    const rows = rowsFor(definition);
    if (rows.some(takesThem))
      expect(takesThem(bestRow(rows, kindsAmong([shapes]))), definition.name).toBe(true);
  }
});

it.each([
  ["T:1:5:(MKWALLS:<0.3, 0.1, 2.8, 'a', 'b'>:(SQUARE:4))", "ADDWINDOWS", "walls"],
  ["shed:4 WHERE shed (x) = MKWALLS:<0.3, 0.1, 2.8, 'a', 'b'>:(SQUARE:x) END", "ADDDOORS", "walls"],
  ["POLYLINE:<<0,0>, <4,0>>", "ADDDOORS", "edges"],
  ["INNEREDGES:(SQUARE:4)", "EXCEPTEDGES", "edges"],
  ["CUBE:1", "ALONGEDGES", "part"],
])("wires %s into %s by its role", (text, name, port) => {
  const graph = graphFromText(`DEF it = ${text}; it`, "", catalogue);
  const id = Object.keys(graph.nodes).find((each) => graph.nodes[each].label === "it");
  const given = { kinds: ["shape"], roles: rolesOf(graph, id, catalogue) };
  expect(bestRow(rowsFor(catalogue.find(name)), given).port).toBe(port);
});

it("wires to an input that waits for a wire before an open one", () => {
  const node = { type: "operation", name: "TOP", inputs: { moved: { code: "", waiting: "lid" } } };
  expect(bestRow(rowsOf(emptyGraph(""), node, catalogue), { kinds: ["shape"] }).port).toBe("moved");
});

it.each([
  ["T", { axes: 1, by: [1, 2, 3] }, ["by"]],
  ["T", { axes: [1, 2, 3], by: [1, 2] }, []],
  [
    "T",
    {
      axes: [1, 2],
      by: [
        [1, 2],
        [3, 4],
      ],
    },
    ["by"],
  ],
  ["CUBOID", { sides: [1, -2] }, []],
  ["CYLINDER", { radius: [1, 2], height: [3, 4] }, ["radius", "height"]],
])("offers each to a failed %s with %j only where that can mend it", (name, values, ports) => {
  const held = ({ port }) => (port in values ? kindsAmong([values[port]]) : undefined);
  expect(rowsToRepeat(rowsFor(catalogue.find(name)), held).map(({ port }) => port)).toEqual(ports);
});
