// Small edits of a graph's text, and what each may change.
import { expect } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { readGraph, writeGraph } from "../../src/graph/file.ts";
import { graphFromText } from "../../src/graph/from-text.ts";
import { PlasmError } from "../../src/index.ts";
import { outcome, routes } from "../routes.ts";

/** The text with its comments and strings blanked out. */
const codeOf = (text) => text.replace(/%[^%]*%|'[^']*'|CHAR:\d+/g, (each) => " ".repeat(each.length));

/** The text with one of its numbers changed; undefined if it has none. */
export function withNumberChanged(text, which) {
  const numbers = [...codeOf(text).matchAll(/(?<![\w.@?]|\de[-+])\d+(\.\d+)?(?!\w|\.\d)/g)];
  if (numbers.length === 0) return undefined;
  const { index, 0: digits, 1: decimals } = numbers[which % numbers.length];
  const next = decimals ? `${digits.slice(0, 8)}5` : String(Number(digits) + 1);
  return text.slice(0, index) + next + text.slice(index + digits.length);
}

/** The text with one of its names or numbers written over another. */
export function withWordCopied(text, from, to) {
  const words = [...codeOf(text).matchAll(/\b(?!DEF|WHERE|END)\w+(\.\d+)?/g)];
  if (words.length === 0) return text;
  const [source, target] = [from, to].map((at) => words[at % words.length]);
  return text.slice(0, target.index) + source[0] + text.slice(target.index + target[0].length);
}

/** If the text can be read, applying it gives a sound graph with the value that the text has by itself. */
export async function expectApplyMeans(graph, text) {
  let alone;
  try {
    alone = graphFromText(text, graph.name, catalogue);
  } catch (error) {
    if (error instanceof PlasmError) return;
    throw error;
  }
  const applied = graphFromText(text, graph.name, catalogue, graph);
  expect(readGraph(writeGraph(applied), catalogue).warnings).toEqual([]);
  if (Object.values(alone.nodes).some(({ type, scope }) => type === "output" && !scope))
    expect(await outcome(routes.interpreter, applied), text).toEqual(
      await outcome(routes.interpreter, alone),
    );
}

export function changedNodes(before, after) {
  return Object.keys({ ...before.nodes, ...after.nodes }).filter(
    (id) => before.nodes[id] !== after.nodes[id],
  );
}

/** One node has another value or text. All else is as it was: ids, order, types, names, wires, groups and places. */
export function expectOneValueChanged(before, after) {
  const blanked = (graph) =>
    JSON.parse(
      JSON.stringify(graph, (key, value) => {
        if (key === "inputs")
          return Object.fromEntries(Object.entries(value).filter(([, each]) => each.from || each.items));
        if (key === "items" && Array.isArray(value))
          return value.map(({ from, spread }) => ({ from, spread }));
        return ["code", "check", "min", "max"].includes(key) || (key === "value" && !value.from)
          ? undefined
          : value;
      }).replaceAll(/,"inputs":\{\}/g, ""),
    );
  expect(blanked(after)).toEqual(blanked(before));
  expect(Object.keys(after.nodes)).toEqual(Object.keys(before.nodes));
  expect(changedNodes(before, after)).toHaveLength(1);
}
