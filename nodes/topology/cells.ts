import { larOf } from "../../src/geometry/lar/convert.ts";
import { betti, euler } from "../../src/geometry/topology/homology.ts";
import { adjacency, cellLists, incidence, laplacian } from "../../src/geometry/topology/incidence.ts";
import { unpack } from "../../src/geometry/maths/points.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, type } from "../../src/program/types.ts";
import { sparseMatrix, vertexLists } from "./types.ts";

const { defineNode, definitions } = defineFamily("topology");
export default definitions;

export const VERTICES = defineNode({
  name: "VERTICES",
  title: "Vertices",
  summary: "The points of a shape, those that coincide listed once.",
  keywords: ["corners", "coordinates"],
  inputs: [[port.shape("shape")]],
  output: type.points,
  apply: (shape) => (shape.isEmpty ? [] : unpack(larOf(shape))),
  traits: ["countsCells"],
  example: "VERTICES:(SQUARE:1)",
});

export const CELLS = defineNode({
  name: "CELLS",
  title: "Cell vertices",
  summary: "The vertex numbers of each cell of one dimension, ascending.",
  keywords: ["edges", "faces"],
  inputs: [[port.count("dimension", 1)], [port.shape("shape")]],
  output: vertexLists,
  apply: (k, shape) => cellLists(larOf(shape).vertexMatrix(k)),
  traits: ["countsCells"],
  example: "CELLS:1:(SQUARE:1)",
});

export const COUNTS = defineNode({
  name: "COUNTS",
  title: "Cell counts",
  summary: "How many vertices, edges, faces and higher cells a shape has.",
  keywords: ["f-vector"],
  inputs: [[port.shape("shape")]],
  output: listOf(type.count),
  apply: (shape) => larOf(shape).counts,
  traits: ["countsCells"],
  example: "COUNTS:(CUBE:1)",
});

export const EULER = defineNode({
  name: "EULER",
  title: "Euler characteristic",
  summary: "The alternating sum of the Betti numbers of a shape.",
  keywords: ["genus"],
  inputs: [[port.shape("shape")]],
  output: type.integer,
  apply: euler,
  example: "EULER:(BOUNDARY:(CUBE:1))",
});

export const BETTI = defineNode({
  name: "BETTI",
  title: "Betti numbers",
  summary: "How many pieces, tunnels, cavities and higher holes a shape has.",
  keywords: ["homology", "holes", "components", "genus"],
  inputs: [[port.shape("shape")]],
  output: listOf(type.count),
  apply: betti,
  example: "BETTI:(TORUS:<1,2>:<8,6>)",
});

export const KMATRIX = defineNode({
  name: "KMATRIX",
  title: "Characteristic matrix",
  summary: "A sparse matrix with a row for each cell, and a 1 for each of its vertices.",
  inputs: [[port.count("dimension", 1)], [port.shape("shape")]],
  output: sparseMatrix,
  apply: (k, shape) => larOf(shape).vertexMatrix(k).transposed(),
  traits: ["countsCells"],
  example: "KMATRIX:2:(CUBE:1)",
});

export const BOUNDARYMATRIX = defineNode({
  name: "BOUNDARYMATRIX",
  title: "Boundary matrix",
  summary: "The signed sparse matrix that sends each cell to its facets.",
  keywords: ["chain", "operator"],
  inputs: [[port.count("dimension", 2)], [port.shape("shape")]],
  output: sparseMatrix,
  apply: (k, shape) => larOf(shape).boundary(k),
  traits: ["countsCells"],
  example: "BOUNDARYMATRIX:2:(CUBOIDGRID:<2,1>) * <1,1>",
});

export const COBOUNDARYMATRIX = defineNode({
  name: "COBOUNDARYMATRIX",
  title: "Coboundary matrix",
  summary: "The signed sparse matrix that sends each cell to the cells that it bounds.",
  keywords: ["gradient", "curl", "divergence", "cochain"],
  inputs: [[port.count("dimension", 0)], [port.shape("shape")]],
  output: sparseMatrix,
  apply: (k, shape) => larOf(shape).coboundary(k),
  traits: ["countsCells"],
  example: "COBOUNDARYMATRIX:0:(CUBOIDGRID:<3>) * <0,1,4,9>",
});

export const LAPLACIAN = defineNode({
  name: "LAPLACIAN",
  title: "Laplacian",
  summary: "The sparse Hodge Laplacian on the cells of one dimension.",
  keywords: ["graph", "diffusion"],
  inputs: [[port.count("dimension", 0)], [port.shape("shape")]],
  output: sparseMatrix,
  apply: (k, shape) => laplacian(larOf(shape), k),
  traits: ["countsCells"],
  example: "LAPLACIAN:0:(CUBOIDGRID:<3,3>)",
});

export const INCIDENCE = defineNode({
  name: "INCIDENCE",
  title: "Incident cells",
  summary: "For each cell of one dimension, its faces or cofaces of another.",
  keywords: ["star"],
  inputs: [[port.count("from", 2), port.count("to", 1)], [port.shape("shape")]],
  output: vertexLists,
  apply: (j, k, shape) => cellLists(incidence(larOf(shape), j, k)),
  traits: ["countsCells"],
  example: "INCIDENCE:<2,1>:(CUBOIDGRID:<2,1>)",
});

export const ADJACENCY = defineNode({
  name: "ADJACENCY",
  title: "Adjacent cells",
  summary: "For each cell, those that share a facet with it; for a vertex, an edge.",
  keywords: ["neighbours"],
  inputs: [[port.count("dimension", 2)], [port.shape("shape")]],
  output: vertexLists,
  apply: (k, shape) => adjacency(larOf(shape), k),
  traits: ["countsCells"],
  example: "ADJACENCY:2:(CUBOIDGRID:<3,1>)",
});
