import { Cloud } from "../src/cloud/cloud.ts";
import { transformCloud } from "../src/cloud/transform.ts";
import { Frame } from "../src/geometry/frames/frame.ts";
import type { Affine } from "../src/geometry/maths/affine.ts";
import type { Hpc } from "../src/geometry/hpc/hpc.ts";
import { warnLater } from "../src/fl/warnings.ts";
import { coarseBend } from "../src/geometry/transforms/coarse-bend.ts";
import { mapShape } from "../src/geometry/transforms/map.ts";
import {
  fromHomogeneous,
  rotation,
  rotationAbout,
  scaling,
  shearing,
  translation,
} from "../src/geometry/maths/affine-maps.ts";
import { embed, mirror, perspective, project, transformer } from "../src/geometry/transforms/transform.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import { either, expect, listOf, refine, type } from "../src/program/types.ts";
import { cloud } from "./clouds/types.ts";
import { frameValue } from "./modelling/types.ts";

const { defineNode, definitions } = defineFamily("transforms");
export default definitions;

const axisPair = refine(listOf(type.axis), ["a pair of axes", "pairs of axes"], (axes) => axes.length === 2);

const movable = either(either(type.shape, cloud), frameValue);
const moved = port.of("shape", movable);

function mover(map: Affine): (value: Hpc | Cloud | Frame) => Hpc | Cloud | Frame {
  const moveShape = transformer(map);
  return (value) => {
    if (value instanceof Frame) return value.transformed(map);
    return value instanceof Cloud ? transformCloud(value, map) : moveShape(value);
  };
}

export const T = defineNode({
  name: "T",
  aliases: ["TRANSLATE"],
  title: "Translate",
  summary: "Moves a shape, a cloud or a frame along the given axes.",
  keywords: ["move", "shift"],
  inputs: [[port.axes("axes", [1, 2, 3])], [port.numbers("by", [1, 0, 0])], [moved]],
  output: movable,
  prepare: (axes, by) => mover(translation(axes, by)),
  traits: ["keepsCells"],
  example: "T:<1,2>:<3,1>:(CUBE:1)",
});
export { T as TRANSLATE };

export const S = defineNode({
  name: "S",
  aliases: ["SCALE"],
  title: "Scale",
  summary: "Scales a shape, a cloud or a frame about the origin; a negative factor reflects it.",
  keywords: ["resize", "stretch", "reflect"],
  inputs: [[port.axes("axes", [1, 2, 3])], [port.numbers("by", [2, 2, 2])], [moved]],
  output: movable,
  prepare: (axes, by) => mover(scaling(axes, by)),
  example: "S:<1,3>:<2,0.5>:(CUBE:1)",
});
export { S as SCALE };

export const R = defineNode({
  name: "R",
  aliases: ["ROTATE"],
  title: "Rotate",
  summary: "Turns a shape, a cloud or a frame about the origin, the first axis toward the second.",
  keywords: ["turn", "spin"],
  inputs: [[port.of("axes", axisPair, [1, 2])], [port.angle("angle", { code: "PI / 4" })], [moved]],
  output: movable,
  prepare: ([from, to], angle) => mover(rotation(from, to, angle)),
  traits: ["keepsCells"],
  example: "R:<1,2>:(PI/4):(CUBE:1)",
});
export { R as ROTATE };

export const H = defineNode({
  name: "H",
  aliases: ["SHEARING"],
  title: "Shear",
  summary: "Adds a multiple of one coordinate to each of the others.",
  keywords: ["slant", "skew"],
  inputs: [[port.axis("axis", 3)], [port.numbers("by", [0.5, 0])], [moved]],
  output: movable,
  prepare: (axis, by) => mover(shearing(axis, by)),
  traits: ["keepsCells"],
  example: "H:3:<0.5,0>:(CUBE:1)",
});
export { H as SHEARING };

export const ROTN = defineNode({
  name: "ROTN",
  title: "Rotate by angle and axis",
  summary: "Turns a shape about any axis through the origin, by the right-hand rule.",
  inputs: [[port.angle("angle", { code: "PI / 4" }), port.point("axis", [0, 0, 1])], [moved]],
  output: movable,
  prepare: (angle, axis) => mover(rotationAbout(axis, angle)),
  traits: ["keepsCells"],
  example: "ROTN:<PI/3,<1,1,1>>:(CUBE:1)",
});

