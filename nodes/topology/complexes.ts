import { boundary } from "../../src/geometry/topology/boundary.ts";
import { convexShape, larOf } from "../../src/geometry/lar/convert.ts";
import { larOfLists } from "../../src/geometry/lar/from-lists.ts";
import { glue } from "../../src/geometry/topology/glue.ts";
import { shapeLike, shapeOf } from "../../src/geometry/lar/shape.ts";
import { chosenCells } from "../../src/geometry/lar/subcomplex.ts";
import { pack } from "../../src/geometry/maths/points.ts";
import { fromZero } from "../../src/geometry/primitives/vertex-lists.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { oneOrMore, type } from "../../src/program/types.ts";
import { distance } from "../clouds/types.ts";
import { vertexLists, vertexTuples } from "./types.ts";

const { defineNode, definitions } = defineFamily("topology");
export default definitions;

export const LAR = defineNode({
  name: "LAR",
  title: "To chain complex",
  summary: "Welds a shape into one complex of vertices, edges, faces and cells.",
  keywords: ["weld", "convert"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => shapeLike(shape, larOf(shape)),
  traits: ["identity"],
  example: "LAR:(STRUCT:<CUBE:1, T:1:1, CUBE:1>)",
});

export const HPC = defineNode({
  name: "HPC",
  title: "To convex cells",
  summary: "Cuts the concave cells of a shape into convex ones.",
  keywords: ["decompose", "convert"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: convexShape,
  example: "HPC:(MKLAR:<<<0,0>,<2,0>,<2,2>,<1,1>,<0,2>>, <>, <<1,2,3,4,5>>>)",
});

export const MKLAR = defineNode({
  name: "MKLAR",
  title: "Make complex",
  summary: "A complex from points, edges and faces; a face may be concave or have holes.",
  keywords: ["polygon", "graph", "plan"],
  inputs: [
    [
      port.points("points", [
        [0, 0],
        [2, 0],
        [2, 2],
        [1, 1],
        [0, 2],
      ]),
      port.of("edges", vertexTuples(2, "a pair", "pairs"), [
        [1, 2],
        [2, 3],
        [3, 4],
        [4, 5],
        [5, 1],
      ]),
      port.optional(port.of("faces", vertexLists, [[1, 2, 3, 4, 5]])),
    ],
  ],
  output: type.shape,
  apply: (points, edges, faces = []) =>
    shapeOf(larOfLists(pack(points), fromZero(edges, points.length), fromZero(faces, points.length))),
  traits: ["concaveCells"],
  example: "MKLAR:<<<0,0>,<2,0>,<1,1>,<0,3>>, <<1,2>,<2,3>,<3,4>,<4,1>>, <<1,2,3,4>>>",
});

export const SUBCOMPLEX = defineNode({
  name: "SUBCOMPLEX",
  title: "Choose cells",
  summary: "The cells of one dimension with the given numbers, and their faces.",
  keywords: ["pick", "select", "extract"],
  inputs: [
    [port.count("dimension", 2)],
    [port.of("cells", oneOrMore(type.positiveInteger), [1])],
    [port.shape("shape")],
  ],
  output: type.shape,
  apply: (k, cells, shape) => shapeLike(shape, chosenCells(larOf(shape), k, cells)),
  traits: ["countsCells"],
  example: "SUBCOMPLEX:2:<1,5,9>:(CUBOIDGRID:<3,3>)",
});

export const BOUNDARY = defineNode({
  name: "BOUNDARY",
  aliases: ["BREP"],
  title: "Boundary",
  summary: "The facets that only one cell has, facing out.",
  keywords: ["skin", "shell", "outline", "envelope"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: boundary,
  traits: ["mayBeEmpty"],
  example: "BOUNDARY:(CUBOIDGRID:<2,2,2>)",
});
export { BOUNDARY as BREP };

export const GLUE = defineNode({
  name: "GLUE",
  title: "Glue vertices",
  summary: "Makes one vertex of those that lie within a distance of each other.",
  keywords: ["snap", "weld", "merge"],
  inputs: [[port.of("tolerance", distance, 0.001)], [port.shape("shape")]],
  output: type.shape,
  apply: glue,
  example: "GLUE:0.1:(STRUCT:<SQUARE:1, T:1:1.05, SQUARE:1>)",
});
