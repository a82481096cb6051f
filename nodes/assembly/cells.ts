import { skeleton } from "../../src/geometry/assembly/skeleton.ts";
import {
  explode,
  facetListing,
  firstVertex,
  optimize,
  splitCells,
  vertexListing,
} from "../../src/geometry/assembly/decompose.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("assembly");
export default definitions;

export const SKELETON = defineNode({
  name: "SKELETON",
  aliases: ["SK"],
  title: "Skeleton",
  summary: "The faces of a shape that have a given dimension, each once.",
  keywords: ["wireframe", "edges", "faces"],
  inputs: [[port.count("dimension", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (k, shape) => skeleton(shape, k),
  traits: ["mayBeEmpty", "showsCells"],
  example: "SKELETON:1:(CUBE:1)",
});
export { SKELETON as SK };

export const SKEL_0 = defineNode({
  name: "SKEL_0",
  title: "Vertex skeleton",
  summary: "The vertices of a shape, each once.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => skeleton(shape, 0),
  traits: ["showsCells"],
  example: "SKEL_0:(CUBE:1)",
});

export const SKEL_1 = defineNode({
  name: "SKEL_1",
  title: "Edge skeleton",
  summary: "The edges of a shape, each once.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => skeleton(shape, 1),
  traits: ["showsCells"],
  example: "SKEL_1:(CUBE:1)",
});

export const SKEL_2 = defineNode({
  name: "SKEL_2",
  title: "Face skeleton",
  summary: "The polygons of a shape, each once.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => skeleton(shape, 2),
  traits: ["showsCells"],
  example: "SKEL_2:(CUBE:1)",
});

export const SKEL_3 = defineNode({
  name: "SKEL_3",
  title: "Solid skeleton",
  summary: "The three-dimensional cells of a shape, each once.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => skeleton(shape, 3),
  traits: ["showsCells"],
  example: "SKEL_3:(CUBE:1)",
});

export const SPLITCELLS = defineNode({
  name: "SPLITCELLS",
  aliases: ["SPLITPOLS"],
  title: "Split into cells",
  summary: "The cells of a shape, each a shape of its own.",
  inputs: [[port.shape("shape")]],
  output: listOf(type.shape),
  apply: splitCells,
  traits: ["showsCells"],
  example: "SPLITCELLS:(QUOTE:<1,1> * QUOTE:<1>)",
});
export { SPLITCELLS as SPLITPOLS };

export const EXTRACT_WIRES = defineNode({
  name: "EXTRACT_WIRES",
  title: "Split into edges",
  summary: "The edges of a shape, each a shape of its own.",
  inputs: [[port.shape("shape")]],
  output: listOf(type.shape),
  apply: (shape) => splitCells(skeleton(shape, 1)),
  traits: ["showsCells"],
  example: "EXTRACT_WIRES:(SQUARE:1)",
});

export const EXPLODE = defineNode({
  name: "EXPLODE",
  title: "Explode",
  summary: "Moves the cells of a shape apart, by scaling where their centres are.",
  inputs: [[port.numbers("factors", [1.2, 1.2, 1.2])], [port.shape("shape")]],
  output: type.shape,
  apply: (factors, shape) => explode(shape, factors),
  traits: ["showsCells"],
  example: "EXPLODE:<1.5,1.5,1.5>:(@2:(CUBE:1))",
});

export const UKPOL = defineNode({
  name: "UKPOL",
  title: "Points and cells",
  summary: "The points, cells and groups from which MKPOL makes the shape again.",
  keywords: ["deconstruct"],
  inputs: [[port.shape("shape")]],
  output: type.sequence,
  apply: vertexListing,
  example: "UKPOL:(SIMPLEX:2)",
});

export const UKPOLF = defineNode({
  name: "UKPOLF",
  title: "Facets and cells",
  summary: "The half-spaces, cells and groups of a shape; <c0,c1,…> means c0 + c·x ≤ 0.",
  keywords: ["planes", "inequalities"],
  inputs: [[port.shape("shape")]],
  output: type.sequence,
  apply: facetListing,
  example: "UKPOLF:(SQUARE:1)",
});

export const UK = defineNode({
  name: "UK",
  title: "First vertex",
  summary: "The coordinates of the first vertex of a shape.",
  inputs: [[port.shape("shape")]],
  output: type.point,
  apply: firstVertex,
  example: "UK:(T:1:2:(MK:<1,2,3>))",
});

export const OPTIMIZE = defineNode({
  name: "OPTIMIZE",
  title: "Flatten shape",
  summary: "The same shape with its shared parts copied out and its transforms applied.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: optimize,
  traits: ["identity"],
  example: "OPTIMIZE:(STRUCT:<CUBE:1, T:1:2, CUBE:1>)",
});
