// Small edits of a graph's text, and what each may change.
import { expect } from "vitest";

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
