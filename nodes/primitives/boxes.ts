import { cuboid, intervals, productOfAll, quote } from "../../src/geometry/primitives/boxes.ts";
import { mkpol, mkpols } from "../../src/geometry/primitives/vertex-lists.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, listOf, refine, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("primitives");
export default definitions;

const vertexLists = listOf(listOf(type.positiveInteger));
const stretch = either(
  convert(type.number, (length): readonly number[] => [0, length]),
  refine(listOf(type.number), ["a pair of numbers", "pairs of numbers"], (ends) => ends.length === 2),
);

export const CUBOID = defineNode({
  name: "CUBOID",
  title: "Cuboid (solid)",
  summary: "A box from the origin, in as many dimensions as it has sides.",
  keywords: ["box", "rectangle", "block"],
  inputs: [[port.numbers("sides", [1, 1, 1])]],
  output: type.shape,
  apply: cuboid,
  traits: ["emptyAtZeroSize"],
  example: "CUBOID:<1,2,3>",
});

export const CUBE = defineNode({
  name: "CUBE",
  title: "Cube (solid)",
  summary: "A cube with one corner at the origin.",
  keywords: ["box"],
  inputs: [[port.number("side", 1)]],
  output: type.shape,
  apply: (side) => cuboid([side, side, side]),
  traits: ["emptyAtZeroSize"],
  example: "CUBE:2",
});

export const SQUARE = defineNode({
  name: "SQUARE",
  title: "Square shape (filled)",
  summary: "A filled square with one corner at the origin.",
  inputs: [[port.number("side", 1)]],
  output: type.shape,
  apply: (side) => cuboid([side, side]),
  traits: ["emptyAtZeroSize"],
  example: "SQUARE:2",
});

export const QUOTE = defineNode({
  name: "QUOTE",
  aliases: ["GRID", "Q"],
  title: "Segments",
  summary: "Lays segments end to end from 0; a negative length is a gap.",
  keywords: ["pattern", "dashes"],
  inputs: [[port.numbers("lengths", [1, -1, 1])]],
  output: type.shape,
  apply: quote,
  traits: ["emptyAtZeroSize"],
  example: "QUOTE:<2,-1,2>",
});
export { QUOTE as GRID, QUOTE as Q };

export const INTERVALS = defineNode({
  name: "INTERVALS",
  title: "Intervals",
  summary: "Divides a length, or the stretch between two numbers, into equal segments.",
  keywords: ["domain", "divide"],
  inputs: [[port.of("length", stretch, 1)], [port.count("parts", 10)]],
  output: type.shape,
  apply: ([from, to], parts) => intervals(from, to, parts),
  traits: ["emptyAtZeroSize"],
  example: "INTERVALS:(2*PI):24",
});

export const GRID1 = defineNode({
  name: "GRID1",
  title: "Unit segments",
  summary: "A row of segments of length 1.",
  inputs: [[port.count("count", 5)]],
  output: type.shape,
  apply: (count) => intervals(0, count, count),
  example: "GRID1:5",
});

export const MESH = defineNode({
  name: "MESH",
  title: "Mesh of boxes",
  summary: "A grid of boxes, from a pattern of lengths and gaps for each axis.",
  inputs: [
    [
      port.of("patterns", listOf(type.numbers), [
        [1, -1, 1],
        [2, 1],
      ]),
    ],
  ],
  output: type.shape,
  apply: (patterns) => productOfAll(patterns.map(quote)),
  example: "MESH:<<1,-1,1>,<2,1>>",
});

export const MKPOL = defineNode({
  name: "MKPOL",
  title: "Make polyhedron",
  summary: "A shape whose cells are the convex hulls of the points that each lists.",
  keywords: ["polygon", "vertices", "mesh"],
  inputs: [
    [
      port.points("points", [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
        [1, 2],
      ]),
      port.of("cells", vertexLists, [
        [1, 2, 3, 4],
        [3, 4, 5],
      ]),
      port.optional(port.any("groups")),
    ],
  ],
  output: type.shape,
  apply: mkpol,
  example: "MKPOL:<<<0,0>,<4,0>,<0,3>>, <<1,2,3>>>",
});

export const MKPOLS = defineNode({
  name: "MKPOLS",
  title: "Make separate cells",
  summary: "Makes convex cells from points and vertex lists, each a part of its own.",
  inputs: [
    [
      port.points("points", [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
        [1, 2],
      ]),
      port.of("cells", vertexLists, [
        [1, 2, 3, 4],
        [3, 4, 5],
      ]),
    ],
  ],
  output: type.shape,
  apply: mkpols,
  example: "MKPOLS:<<<0,0>,<1,0>,<1,1>,<0,1>>, <<1,2,3>,<1,3,4>>>",
});
