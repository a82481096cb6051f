import {
  arrow,
  axisBars,
  axisLines,
  markers,
  planeOfPoints,
  unitArrow,
} from "../../src/geometry/primitives/marks.ts";
import { text } from "../../src/geometry/primitives/text.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";

const { defineNode, defineConstant, definitions } = defineFamily("primitives");
export default definitions;

export const TEXT = defineNode({
  name: "TEXT",
  title: "Lettering",
  summary: "A text as strokes in the plane, with capitals 1 high.",
  keywords: ["font", "letters", "label"],
  inputs: [[port.text("text", "PLaSM")]],
  output: type.shape,
  apply: text,
  traits: ["mayBeEmpty"],
  example: "TEXT:'PLaSM'",
});

export const MKVECTOR = defineNode({
  name: "MKVECTOR",
  title: "Arrow",
  summary: "A solid arrow from one point to another.",
  inputs: [[port.point("from", [0, 0, 0])], [port.point("to", [1, 1, 1])]],
  output: type.shape,
  apply: arrow,
  example: "MKVECTOR:<0,0,0>:<1,1,1>",
});

export const MKVERSORK = defineConstant({
  name: "MKVERSORK",
  title: "Unit arrow",
  summary: "A solid arrow of length 1 along z.",
  output: type.shape,
  value: unitArrow(),
  example: "MKVERSORK",
});

export const FRAME2 = defineConstant({
  name: "FRAME2",
  title: "Plane axes",
  summary: "Red and green unit lines along x and y.",
  output: type.shape,
  value: axisLines(2),
  example: "FRAME2",
});

export const FRAME3 = defineConstant({
  name: "FRAME3",
  title: "Space axes",
  summary: "Red, green and blue unit lines along x, y and z.",
  output: type.shape,
  value: axisLines(3),
  example: "FRAME3",
});

export const RIF = defineNode({
  name: "RIF",
  title: "Axis bars",
  summary: "Thin red, green and blue bars along x, y and z.",
  keywords: ["frame"],
  inputs: [[port.number("size", 1)]],
  output: type.shape,
  apply: axisBars,
  example: "RIF:2",
});

export const POLYMARKER = defineNode({
  name: "POLYMARKER",
  title: "Markers",
  summary:
    "A small mark at each point: 0 is a diamond, 1 a cross, 2 a square, and 3 to 5 are two of those together.",
  inputs: [
    [port.count("style", 1)],
    [
      port.points("points", [
        [0, 0],
        [1, 1],
        [2, 0],
        [3, 1],
      ]),
    ],
  ],
  output: type.shape,
  apply: markers,
  example: "POLYMARKER:1:<<0,0>,<1,1>,<2,0>>",
});

export const PLANE = defineNode({
  name: "PLANE",
  title: "Plane through points",
  summary:
    "The unit normal of the plane through three points, the first of them, and a rectangle centred there.",
  inputs: [[port.point("a", [0, 0, 0]), port.point("b", [1, 0, 0]), port.point("c", [0, 1, 1])]],
  output: type.sequence,
  apply: planeOfPoints,
  example: "PLANE:<<0,0,0>,<1,0,0>,<0,1,1>>",
});
