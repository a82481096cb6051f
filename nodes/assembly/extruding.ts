import { extrude, prism, slantedExtrude } from "../../src/geometry/assembly/extrude.ts";
import { finiteCone, join, offset, polar, pyramid, sweep } from "../../src/geometry/assembly/minkowski.ts";
import { twistedExtrude } from "../../src/geometry/assembly/twist.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { oneOrMore, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("assembly");
export default definitions;

export const PRISM = defineNode({
  name: "PRISM",
  title: "Prism",
  summary:
    "Extrudes a shape to a height on a new axis, downward if that is negative. For a region in space, use EXTRUDEREGION.",
  keywords: ["extrude"],
  inputs: [[port.number("height", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (height, shape) => prism(shape, height),
  example: "PRISM:2:(STAR:5)",
});

export const MULTEXTRUDE = defineNode({
  name: "MULTEXTRUDE",
  title: "Extrude, shape first",
  summary: "Extrudes a shape on a new axis, with the height given last.",
  inputs: [[port.shape("shape")], [port.number("height", 1)]],
  output: type.shape,
  apply: (shape, height) => prism(shape, height),
  example: "MULTEXTRUDE:(SQUARE:1):2",
});

export const EXTRUDE = defineNode({
  name: "EXTRUDE",
  title: "Extrude on a new axis, classic form",
  summary:
    "Extrudes a shape on a new axis, and ignores its first argument. To make a solid of an outline or of a flat shape in space, use EXTRUDEREGION.",
  inputs: [[port.any("unused", 1), port.shape("shape"), port.number("height", 1)]],
  output: type.shape,
  apply: (_, shape, height) => prism(shape, height),
  example: "EXTRUDE:<1, SQUARE:1, 2>",
});

export const EX = defineNode({
  name: "EX",
  title: "Extrude between",
  summary: "Extrudes a shape from one height to another, on a new axis.",
  inputs: [[port.number("from", 0), port.number("to", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (from, to, shape) => extrude(shape, from, to),
  example: "EX:<1,3>:(SQUARE:1)",
});

export const LEX = defineNode({
  name: "LEX",
  title: "Slanted extrusion",
  summary: "Extrudes a shape between two heights, leaning along x by as much as it rises.",
  inputs: [[port.number("from", 0), port.number("to", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (from, to, shape) => slantedExtrude(shape, from, to),
  example: "LEX:<0,2>:(SQUARE:1)",
});

export const EXTRUSION = defineNode({
  name: "EXTRUSION",
  title: "Twisted extrusion",
  summary: "Extrudes a shape to height 1 in layers, twisting it by an angle.",
  inputs: [[port.angle("angle", { code: "PI / 2" })], [port.count("layers", 12)], [port.shape("shape")]],
  output: type.shape,
  apply: (angle, layers, shape) => twistedExtrude(shape, 0, angle, 1, layers),
  example: "EXTRUSION:(PI/2):12:(SQUARE:1)",
});

export const SEX = defineNode({
  name: "SEX",
  aliases: ["SCREW"],
  title: "Screw",
  summary: "Extrudes a shape in layers, rising as far as it twists from one angle to another.",
  keywords: ["helix", "spiral"],
  inputs: [
    [port.angle("from", 0), port.angle("to", { code: "PI" })],
    [port.count("layers", 12)],
    [port.shape("shape")],
  ],
  output: type.shape,
  apply: (from, to, layers, shape) => twistedExtrude(shape, from, to, to - from, layers),
  example: "SEX:<0,PI>:16:(SQUARE:1)",
});
export { SEX as SCREW };

export const JOIN = defineNode({
  name: "JOIN",
  title: "Hull of shapes",
  summary: "The smallest convex cell that holds all the shapes.",
  keywords: ["convex"],
  inputs: [[{ ...port.many("shapes", type.shape), type: oneOrMore(type.shape) }]],
  output: type.shape,
  apply: join,
  example: "JOIN:<SQUARE:2, MK:<1,1,3>>",
});

export const PYRAMID = defineNode({
  name: "PYRAMID",
  title: "Pyramid",
  summary: "The hull of a shape and an apex above its mean vertex, on a new axis.",
  inputs: [[port.number("height", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (height, shape) => pyramid(shape, height),
  example: "PYRAMID:2:(SQUARE:2)",
});

export const FINITECONE = defineNode({
  name: "FINITECONE",
  title: "Cone from the origin",
  summary: "The hull of a shape and the origin.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: finiteCone,
  example: "FINITECONE:(T:3:2:(SQUARE:1))",
});

export const SWEEP = defineNode({
  name: "SWEEP",
  title: "Sweep along a vector",
  summary:
    "Sweeps each cell of a shape along one straight vector. To carry a profile along a curve, use SWEEPALONG.",
  inputs: [[port.point("vector", [1, 0, 1])], [port.shape("shape")]],
  output: type.shape,
  apply: (vector, shape) => sweep(shape, [vector]),
  example: "SWEEP:<1,0,2>:(SQUARE:1)",
});

export const MINKOWSKI = defineNode({
  name: "MINKOWSKI",
  title: "Sweep along vectors",
  summary:
    "Sweeps each cell of a shape along each vector in turn, and leaves the results overlapping. For the Minkowski sum of two shapes, use MINKOWSKISUM.",
  inputs: [
    [
      port.points("vectors", [
        [0.2, 0],
        [0.1, 0.2],
      ]),
    ],
    [port.shape("shape")],
  ],
  output: type.shape,
  apply: (vectors, shape) => sweep(shape, vectors),
  example: "MINKOWSKI:<<0.2,0>,<0.1,0.2>>:(NGON:5)",
});

export const OFFSET = defineNode({
  name: "OFFSET",
  title: "Grow cells by a box",
  summary:
    "Grows each cell of a shape by a box, on its positive sides only. For the same distance all round, use OFFSET2D or OFFSETSOLID; for a surface, THICKEN.",
  keywords: ["frame", "walls", "beams"],
  inputs: [[port.numbers("sides", [0.1, 0.1, 0.1])], [port.shape("shape")]],
  output: type.shape,
  apply: (sides, shape) => offset(shape, sides),
  example: "OFFSET:<0.1,0.1,0.1>:(@1:(CUBE:1))",
});

export const POLAR = defineNode({
  name: "POLAR",
  title: "Polar dual",
  summary: "The dual of a convex solid around the origin, with a vertex for each of its facets.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: polar,
  example: "POLAR:HEXAHEDRON",
});
