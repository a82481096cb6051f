import { verdict } from "../../src/fl/combinators.ts";
import { compare, sortBy } from "../../src/fl/compare.ts";
import { merge, scan, select, subsequence } from "../../src/fl/sequences.ts";
import { arithmetic } from "../../src/geometry/operators.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, listOf, type } from "../../src/program/types.ts";
import { nonEmpty, scalar } from "../value-types.ts";

const { defineNode, definitions } = defineFamily("sequences");
export default definitions;

export const SEL = defineNode({
  name: "SEL",
  title: "Select item",
  summary: "Gives the item at a position, counting from 1.",
  keywords: ["index", "pick", "S1"],
  inputs: [[port.integer("position", 1)], [port.sequence("items")]],
  output: type.any,
  apply: select,
  example: "SEL:2:<10,20,30>",
});

export const FIRST = defineNode({
  name: "FIRST",
  title: "First item",
  summary: "Gives the first item of a sequence.",
  keywords: ["head"],
  inputs: [[port.of("items", nonEmpty(type.sequence))]],
  output: type.any,
  apply: (items) => items[0],
  example: "FIRST:<10,20,30>",
});

export const LAST = defineNode({
  name: "LAST",
  title: "Last item",
  summary: "Gives the last item of a sequence.",
  inputs: [[port.of("items", nonEmpty(type.sequence))]],
  output: type.any,
  apply: (items) => items[items.length - 1],
  example: "LAST:<10,20,30>",
});

export const TAIL = defineNode({
  name: "TAIL",
  title: "All but the first",
  summary: "Drops the first item of a sequence.",
  keywords: ["rest"],
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: (items) => items.slice(1),
  example: "TAIL:<10,20,30>",
});

export const RTAIL = defineNode({
  name: "RTAIL",
  title: "All but the last",
  summary: "Drops the last item of a sequence.",
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: (items) => items.slice(0, -1),
  example: "RTAIL:<10,20,30>",
});

export const SUBSEQ = defineNode({
  name: "SUBSEQ",
  title: "Subsequence",
  summary: "Gives the items from one position to another, both included.",
  keywords: ["slice"],
  inputs: [[port.integer("from", 1), port.integer("to", 2)], [port.sequence("items")]],
  output: type.sequence,
  apply: subsequence,
  example: "SUBSEQ:<2,3>:<10,20,30,40>",
});

export const LEN = defineNode({
  name: "LEN",
  title: "Length",
  summary: "Counts the items of a sequence or the characters of a text.",
  keywords: ["count"],
  inputs: [[port.of("items", either(type.sequence, type.text))]],
  output: type.count,
  apply: (items) => (typeof items === "string" ? Array.from(items).length : items.length),
  example: "LEN:<10,20,30>",
});

export const FILTER = defineNode({
  name: "FILTER",
  title: "Filter",
  summary: "Keeps the items that pass a test.",
  keywords: ["cull", "where"],
  inputs: [[port.function("test")], [port.sequence("items")]],
  output: type.sequence,
  apply: (test, items) => items.filter((item) => verdict(test(item))),
  example: "FILTER:ISEVEN:(1..10)",
});

export const REVERSE = defineNode({
  name: "REVERSE",
  title: "Reverse",
  summary: "Gives the items from last to first.",
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: (items) => items.toReversed(),
  example: "REVERSE:<1,2,3>",
});

export const SORT = defineNode({
  name: "SORT",
  title: "Sort",
  summary: "Puts numbers, texts or sequences in ascending order.",
  keywords: ["order"],
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: (items) => items.toSorted(compare),
  example: "SORT:<3,1,2>",
});

export const SORTBY = defineNode({
  name: "SORTBY",
  title: "Sort by key",
  summary: "Orders the items by what a function gives for each; ties keep their order.",
  keywords: ["order"],
  inputs: [[port.function("key")], [port.sequence("items")]],
  output: type.sequence,
  apply: sortBy,
  example: "SORTBY:ABS:<-3,1,2>",
});

export const MERGE = defineNode({
  name: "MERGE",
  title: "Merge in order",
  summary:
    "Merges two ordered sequences, taking from the right one when the test holds for the next <left, right> pair.",
  inputs: [[port.function("test", { code: "ISLT" })], [port.sequence("left"), port.sequence("right")]],
  output: type.sequence,
  apply: (test, left, right) => merge((x, y) => verdict(test([x, y])), left, right),
  example: "MERGE:ISLT:<<1,4>,<2,3>>",
});

export const PROGRESSIVESUM = defineNode({
  name: "PROGRESSIVESUM",
  title: "Running totals",
  summary: "Gives the sum of the items up to each position.",
  keywords: ["cumulative"],
  inputs: [[port.of("items", listOf(either(scalar, type.sequence)))]],
  output: type.sequence,
  apply: (items) => scan((total, item) => arithmetic.binary("+", total, item), items),
  example: "PROGRESSIVESUM:<1,2,3,4>",
});
