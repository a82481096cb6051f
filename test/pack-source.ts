/** The text of a pack with one node. */
export const hypotPack = (body = "Math.hypot(a, b)") => `import { defineNode, port, type } from "plasmflow";
export const HYPOT = defineNode({
  name: "HYPOT",
  title: "Hypotenuse",
  summary: "The long side of a right triangle.",
  inputs: [[port.number("a", 3), port.number("b", 4)]],
  output: type.number,
  apply: (a, b) => ${body},
  example: "HYPOT:<3,4>",
});
export default [HYPOT];
`;
