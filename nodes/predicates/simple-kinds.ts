import { isCharacter, isEven, isInteger } from "../../src/fl/predicates.ts";
import { isFunction, isNumeric } from "../../src/fl/value.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("predicates");
export default definitions;

const anyValue = [[port.any("value")]] as const;

export const ISNUM = defineNode({
  name: "ISNUM",
  aliases: ["ISREAL"],
  title: "Is a number",
  summary: "Tells whether a value is a number.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isNumeric,
  guards: "number",
  example: "ISNUM:2.5",
});
export { ISNUM as ISREAL };

export const ISINT = defineNode({
  name: "ISINT",
  title: "Is a whole number",
  summary: "Tells whether a value is a whole number.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isInteger,
  guards: "number",
  example: "ISINT:2",
});

export const ISNAT = defineNode({
  name: "ISNAT",
  title: "Is a natural number",
  summary: "Tells whether a value is a whole number from 0 up.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isInteger(x) && x >= 0,
  guards: "number",
  example: "ISNAT:0",
});

export const ISNUMPOS = defineNode({
  name: "ISNUMPOS",
  aliases: ["ISREALPOS"],
  title: "Is positive",
  summary: "Tells whether a value is a number above zero.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isNumeric(x) && x > 0,
  guards: "number",
  example: "ISNUMPOS:0.5",
});
export { ISNUMPOS as ISREALPOS };

export const ISNUMNEG = defineNode({
  name: "ISNUMNEG",
  aliases: ["ISREALNEG"],
  title: "Is negative",
  summary: "Tells whether a value is a number below zero.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isNumeric(x) && x < 0,
  guards: "number",
  example: "ISNUMNEG:-0.5",
});
export { ISNUMNEG as ISREALNEG };

export const ISINTPOS = defineNode({
  name: "ISINTPOS",
  title: "Is a positive whole number",
  summary: "Tells whether a value is a whole number above zero.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isInteger(x) && x > 0,
  guards: "number",
  example: "ISINTPOS:3",
});

export const ISINTNEG = defineNode({
  name: "ISINTNEG",
  title: "Is a negative whole number",
  summary: "Tells whether a value is a whole number below zero.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isInteger(x) && x < 0,
  guards: "number",
  example: "ISINTNEG:-3",
});

export const ISZERO = defineNode({
  name: "ISZERO",
  title: "Is zero",
  summary: "Tells whether a value is the number zero.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => x === 0,
  example: "ISZERO:0",
});

export const ISEVEN = defineNode({
  name: "ISEVEN",
  title: "Is even",
  summary: "Tells whether a value is an even whole number.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isInteger(x) && isEven(x),
  example: "ISEVEN:4",
});

export const ISODD = defineNode({
  name: "ISODD",
  title: "Is odd",
  summary: "Tells whether a value is an odd whole number.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isInteger(x) && !isEven(x),
  example: "ISODD:3",
});

export const ISBOOL = defineNode({
  name: "ISBOOL",
  title: "Is a truth value",
  summary: "Tells whether a value is TRUE or FALSE.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => typeof x === "boolean",
  example: "ISBOOL:FALSE",
});

export const ISSTRING = defineNode({
  name: "ISSTRING",
  title: "Is a text",
  summary: "Tells whether a value is a text.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => typeof x === "string",
  example: "ISSTRING:'arch'",
});

export const ISCHAR = defineNode({
  name: "ISCHAR",
  title: "Is a character",
  summary: "Tells whether a value is a text of exactly one character.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isCharacter,
  example: "ISCHAR:'a'",
});

export const ISFUN = defineNode({
  name: "ISFUN",
  title: "Is a function",
  summary: "Tells whether a value is a function.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isFunction,
  guards: "function",
  example: "ISFUN:SIN",
});
