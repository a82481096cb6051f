import { struct } from "../../src/geometry/assembly/struct.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("assembly");
export default definitions;

export const STRUCT = defineNode({
  name: "STRUCT",
  title: "Assemble",
  summary: "Puts shapes together; a transform among them acts on all that follow it.",
  keywords: ["group", "structure", "combine"],
  inputs: [[port.many("items", either(type.shape, type.function))]],
  output: type.shape,
  apply: struct,
  example: "STRUCT:<CUBE:1, T:1:2, CUBE:1>",
});
