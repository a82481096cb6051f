import {
  applyToAll,
  compose,
  conditional,
  construct,
  firstMatch,
  foldLeft,
  foldRight,
  foldTree,
} from "../src/fl/combinators.ts";
import { show } from "../src/fl/show.ts";
import { isFunction, isSequence } from "../src/fl/value.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import { expect, listOf, refine, type } from "../src/program/types.ts";
import { nonEmpty } from "./value-types.ts";

const { defineNode, definitions } = defineFamily("combinators");
export default definitions;

const testAndFunction = refine(
  listOf(type.function),
  ["a <test, function> pair", "<test, function> pairs"],
  (pair) => pair.length === 2,
);
const madeFunctions = { ...listOf(type.function), wanted: "the function to make a function of each item" };

export const ID = defineNode({
  name: "ID",
  title: "Identity",
  summary: "Gives its argument back unchanged.",
  keywords: ["same"],
  inputs: [[port.any("argument")]],
  output: type.any,
  prepare: () => (argument) => argument,
  traits: ["identity"],
  example: "ID:7",
});

export const K = defineNode({
  name: "K",
  title: "Constant",
  summary: "Gives the same value, whatever it is applied to.",
  inputs: [[port.any("value", 1)], [port.any("argument")]],
  output: type.any,
  prepare: (value) => () => value,
  example: "K:0.5:10",
});

export const AA = defineNode({
  name: "AA",
  title: "Apply to all",
  summary: "Applies a function to each item of a sequence.",
  keywords: ["each", "loop"],
  inputs: [[port.function("function")], [port.sequence("items")]],
  output: type.sequence,
  apply: applyToAll,
  example: "AA:SQR:<1,2,3>",
});

export const CONS = defineNode({
  name: "CONS",
  title: "Construct",
  summary: "Applies several functions to one argument and lists the results.",
  keywords: ["[ ]", "coordinates"],
  inputs: [[port.many("functions", type.function)], [port.any("argument")]],
  output: type.sequence,
  prepare: construct,
  example: "CONS:<SIN,COS>:0",
});

export const COMP = defineNode({
  name: "COMP",
  title: "Compose",
  summary: "Chains functions, so that the last runs first and hands its result to the one before.",
  keywords: ["~", "chain", "pipe"],
  inputs: [[port.many("functions", type.function)], [port.any("argument")]],
  output: type.any,
  prepare: compose,
  example: "COMP:<SQRT,ABS>:-9",
});

export const APPLY = defineNode({
  name: "APPLY",
  title: "Apply",
  summary: "Calls a function on an argument.",
  keywords: ["call"],
  inputs: [[port.function("function"), port.any("argument")]],
  output: type.any,
  apply: (f, argument) => f(argument),
  example: "APPLY:<SQR,4>",
});

export const C = defineNode({
  name: "C",
  title: "Curry",
  summary: "Fixes the first member of the pair that a function takes.",
  keywords: ["partial"],
  inputs: [[port.function("function")], [port.any("first", 1)], [port.any("second")]],
  output: type.any,
  prepare: (f, first) => (second) => f([first, second]),
  example: "C:/:1:4",
});

export const IF = defineNode({
  name: "IF",
  title: "Conditional",
  summary: "Applies one of two functions to the argument, as a test of that argument decides.",
  keywords: ["branch", "else"],
  inputs: [
    [port.function("test"), port.function("ifTrue"), port.function("ifFalse")],
    [port.any("argument")],
  ],
  output: type.any,
  prepare: (test, ifTrue, ifFalse) => conditional(test, ifTrue, ifFalse, "Conditional (IF)"),
  example: "IF:<LT:0, K:0, SQRT>:9",
});

export const CASE = defineNode({
  name: "CASE",
  title: "First matching case",
  summary: "Applies the function of the first <test, function> pair whose test holds.",
  keywords: ["switch", "branch"],
  inputs: [[port.many("cases", testAndFunction)], [port.any("argument")]],
  output: type.any,
  prepare: (cases) => firstMatch(cases, "First matching case (CASE)"),
  example: "CASE:<<LT:0, K:'below'>, <TT, K:'not below'>>:3",
});

