import { productOfAll } from "../../src/geometry/primitives/boxes.ts";
import {
  pointSet,
  polyline,
  segment,
  triangleFan,
  triangleStrip,
} from "../../src/geometry/primitives/lines.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("primitives");
export default definitions;

export const MK = defineNode({
  name: "MK",
  aliases: ["POINT"],
  title: "Point shape",
  summary: "A shape that is one point.",
  keywords: ["vertex"],
  inputs: [[port.point("point", [0, 0, 0])]],
  output: type.shape,
  apply: (point) => pointSet([point]),
  example: "MK:<1,2,3>",
});
export { MK as POINT };

export const MKPOINTS = defineNode({
  name: "MKPOINTS",
  aliases: ["POLYPOINT"],
  title: "Points shape",
  summary: "A shape that is several points.",
  inputs: [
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
  apply: pointSet,
  example: "MKPOINTS:<<0,0>,<1,1>,<2,0>>",
});
export { MKPOINTS as POLYPOINT };

export const LINE = defineNode({
  name: "LINE",
  title: "Line",
  summary: "The segment between two points.",
  inputs: [[port.point("from", [0, 0, 0]), port.point("to", [1, 1, 1])]],
  output: type.shape,
  apply: (from, to) => polyline([from, to]),
  example: "LINE:<<0,0>,<3,4>>",
});

export const SEGMENT = defineNode({
  name: "SEGMENT",
  title: "Part of a line",
  summary: "The segment from one point, a share of the way to another.",
  inputs: [[port.number("share", 0.5)], [port.point("from", [0, 0, 0]), port.point("to", [1, 1, 1])]],
  output: type.shape,
  apply: segment,
  example: "SEGMENT:0.5:<<0,0>,<3,4>>",
});

export const POLYLINE = defineNode({
  name: "POLYLINE",
  title: "Polyline (curve)",
  summary: "Segments through the points, in order.",
  keywords: ["path", "outline"],
  inputs: [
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
  apply: polyline,
  example: "POLYLINE:<<0,0>,<1,1>,<2,0>>",
});

export const NU_GRID = defineNode({
  name: "NU_GRID",
  title: "Uneven grid",
  summary: "The product of several polylines.",
  inputs: [
    [
      port.of("polylines", listOf(type.points), [
        [[0], [1], [3]],
        [[0], [2], [3]],
      ]),
    ],
  ],
  output: type.shape,
  apply: (lists) => productOfAll(lists.map(polyline)),
  example: "NU_GRID:<<<0>,<1>,<3>>, <<0>,<2>,<3>>>",
});

export const TRIANGLESTRIPE = defineNode({
  name: "TRIANGLESTRIPE",
  title: "Triangle strip (surface)",
  summary: "A triangle for every three points in a row.",
  inputs: [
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
  apply: triangleStrip,
  example: "TRIANGLESTRIPE:<<0,0>,<0,1>,<1,0>,<1,1>>",
});

export const TRIANGLEFAN = defineNode({
  name: "TRIANGLEFAN",
  title: "Triangle fan (surface)",
  summary: "Triangles from the first point to each later pair.",
  inputs: [
    [
      port.points("points", [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 2],
      ]),
    ],
  ],
  output: type.shape,
  apply: triangleFan,
  example: "TRIANGLEFAN:<<0,0>,<2,0>,<2,1>,<0,2>>",
});
