import { Cloud } from "../../src/cloud/cloud.ts";
import { transformCloud } from "../../src/cloud/transform.ts";
import { gridArray, linearArray, polarArray } from "../../src/geometry/assembly/arrays.ts";
import { Frame } from "../../src/geometry/frames/frame.ts";
import { movePoint, moveShape } from "../../src/geometry/frames/orient.ts";
import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import type { Affine } from "../../src/geometry/maths/affine.ts";
import type { Point } from "../../src/geometry/maths/points.ts";
import { slice, trim } from "../../src/geometry/modelling/trim.ts";
import { layFlat } from "../../src/geometry/regions/flat-region.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, oneOrMore, type } from "../../src/program/types.ts";
import { cloud } from "../clouds/types.ts";
import { direction, frame, frameValue, point, vector } from "./types.ts";

const { defineNode, definitions } = defineFamily("frames");
export default definitions;

const WORLD = [0, 0, 0];

export const FRAME = defineNode({
  name: "FRAME",
  title: "Frame",
  summary:
    "An origin with three axes, to put things on. z is along the normal, and x is level or points toward a direction.",
  keywords: ["plane", "construct plane", "plane normal", "coordinate system", "workplane", "empty", "axes"],
  inputs: [
    [
      port.of("origin", vector, WORLD),
      port.of("normal", direction, [0, 0, 1]),
      port.optional(port.of("toward", direction)),
    ],
  ],
  output: frameValue,
  apply: (origin, normal, toward) => Frame.at(origin, normal, toward),
  example: "FRAME:<<1,2,3>,<0,-1,1>>",
});

export const FRAMEAXES = defineNode({
  name: "FRAMEAXES",
  title: "Axes of a frame",
  summary: "The origin of a frame, and its x, y and z axes.",
  keywords: ["deconstruct plane", "origin", "normal"],
  inputs: [[port.of("frame", frame)]],
  output: type.points,
  apply: ({ origin, x, y, z }) => [origin, x, y, z].map((each) => each.map((value) => value + 0)),
  example: "FRAMEAXES:(FRAME:<<1,2,3>,<0,-1,0>>)",
});

const movable = {
  ...either(either(type.shape, cloud), either(frameValue, point)),
  wanted: "a shape, a point, a frame or a point cloud",
};

function mover(map: Affine): (value: Hpc | Cloud | Frame | Point) => Hpc | Cloud | Frame | Point {
  return (value) => {
    if (value instanceof Hpc) return moveShape(value, map);
    if (value instanceof Cloud) return transformCloud(value, map);
    return value instanceof Frame ? value.transformed(map) : movePoint(value, map);
  };
}

export const ORIENT = defineNode({
  name: "ORIENT",
  title: "Orient onto a frame",
  summary:
    "Carries a shape, a point, a frame or a cloud from the world's origin and axes to those of a frame.",
  keywords: ["place", "instance on points", "copy to points", "align", "multmatrix", "plane to plane"],
  inputs: [[port.of("frame", frame, WORLD)], [port.of("shape", movable)]],
  output: movable,
  prepare: (onto) => mover(onto.map),
  example: "ORIENT:(FRAME:<<1,2,3>,<1,1,1>>):(CUBOID:<2,1,0.2>)",
});

export const TOLOCAL = defineNode({
  name: "TOLOCAL",
  title: "Into a frame's coordinates",
  summary:
    "Carries a shape, a point, a frame or a cloud from a frame to the world's origin and axes. It undoes ORIENT.",
  keywords: ["plane coordinates", "local", "inverse"],
  inputs: [[port.of("frame", frame, WORLD)], [port.of("shape", movable)]],
  output: movable,
  prepare: (from) => mover(from.inverse),
  example: "TOLOCAL:(FRAME:<<1,1,1>,<1,0,0>>):(CUBE:1)",
});

export const REFLECT = defineNode({
  name: "REFLECT",
  title: "Reflect",
  summary: "The mirror image alone, in a frame's xy plane or in a plane <a,b,c,d>.",
  keywords: ["mirror", "flip", "symmetry"],
  inputs: [[port.of("frame", frame, [1, 0, 0, 0])], [port.of("shape", movable)]],
  output: movable,
  prepare: (mirror) => mover(mirror.reflection),
  example: "REFLECT:(FRAME:<<2,0,0>,<1,0,0>>):(SIMPLEX:3)",
});

