import { angleOf } from "../../src/fl/numbers.ts";
import { tabulate } from "../../src/fl/ranges.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";

const { defineNode, defineConstant, definitions } = defineFamily("numbers");
export default definitions;

export const PI = defineConstant({
  name: "PI",
  title: "Pi",
  summary: "Half a turn in radians: the ratio of a circle's circumference to its diameter.",
  keywords: ["π"],
  output: type.number,
  value: Math.PI,
  example: "2 * PI",
});

export const SIN = defineNode({
  name: "SIN",
  title: "Sine",
  summary: "Gives the sine of an angle in radians.",
  inputs: [[port.angle("angle")]],
  output: type.number,
  apply: Math.sin,
  example: "SIN:(PI/3)",
});

export const COS = defineNode({
  name: "COS",
  title: "Cosine",
  summary: "Gives the cosine of an angle in radians.",
  inputs: [[port.angle("angle")]],
  output: type.number,
  apply: Math.cos,
  example: "COS:(PI/3)",
});

export const TAN = defineNode({
  name: "TAN",
  title: "Tangent",
  summary: "Gives the tangent of an angle in radians.",
  inputs: [[port.angle("angle")]],
  output: type.number,
  apply: Math.tan,
  example: "TAN:(PI/3)",
});

export const ASIN = defineNode({
  name: "ASIN",
  title: "Arc sine",
  summary: "Gives the angle from -π/2 to π/2 that has this sine.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.asin,
  example: "ASIN:0.5",
});

export const ACOS = defineNode({
  name: "ACOS",
  title: "Arc cosine",
  summary: "Gives the angle from 0 to π that has this cosine.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.acos,
  example: "ACOS:0.5",
});

export const ATAN = defineNode({
  name: "ATAN",
  title: "Arc tangent",
  summary: "Gives the angle between -π/2 and π/2 that has this tangent.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.atan,
  example: "ATAN:0.5",
});

export const ATAN2 = defineNode({
  name: "ATAN2",
  title: "Angle of x and y",
  summary: "Gives the angle from the x axis to the vector (x, y).",
  inputs: [[port.number("x", 1), port.number("y", 1)]],
  output: type.number,
  apply: angleOf,
  example: "ATAN2:<0,1>",
});

export const SINH = defineNode({
  name: "SINH",
  title: "Hyperbolic sine",
  summary: "Gives the hyperbolic sine of a number.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.sinh,
  example: "SINH:1",
});

export const COSH = defineNode({
  name: "COSH",
  title: "Hyperbolic cosine",
  summary: "Gives the hyperbolic cosine of a number.",
  keywords: ["catenary"],
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.cosh,
  example: "COSH:1",
});

export const TANH = defineNode({
  name: "TANH",
  title: "Hyperbolic tangent",
  summary: "Gives the hyperbolic tangent of a number.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.tanh,
  example: "TANH:1",
});

export const EXP = defineNode({
  name: "EXP",
  title: "Exponential",
  summary: "Raises e to a power.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.exp,
  example: "EXP:1",
});

export const LN = defineNode({
  name: "LN",
  title: "Natural logarithm",
  summary: "Gives the power of e that makes a positive number.",
  inputs: [[port.number("x")]],
  output: type.number,
  apply: Math.log,
  example: "LN:10",
});

export const RADIANS = defineNode({
  name: "RADIANS",
  title: "Degrees to radians",
  summary: "Converts an angle from degrees to radians.",
  inputs: [[port.number("degrees", 45)]],
  output: type.number,
  apply: (degrees) => (degrees / 180) * Math.PI,
  example: "RADIANS:90",
});

export const DEGREES = defineNode({
  name: "DEGREES",
  title: "Radians to degrees",
  summary: "Converts an angle from radians to degrees.",
  inputs: [[port.angle("radians")]],
  output: type.number,
  apply: (radians) => (radians / Math.PI) * 180,
  example: "DEGREES:(PI/2)",
});

export const SPLIT_2PI = defineNode({
  name: "SPLIT_2PI",
  title: "Divide a full turn",
  summary: "Gives evenly spaced angles around a circle, starting at 0.",
  keywords: ["polar", "angles"],
  inputs: [[port.count("count", 6)]],
  output: type.sequence,
  apply: (count) => tabulate(count, (index) => (2 * Math.PI * index) / count),
  example: "SPLIT_2PI:4",
});
