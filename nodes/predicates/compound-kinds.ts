import { verdict } from "../../src/fl/combinators.ts";
import { isMatrix, isMatrixOf, isSequenceOf, isVector } from "../../src/fl/predicates.ts";
import { isFunction, isNumeric, isSequence } from "../../src/fl/value.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { cornersOfSingleCell } from "../../src/geometry/assembly/single-cell.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("predicates");
export default definitions;

const anyValue = [[port.any("value")]] as const;

export const ISSEQ = defineNode({
  name: "ISSEQ",
  title: "Is a sequence",
  summary: "Tells whether a value is a sequence.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isSequence,
  guards: "sequence",
  example: "ISSEQ:<1,2>",
});

export const ISNULL = defineNode({
  name: "ISNULL",
  title: "Is an empty sequence",
  summary: "Tells whether a value is a sequence with no items.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isSequence(x) && x.length === 0,
  example: "ISNULL:<>",
});

export const ISPAIR = defineNode({
  name: "ISPAIR",
  title: "Is a pair",
  summary: "Tells whether a value is a sequence of two items.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isSequence(x) && x.length === 2,
  example: "ISPAIR:<1,2>",
});

export const ISSEQOF = defineNode({
  name: "ISSEQOF",
  title: "Is a sequence of",
  summary: "Tells whether a value is a sequence whose items all pass a test.",
  inputs: [[port.function("test", { code: "ISNUM" })], [port.any("value")]],
  output: type.boolean,
  apply: (test, x) => isSequenceOf((item) => verdict(test(item)), x),
  example: "ISSEQOF:ISINT:<1,2>",
});

export const ISMATOF = defineNode({
  name: "ISMATOF",
  title: "Is a matrix of",
  summary: "Tells whether a value has rows of equal length whose items all pass a test.",
  inputs: [[port.function("test", { code: "ISNUM" })], [port.any("value")]],
  output: type.boolean,
  apply: (test, x) => isMatrixOf((item) => verdict(test(item)), x),
  example: "ISMATOF:ISINT:<<1,2>,<3,4>>",
});

export const ISREALVECT = defineNode({
  name: "ISREALVECT",
  title: "Is a vector of numbers",
  summary: "Tells whether a value is a sequence of numbers.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isSequenceOf(isNumeric, x),
  example: "ISREALVECT:<1,2>",
});

export const ISFUNVECT = defineNode({
  name: "ISFUNVECT",
  title: "Is a vector of functions",
  summary: "Tells whether a value is a sequence of functions.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isSequenceOf(isFunction, x),
  example: "ISFUNVECT:<SIN,COS>",
});

export const ISVECT = defineNode({
  name: "ISVECT",
  aliases: ["ISPOINT"],
  title: "Is a vector",
  summary: "Tells whether a value is a sequence of numbers or a sequence of functions.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isVector,
  example: "ISVECT:<1,2>",
});
export { ISVECT as ISPOINT };

export const ISPOINTSEQ = defineNode({
  name: "ISPOINTSEQ",
  title: "Is a sequence of points",
  summary: "Tells whether a value is a sequence of points.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isSequenceOf(isVector, x),
  example: "ISPOINTSEQ:<<0,0>,<1,2>>",
});

export const ISMAT = defineNode({
  name: "ISMAT",
  title: "Is a matrix",
  summary: "Tells whether a value is a sequence of equally long rows of numbers or of functions.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => isMatrix,
  example: "ISMAT:<<1,2>,<3,4>>",
});

export const ISSQRMAT = defineNode({
  name: "ISSQRMAT",
  title: "Is a square matrix",
  summary: "Tells whether a value is a matrix with as many rows as columns.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => isMatrix(x) && x.every((row) => row.length === x.length),
  example: "ISSQRMAT:<<1,2>,<3,4>>",
});

export const ISPOL = defineNode({
  name: "ISPOL",
  title: "Is a shape",
  summary: "Tells whether a value is a shape.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => x instanceof Hpc,
  guards: "shape",
  example: "ISPOL:(CUBE:1)",
});

export const ISPOLDIM = defineNode({
  name: "ISPOLDIM",
  title: "Has dimensions",
  summary: "Tells whether a value is a shape of a given dimension in a given space.",
  inputs: [[port.integer("dimension", 3), port.count("space", 3)], [port.any("value")]],
  output: type.boolean,
  apply: (dimension, space, x) => x instanceof Hpc && x.dim === dimension && x.rn === space,
  example: "ISPOLDIM:<3,3>:(CUBE:1)",
});

export const ISPOLYTOPE = defineNode({
  name: "ISPOLYTOPE",
  title: "Is a polytope",
  summary: "Tells whether a value is a shape of one convex cell.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => x instanceof Hpc && cornersOfSingleCell(x) !== undefined,
  example: "ISPOLYTOPE:(CUBE:1)",
});

export const ISSIMPLEX = defineNode({
  name: "ISSIMPLEX",
  title: "Is a simplex",
  summary: "Tells whether a value is one convex cell with one vertex more than its dimension.",
  inputs: anyValue,
  output: type.boolean,
  prepare: () => (x) => x instanceof Hpc && cornersOfSingleCell(x) === x.dim + 1,
  example: "ISSIMPLEX:(SIMPLEX:3)",
});
