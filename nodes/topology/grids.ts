import {
  cuboidGrid,
  extrudeSimplices,
  quadsToTriangles,
  simplexFacets,
  simplexGrid,
} from "../../src/geometry/primitives/grids.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { oneOrMore, type } from "../../src/program/types.ts";
import { vertexLists, vertexTuples } from "./types.ts";

const { defineNode, definitions } = defineFamily("topology");
export default definitions;

const counts = port.of("counts", oneOrMore(type.count), [3, 3]);

export const CUBOIDGRID = defineNode({
  name: "CUBOIDGRID",
  title: "Grid of boxes",
  summary: "A grid of unit boxes, with a count for each axis.",
  keywords: ["voxels", "lattice"],
  inputs: [[counts]],
  output: type.shape,
  apply: cuboidGrid,
  example: "CUBOIDGRID:<4,3,2>",
});

export const SIMPLEXGRID = defineNode({
  name: "SIMPLEXGRID",
  title: "Grid of simplices",
  summary: "A grid of unit boxes, each cut into triangles, tetrahedra or higher simplices.",
  keywords: ["mesh", "domain"],
  inputs: [[counts]],
  output: type.shape,
  apply: simplexGrid,
  example: "SIMPLEXGRID:<4,3>",
});

export const SIMPLEXFACETS = defineNode({
  name: "SIMPLEXFACETS",
  title: "Facets of simplices",
  summary: "The distinct facets of simplices that are given as vertex lists.",
  inputs: [[port.of("cells", vertexLists)]],
  output: vertexLists,
  apply: simplexFacets,
  example: "SIMPLEXFACETS:<<1,2,3>,<2,3,4>>",
});

export const QUADS2TRIANGLES = defineNode({
  name: "QUADS2TRIANGLES",
  title: "Quads to triangles",
  summary: "Two triangles for each quad of a grid, as vertex lists.",
  keywords: ["triangulate"],
  inputs: [[port.of("cells", vertexTuples(4, "a quad", "quads"))]],
  output: vertexLists,
  apply: quadsToTriangles,
  example: "QUADS2TRIANGLES:(CELLS:2:(CUBOIDGRID:<2,1>))",
});

export const EXTRUDESIMPLICES = defineNode({
  name: "EXTRUDESIMPLICES",
  title: "Extrude as simplices",
  summary: "Extrudes a shape by a pattern of lengths, as simplices that meet face to face.",
  keywords: ["tetrahedra", "mesh"],
  inputs: [[port.numbers("lengths", [1, -1, 1])], [port.shape("shape")]],
  output: type.shape,
  apply: extrudeSimplices,
  example: "EXTRUDESIMPLICES:<1,-1,1>:(SIMPLEXGRID:<2,2>)",
});