export const LAYFLAT = defineNode({
  name: "LAYFLAT",
  title: "Lay flat",
  summary: "A flat shape that lies in space, as the same shape in the plane, ready to draw or to cut.",
  keywords: ["unroll", "flatten", "2D", "laser"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => layFlat(shape),
  example: "LAYFLAT:(SECTION:<1,1,1,-1.5>:(CUBE:1))",
});

export const SLICE = defineNode({
  name: "SLICE",
  title: "Slice by a frame",
  summary:
    "The section by a frame's xy plane, as a region of the plane in that frame's x and y. SECTION leaves it in place.",
  keywords: ["section", "projection cut", "cross section", "waffle"],
  inputs: [[port.of("frame", frame, [0, 0, 0.5])], [port.shape("solid")]],
  output: type.shape,
  apply: (by, solid) => slice(solid, by),
  example: "SLICE:(FRAME:<<0.5,0.5,0.5>,<1,1,1>>):(CUBE:1)",
});

export const TRIM = defineNode({
  name: "TRIM",
  title: "Trim by a plane",
  summary: "Keeps the part of a curve, a surface or a solid that is below a frame's xy plane.",
  keywords: ["split", "bisect", "clip", "cut", "half"],
  inputs: [[port.of("frame", frame, [0, 0, 0.5])], [port.shape("shape")]],
  output: type.shape,
  apply: (by, shape) => trim(shape, by),
  example: "TRIM:(FRAME:<<1,0,0>,<1,1,1>>):(CUBE:1)",
});

const ARRAY_WORDS = ["repeat", "copies", "pattern", "duplicate"];

export const ARRAYLINEAR = defineNode({
  name: "ARRAYLINEAR",
  title: "Array in a row",
  summary: "Copies of a shape, each a step from the one before.",
  keywords: ["linear array", "array along an axis", ...ARRAY_WORDS],
  inputs: [[port.count("count", 4), port.numbers("step", [2, 0, 0])], [port.shape("shape")]],
  output: type.shape,
  apply: (count, step, shape) => linearArray(shape, count, step),
  plasm: `DEF ARRAYLINEAR (count, step)(shape) = STRUCT:(NN:count:<shape, T:axes:(AA:amount:axes)>)
    WHERE
      amounts = FLATTEN:<step>,
      amount (axis) = SEL:axis:amounts,
      axes = INTSTO:(BIGGEST:(AL:<1, FILTER:(NOT ~ ISZERO ~ amount):(INTSTO:(LEN:amounts))>))
    END;`,
  example: "ARRAYLINEAR:<5,<1,0,0.5>>:(CUBOID:<1,3,0.2>)",
});

export const ARRAYGRID = defineNode({
  name: "ARRAYGRID",
  title: "Array in a grid",
  summary: "Copies of a shape along x, y and z, with a count and a step for each axis.",
  keywords: ["rectangular array", "box array", "rows", "columns", ...ARRAY_WORDS],
  inputs: [
    [port.of("counts", oneOrMore(type.count), [3, 2]), port.numbers("steps", [2, 2])],
    [port.shape("shape")],
  ],
  output: type.shape,
  apply: (counts, steps, shape) => gridArray(shape, counts, steps),
  plasm: `DEF ARRAYGRID (counts, steps)(shape) = COMP:(AA:row:(INTSTO:(LEN:allCounts))):shape
    WHERE
      allCounts = FLATTEN:<counts>,
      allSteps = FLATTEN:<steps>,
      step (axis) = SEL:(SMALLER:<axis, LEN:allSteps>):allSteps,
      copies (axis)(part) = STRUCT:(NN:(SEL:axis:allCounts):<part, T:axis:(step:axis)>),
      row (axis) = IF:<K:(EQ:<SEL:axis:allCounts, 1>), ID, copies:axis>
    END;`,
  example: "ARRAYGRID:<<3,2>,<2,5>>:(CUBE:1)",
});

export const ARRAYPOLAR = defineNode({
  name: "ARRAYPOLAR",
  title: "Array around a circle",
  summary:
    "Copies of a shape turned about the z axis, from 0 to an angle. A full turn does not repeat the first.",
  keywords: ["polar array", "radial", "circular", "spin", ...ARRAY_WORDS],
  inputs: [[port.count("count", 6), port.angle("angle", { code: "2 * PI" })], [port.shape("shape")]],
  output: type.shape,
  apply: (count, angle, shape) => polarArray(shape, count, angle),
  plasm: `DEF ARRAYPOLAR (count, angle)(shape) = STRUCT:(NN:count:<shape, R:<1,2>:(angle / BIGGER:<1, gaps>)>)
    WHERE gaps = IF:<LT:0.001, K:count, K:(count - 1)>:(ABS:(ABS:angle - 2 * PI)) END;`,
  example: "ARRAYPOLAR:<8,2*PI>:(T:1:2:(CUBE:1))",
});