export const INSL = defineNode({
  name: "INSL",
  title: "Fold from the left",
  summary: "Combines the items two at a time, starting with the first two.",
  keywords: ["reduce", "insert"],
  inputs: [[port.function("function")], [port.of("items", nonEmpty(type.sequence))]],
  output: type.any,
  apply: foldLeft,
  example: "INSL:-:<10,2,3>",
});

export const INSR = defineNode({
  name: "INSR",
  title: "Fold from the right",
  summary: "Combines the items two at a time, starting with the last two.",
  keywords: ["reduce", "insert"],
  inputs: [[port.function("function")], [port.of("items", nonEmpty(type.sequence))]],
  output: type.any,
  apply: foldRight,
  example: "INSR:-:<10,2,3>",
});

export const TREE = defineNode({
  name: "TREE",
  title: "Fold by halves",
  summary: "Folds each half of the items, then combines the two results.",
  keywords: ["reduce"],
  inputs: [[port.function("function")], [port.of("items", nonEmpty(type.sequence))]],
  output: type.any,
  apply: foldTree,
  example: "TREE:BIGGER:<1,4,3,2>",
});

export const LIFT = defineNode({
  name: "LIFT",
  title: "Lift",
  summary: "Applies a function to the results of several others.",
  inputs: [[port.function("function")], [port.many("functions", type.function)], [port.any("argument")]],
  output: type.any,
  prepare: (f, functions) => compose([f, construct(functions)]),
  example: "LIFT:BIGGER:<SIN,COS>:1",
});

export const RAISE = defineNode({
  name: "RAISE",
  title: "Raise",
  summary: "Lifts a function over items that are all functions, and simply applies it to any others.",
  inputs: [[port.function("function")], [port.any("items")]],
  output: type.any,
  prepare: (f) => (items) =>
    isSequence(items) && items.length > 0 && items.every(isFunction)
      ? compose([f, construct(items)])
      : f(items),
  example: "RAISE:BIGGER:<SIN,COS>:1",
});

export const AS = defineNode({
  name: "AS",
  title: "Apply in sequence",
  summary: "Makes a function from each item, and lists what they all give for one argument.",
  inputs: [[port.function("function")], [port.sequence("items")], [port.any("argument")]],
  output: type.sequence,
  prepare: (f, items) => construct(expect(madeFunctions, applyToAll(f, items))),
  example: "AS:SEL:<3,1>:<10,11,12>",
});

export const AC = defineNode({
  name: "AC",
  title: "Apply in composition",
  summary: "Makes a function from each item, and chains them with the last running first.",
  inputs: [[port.function("function")], [port.sequence("items")], [port.any("argument")]],
  output: type.any,
  prepare: (f, items) => compose(expect(madeFunctions, applyToAll(f, items))),
  example: "AC:SEL:<2,1>:<<4,5>,<6,7>>",
});

export const TT = defineNode({
  name: "TT",
  title: "Always true",
  summary: "Gives TRUE for anything, which makes it the last test of a CASE.",
  keywords: ["otherwise"],
  inputs: [[port.any("argument")]],
  output: type.boolean,
  apply: () => true,
  example: "TT:0",
});

export const PRINT = defineNode({
  name: "PRINT",
  aliases: ["PRINTPOL"],
  title: "Print",
  summary: "Logs a value and passes it on.",
  keywords: ["log", "debug"],
  inputs: [[port.any("value")]],
  output: type.any,
  apply: (value) => {
    // Standard output is kept for the result.
    console.error(show(value, 10_000, 15));
    return value;
  },
  example: "PRINT:<1,2>",
});
export { PRINT as PRINTPOL };

export const VIEW = defineNode({
  name: "VIEW",
  title: "View",
  summary: "Passes a value on unchanged; classic programs end with it to show their result.",
  inputs: [[port.any("value")]],
  output: type.any,
  apply: (value) => value,
  traits: ["identity"],
  example: "VIEW:(CUBE:1)",
});

export const LOADLIB = defineNode({
  name: "LOADLIB",
  title: "Load library",
  summary:
    "As a statement with a .psm path, brings in that file's definitions; the classic libraries are always loaded.",
  keywords: ["import", "include"],
  inputs: [[port.text("name", "curves")]],
  output: type.boolean,
  apply: () => true,
  example: "LOADLIB:'curves'",
});
