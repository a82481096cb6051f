import {
  boxShape,
  extent,
  type AxisMeasure,
  highest,
  lowest,
  middle,
} from "../../src/geometry/assembly/align.ts";
import type { Hpc } from "../../src/geometry/hpc/hpc.ts";
import { measure } from "../../src/geometry/hpc/measure.ts";
import { watchedForOverlap } from "../../src/geometry/booleans/overlap-warning.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, listOf, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("assembly");
export default definitions;

const axes = port.of("axes", either(type.axis, listOf(type.axis)), 1);
const numberOrNumbers = either(type.number, listOf(type.number));

function onAxes(
  axisMeasure: AxisMeasure,
): (chosen: number | readonly number[], shape: Hpc) => number | number[] {
  return (chosen, shape) =>
    typeof chosen === "number" ? axisMeasure(shape, chosen) : chosen.map((axis) => axisMeasure(shape, axis));
}

export const DIM = defineNode({
  name: "DIM",
  title: "Dimension",
  summary: "The highest dimension of the cells of a shape; −1 if it is empty.",
  inputs: [[port.shape("shape")]],
  output: type.integer,
  apply: (shape) => shape.dim,
  example: "DIM:(@1:(CUBE:1))",
});

export const RN = defineNode({
  name: "RN",
  title: "Space dimension",
  summary: "How many coordinates the points of a shape have.",
  inputs: [[port.shape("shape")]],
  output: type.count,
  apply: (shape) => shape.rn,
  example: "RN:(@1:(CUBE:1))",
});

export const MIN = defineNode({
  name: "MIN",
  title: "Box minimum",
  summary: "The lowest coordinate of a shape on one axis, or on each of several.",
  inputs: [[axes], [port.shape("shape")]],
  output: numberOrNumbers,
  apply: onAxes(lowest),
  example: "MIN:<1,3>:(CUBOID:<1,2,3>)",
});

export const MED = defineNode({
  name: "MED",
  title: "Box middle",
  summary: "The middle of a shape's box on one axis, or on each of several.",
  inputs: [[axes], [port.shape("shape")]],
  output: numberOrNumbers,
  apply: onAxes(middle),
  example: "MED:<1,3>:(CUBOID:<1,2,3>)",
});

export const MAX = defineNode({
  name: "MAX",
  title: "Box maximum",
  summary: "The highest coordinate of a shape on one axis, or on each of several.",
  inputs: [[axes], [port.shape("shape")]],
  output: numberOrNumbers,
  apply: onAxes(highest),
  example: "MAX:<1,3>:(CUBOID:<1,2,3>)",
});

export const SIZE = defineNode({
  name: "SIZE",
  title: "Box size",
  summary: "How far a shape extends along one axis, or along each of several.",
  inputs: [[axes], [port.shape("shape")]],
  output: numberOrNumbers,
  apply: onAxes(extent),
  example: "SIZE:<1,3>:(CUBOID:<1,2,3>)",
});

export const BOX = defineNode({
  name: "BOX",
  title: "Bounding box",
  summary: "The tight box of a shape in the given axes, as a shape.",
  inputs: [[port.axes("axes", [1, 2, 3])], [port.shape("shape")]],
  output: type.shape,
  apply: (chosen, shape) => boxShape(shape, chosen),
  example: "BOX:<1,2,3>:(BALL:1:<6,12>)",
});

export const MEASURE = defineNode({
  name: "MEASURE",
  title: "Measure",
  summary: "The summed length, area or volume of the cells of highest dimension.",
  keywords: ["length", "area", "volume"],
  inputs: [[port.shape("shape")]],
  output: type.number,
  apply: (shape) => measure(watchedForOverlap(shape)),
  example: "MEASURE:(CUBOID:<1,2,3>)",
});
