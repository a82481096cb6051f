import { tabulate } from "../../src/fl/ranges.ts";
import {
  cartesian,
  concatenate,
  flatten,
  permutations,
  powerSet,
  repeatJoined,
  transpose,
} from "../../src/fl/sequences.ts";
import { Opaque } from "../../src/fl/value.ts";
import { transposeOpaque } from "../../src/geometry/operators.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, listOf, simple, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("sequences");
export default definitions;

const table = either(
  listOf(type.sequence),
  simple(
    ["a sparse matrix", "sparse matrices"],
    ["matrix"],
    (value): value is Opaque => value instanceof Opaque && value.kind === "matrix",
  ),
);

export const LIST = defineNode({
  name: "LIST",
  title: "Wrap in a sequence",
  summary: "Makes a sequence whose only item is the value.",
  inputs: [[port.any("value")]],
  output: type.sequence,
  apply: (value) => [value],
  example: "LIST:4",
});

export const AL = defineNode({
  name: "AL",
  title: "Append on the left",
  summary: "Puts one more item at the start of a sequence.",
  keywords: ["prepend"],
  inputs: [[port.any("item", 0), port.sequence("items")]],
  output: type.sequence,
  apply: (item, items) => concatenate([[item], items]),
  example: "AL:<0,<1,2>>",
});

export const AR = defineNode({
  name: "AR",
  title: "Append on the right",
  summary: "Puts one more item at the end of a sequence.",
  keywords: ["push"],
  inputs: [[port.sequence("items"), port.any("item", 0)]],
  output: type.sequence,
  apply: (items, item) => concatenate([items, [item]]),
  example: "AR:<<1,2>,3>",
});

export const CAT = defineNode({
  name: "CAT",
  title: "Concatenate",
  summary: "Joins sequences end to end.",
  inputs: [[port.many("sequences", type.sequence)]],
  output: type.sequence,
  apply: concatenate,
  example: "CAT:<<1,2>,<3>,<4,5>>",
});

export const FLATTEN = defineNode({
  name: "FLATTEN",
  title: "Flatten",
  summary: "Lists the leaves of a nested sequence, from every depth.",
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: flatten,
  example: "FLATTEN:<1,<2,<3,4>>>",
});

export const DISTL = defineNode({
  name: "DISTL",
  title: "Distribute from the left",
  summary: "Pairs one value with each item, the value first.",
  keywords: ["pair"],
  inputs: [[port.any("value", 0), port.sequence("items")]],
  output: type.sequence,
  apply: (value, items) => items.map((item) => [value, item]),
  example: "DISTL:<0,<1,2>>",
});

export const DISTR = defineNode({
  name: "DISTR",
  title: "Distribute from the right",
  summary: "Pairs each item with one value, the value second.",
  keywords: ["pair"],
  inputs: [[port.sequence("items"), port.any("value", 0)]],
  output: type.sequence,
  apply: (items, value) => items.map((item) => [item, value]),
  example: "DISTR:<<1,2>,0>",
});

export const TRANS = defineNode({
  name: "TRANS",
  title: "Transpose",
  summary: "Turns rows of equal length into columns.",
  keywords: ["zip", "flip matrix"],
  inputs: [[port.of("rows", table)]],
  output: table,
  apply: (rows) => (rows instanceof Opaque ? transposeOpaque(rows) : transpose(rows)),
  example: "TRANS:<<1,2,3>,<4,5,6>>",
});

export const CART = defineNode({
  name: "CART",
  title: "All combinations",
  summary: "Lists every tuple that has one item from each sequence, the last varying fastest.",
  keywords: ["cartesian product", "cross reference"],
  inputs: [[port.many("factors", type.sequence)]],
  output: type.sequence,
  apply: cartesian,
  example: "CART:<<1,2>,<3,4>>",
});

export const PERMUTATIONS = defineNode({
  name: "PERMUTATIONS",
  title: "Permutations",
  summary: "Lists every ordering of the items.",
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: permutations,
  example: "PERMUTATIONS:<1,2,3>",
});

export const POWERSET = defineNode({
  name: "POWERSET",
  title: "Power set",
  summary: "Lists every subsequence of the items.",
  keywords: ["subsets"],
  inputs: [[port.sequence("items")]],
  output: type.sequence,
  apply: powerSet,
  example: "POWERSET:<1,2,3>",
});

export const N = defineNode({
  name: "N",
  aliases: ["DIESIS"],
  title: "Repeat value",
  summary: "Makes a sequence of copies of one value.",
  keywords: ["#", "duplicate"],
  inputs: [[port.count("count", 3)], [port.any("value")]],
  output: type.sequence,
  apply: (count, value) => tabulate(count, () => value),
  example: "N:3:0.5",
});
export { N as DIESIS };

export const NN = defineNode({
  name: "NN",
  aliases: ["DOUBLE_DIESIS"],
  title: "Repeat sequence",
  summary: "Joins copies of a sequence end to end.",
  keywords: ["##", "pattern", "array"],
  inputs: [[port.count("count", 3)], [port.sequence("items")]],
  output: type.sequence,
  apply: repeatJoined,
  example: "NN:3:<1,-0.5>",
});
export { NN as DOUBLE_DIESIS };
