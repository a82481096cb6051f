import { describe, expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { kindOf } from "../../src/fl/value.ts";
import { inputOf, newOperation, openPorts } from "../../src/graph/ports.ts";
import * as library from "../../src/node.ts";
import { parse } from "../../src/program/parse.ts";
import { fold, tokenize } from "../../src/program/tokens.ts";
import { asExpression, libraryNamesIn } from "../../src/program/traverse.ts";
import { graphOf, runEngine } from "../routes.ts";
import { describeShared, readShared } from "../shared.ts";

describe.each(catalogue.definitions)("$name", (definition) => {
  const { name, aliases = [], example, value, output } = definition;

  it("has an example that uses it and runs", async () => {
    const used = [
      ...libraryNamesIn(asExpression(parse(example, catalogue).program)),
      ...tokenize(example).map(({ text }) => fold(text)),
    ];
    expect(used).toContain(name);
    const result = await library.evaluate(example);
    expect(await library.settle(() => library.describe(result))).toBeDefined();
  });

  it("is in the library under each of its names", () => {
    for (const each of [name, ...aliases]) expect(Reflect.get(library, each), each).toBe(value);
  });

  it("gives a value of its type as soon as it is added, unless it waits for a file", async () => {
    const node = newOperation(definition);
    const graph = graphOf({ node });
    const kinds = openPorts(graph, node, catalogue).length > 0 ? ["function"] : output.kinds;
    const result = runEngine(graph, "node");
    const hasBuiltInFile = definition.name === "LETTERS";
    if (definition.waits && !hasBuiltInFile && inputOf(node, "path")?.value === "")
      await expect(result).rejects.toThrow(/no file is chosen/);
    else expect(kinds).toContain(kindOf(await result));
  });
});

it("gives each node a title of its own, and each port of a node a name of its own", () => {
  const repeated = (names) => names.filter((name, index) => names.indexOf(name) < index);
  expect(repeated(catalogue.definitions.map(({ title }) => title))).toEqual([]);
  expect(
    catalogue.definitions.flatMap(({ inputs }) => repeated(inputs.flat().map(({ name }) => name))),
  ).toEqual([]);
});

describeShared("the vocabulary", () => {
  it("has every name, in its group", () => {
    const groups = Object.entries(JSON.parse(readShared("language/names.json")));
    expect(
      groups.flatMap(([group, names]) => names.filter((name) => catalogue.find(name)?.group !== group)),
    ).toEqual([]);
  });
});
