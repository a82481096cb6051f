import fc from "fast-check";
import { expect, it } from "vitest";
import { catalogue } from "../../../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../../../src/graph/file.ts";
import { toProgram } from "../../../src/graph/to-program.ts";
import { routes } from "../../routes.ts";
import { julia, python } from "./scripts.ts";

/** What opens or closes a string, a comment or a line in any of the five languages, and a call that none defines. */
const PIECES = [
  ...`' " \` \\ ''' """ % // /* */ # #= =# $ \${ } $( ) ; : = < > , { DEF WHERE END output slider 1..2 __proto__`.split(
    " ",
  ),
  ..."\n\r\u2028\u2029\u0085\f\0 \u202e",
  "\\u0022",
  "boom()",
  "boom()",
  "boom:1",
];
const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 }).map((all) => all.join(""));

/** A graph with one of the texts in every place where a user can write. It gives the first two back. */
function graphWith([first, second, ...others]) {
  const said = () => ({ label: others.pop(), comment: others.pop() });
  const nodes = {
    text: { type: "text", value: first, parameter: true, ...said() },
    slider: { type: "slider", value: 1, min: 0, max: 2, ...said() },
    input: { type: "input", scope: "f", check: "ISSTRING", ...said() },
    inner: { type: "output", scope: "f", inputs: { value: { from: "input" } }, ...said() },
    call: { type: "call", function: "f", inputs: { input: { from: "text" } }, ...said() },
    list: {
      type: "list",
      inputs: { items: { items: [{ from: "call" }, { value: second }, { from: "slider" }] } },
      ...said(),
    },
    named: { type: "output", inputs: { value: { from: "slider" } }, ...said() },
    main: { type: "output", main: true, inputs: { value: { from: "list" } }, ...said() },
    note: { type: "note", text: others.pop() },
  };
  const functions = { f: { brackets: [["input"]], ...said() } };
  const graph = { name: others.pop(), comment: others.pop(), nodes, functions, layout: {} };
  return readGraph(writeGraph(graph), catalogue).graph;
}

it("never lets a name, a label, a comment, a note or a text become code in an export", async () => {
  const property = fc.asyncProperty(fc.array(text, { minLength: 23, maxLength: 23 }), async (texts) => {
    const graph = graphWith([...texts]);
    for (const route of Object.values(routes)) expect(await route(graph)).toEqual([texts[0], texts[1], 1]);
    for (const { print, faultsOf } of [julia, python])
      expect(faultsOf(print(toProgram(graph, catalogue)))).toEqual([]);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 100),
  });
});