export const GR = defineNode({
  name: "GR",
  title: "Rotate about axis",
  summary: "Turns a shape about any axis through the origin, with the axis given first.",
  inputs: [[port.point("axis", [0, 0, 1]), port.angle("angle", { code: "PI / 4" })], [moved]],
  output: movable,
  prepare: (axis, angle) => mover(rotationAbout(axis, angle)),
  traits: ["keepsCells"],
  example: "GR:<<1,1,1>,PI/3>:(CUBE:1)",
});

export const MAT = defineNode({
  name: "MAT",
  title: "Affine map",
  summary: "Transforms a shape by a matrix whose first column holds the translation.",
  keywords: ["matrix", "homogeneous"],
  inputs: [
    [
      port.of("matrix", listOf(listOf(type.number)), [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]),
    ],
    [moved],
  ],
  output: movable,
  prepare: (matrix) => mover(fromHomogeneous(matrix)),
  example: "MAT:<<1,0,0>,<1,1,0>,<2,0,1>>:(SQUARE:1)",
});

export const EMBED = defineNode({
  name: "EMBED",
  title: "Embed",
  summary: "Puts a shape in a larger space, by adding coordinates that are zero.",
  inputs: [[port.count("added", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (added, shape) => embed(shape, added),
  example: "EMBED:1:(SQUARE:1)",
});

export const PROJECT = defineNode({
  name: "PROJECT",
  title: "Project",
  summary: "Drops the last coordinates of a shape, cell by cell.",
  keywords: ["shadow"],
  inputs: [[port.count("dropped", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (dropped, shape) => project(shape, dropped),
  example: "PROJECT:1:(CUBOID:<1,2,3>)",
});

export const MIRROR = defineNode({
  name: "MIRROR",
  title: "Mirror and keep both",
  summary:
    "A shape together with its reflection along an axis. For the mirror image alone, or in any plane, use REFLECT.",
  keywords: ["symmetry"],
  inputs: [[port.axis("axis", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (axis, shape) => mirror(shape, axis),
  example: "MIRROR:1:(SIMPLEX:2)",
});

const imagePoint = { ...type.numbers, wanted: "the function to give a point" };

export const MAP = defineNode({
  name: "MAP",
  title: "Map",
  summary:
    "Bends a shape by sending each vertex through a function, or through one function for each coordinate.",
  keywords: ["parametric", "deform", "curve", "surface"],
  inputs: [[port.of("function", either(type.function, listOf(type.function)))], [port.shape("shape")]],
  output: type.shape,
  apply(f, domain) {
    const imageOf = (point: readonly number[]): readonly number[] =>
      expect(imagePoint, typeof f === "function" ? f(point) : f.map((coordinate) => coordinate(point)));
    const image = mapShape(domain, imageOf);
    if (domain.dim > 1) warnLater(() => coarseBend(domain, imageOf));
    return image;
  },
  example: "MAP:[COS ~ S1, SIN ~ S1]:(INTERVALS:(2*PI):24)",
});

export const SCHLEGEL2D = defineNode({
  name: "SCHLEGEL2D",
  title: "Perspective to the plane",
  summary: "Views a shape of 3-space from the origin: x and y times a distance, over z.",
  inputs: [[port.number("distance", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (distance, shape) => perspective(shape, 3, distance),
  example: "SCHLEGEL2D:1:(@1:(T:<1,2,3>:<-0.5,-0.5,1>:(CUBE:1)))",
});

export const SCHLEGEL3D = defineNode({
  name: "SCHLEGEL3D",
  title: "Perspective to space",
  summary:
    "Views a shape of 4-space from the origin: x, y and z times a distance, over the fourth coordinate.",
  keywords: ["4D", "tesseract"],
  inputs: [[port.number("distance", 1)], [port.shape("shape")]],
  output: type.shape,
  apply: (distance, shape) => perspective(shape, 4, distance),
  example: "SCHLEGEL3D:1:(@1:(T:<1,2,3,4>:<-1,-1,-1,1>:(CUBOID:<2,2,2,2>)))",
});
