import { type Fn, isFunction } from "../../src/fl/value.ts";
import {
  against,
  align,
  type Alignment,
  type AxisMeasure,
  locate,
} from "../../src/geometry/assembly/align.ts";
import { struct } from "../../src/geometry/assembly/struct.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, expect, oneOrMore, refine, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("assembly");
export default definitions;

const alignment = convert(
  refine(
    type.sequence,
    ["a rule such as <1, MAX, MIN>", "rules such as <1, MAX, MIN>"],
    ([axis, ...gauges]) => typeof axis === "number" && gauges.length === 2 && gauges.every(isFunction),
  ),
  ([axis, first, second]): Alignment => [
    expect(type.axis, axis, "Align › rules"),
    axisMeasureOf(first as Fn),
    axisMeasureOf(second as Fn),
  ],
);

function axisMeasureOf(f: Fn): AxisMeasure {
  const wanted = "MIN, MED or MAX in a rule";
  return (shape, axis) =>
    expect({ ...type.number, wanted }, expect({ ...type.function, wanted }, f(axis + 1))(shape));
}

export const STRUCT = defineNode({
  name: "STRUCT",
  title: "Assemble",
  summary: "Puts shapes together; a transform among them acts on all that follow it.",
  keywords: ["group", "structure", "combine"],
  inputs: [[port.many("items", either(type.shape, type.function))]],
  output: type.shape,
  apply: struct,
  traits: ["mayBeEmpty"],
  example: "STRUCT:<CUBE:1, T:1:2, CUBE:1>",
});

export const ALIGN = defineNode({
  name: "ALIGN",
  title: "Align",
  summary:
    "Two shapes, the second moved so that its MIN, MED or MAX meets that of the first on each given axis.",
  inputs: [
    [port.of("rules", oneOrMore(alignment), { code: "<<1,MAX,MIN>, <2,MED,MED>>" })],
    [port.shape("fixed"), port.shape("moved")],
  ],
  output: type.shape,
  apply: align,
  example: "ALIGN:<<1,MAX,MIN>, <2,MED,MED>>:<CUBE:2, CUBE:1>",
});

export const TOP = defineNode({
  name: "TOP",
  title: "Place on top",
  summary: "Two shapes, the second centred on top of the first.",
  keywords: ["stack", "above"],
  inputs: [[port.shape("fixed"), port.shape("moved")]],
  output: type.shape,
  apply: (fixed, moved) => against(2, "high", fixed, moved),
  example: "CUBE:2 TOP CUBE:1",
});

export const BOTTOM = defineNode({
  name: "BOTTOM",
  title: "Place underneath",
  summary: "Two shapes, the second centred under the first.",
  keywords: ["below"],
  inputs: [[port.shape("fixed"), port.shape("moved")]],
  output: type.shape,
  apply: (fixed, moved) => against(2, "low", fixed, moved),
  example: "CUBE:2 BOTTOM CUBE:1",
});

export const RIGHT = defineNode({
  name: "RIGHT",
  title: "Place to the right",
  summary: "Two shapes, the second against the +x side of the first and level with it.",
  inputs: [[port.shape("fixed"), port.shape("moved")]],
  output: type.shape,
  apply: (fixed, moved) => against(0, "high", fixed, moved),
  example: "CUBE:2 RIGHT CUBE:1",
});

export const LEFT = defineNode({
  name: "LEFT",
  title: "Place to the left",
  summary: "Two shapes, the second against the −x side of the first and level with it.",
  inputs: [[port.shape("fixed"), port.shape("moved")]],
  output: type.shape,
  apply: (fixed, moved) => against(0, "low", fixed, moved),
  example: "CUBE:2 LEFT CUBE:1",
});

export const UP = defineNode({
  name: "UP",
  title: "Place behind",
  summary: "Two shapes, the second against the +y side of the first and level with it.",
  inputs: [[port.shape("fixed"), port.shape("moved")]],
  output: type.shape,
  apply: (fixed, moved) => against(1, "high", fixed, moved),
  example: "CUBE:2 UP CUBE:1",
});

export const DOWN = defineNode({
  name: "DOWN",
  title: "Place in front",
  summary: "Two shapes, the second against the −y side of the first and level with it.",
  inputs: [[port.shape("fixed"), port.shape("moved")]],
  output: type.shape,
  apply: (fixed, moved) => against(1, "low", fixed, moved),
  example: "CUBE:2 DOWN CUBE:1",
});

export const LOCATE = defineNode({
  name: "LOCATE",
  title: "Copy along axis",
  summary: "A copy of a shape after each step along an axis.",
  keywords: ["array", "repeat"],
  inputs: [[port.shape("shape"), port.axis("axis", 1), port.numbers("steps", [0, 2, 2])]],
  output: type.shape,
  apply: locate,
  traits: ["mayBeEmpty"],
  example: "LOCATE:<CUBE:1, 1, <0,2,3>>",
});
