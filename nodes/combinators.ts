import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import { type } from "../src/program/types.ts";

const { defineNode, definitions } = defineFamily("combinators");
export default definitions;

export const AA = defineNode({
  name: "AA",
  title: "Apply to all",
  summary: "Applies a function to each item of a sequence.",
  keywords: ["each", "loop"],
  inputs: [[port.function("function")], [port.sequence("items")]],
  output: type.sequence,
  apply: (f, items) => items.map((item) => f(item)),
  example: "AA:SQR:<1,2,3>",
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
