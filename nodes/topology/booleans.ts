import { warn } from "../../src/fl/warnings.ts";
import { pointwise } from "../../src/fl/pointwise.ts";
import { difference, intersection, union, xor } from "../../src/geometry/regions/coplanar-booleans.ts";
import { extrudedIntersection } from "../../src/geometry/booleans/extruded.ts";
import { section } from "../../src/geometry/booleans/section.ts";
import { solidify } from "../../src/geometry/booleans/solidify.ts";
import { repair } from "../../src/geometry/modelling/repair/repair.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, expect, listOf, type } from "../../src/program/types.ts";
import { levelPlane } from "../initial-from-box.ts";
import { frameValue, plane } from "../modelling/types.ts";

const { defineNode, definitions } = defineFamily("topology");
export default definitions;

export const UNION = defineNode({
  name: "UNION",
  title: "Union",
  summary: "Fuses solids into what is in any of them.",
  keywords: ["boolean", "csg", "merge", "fuse", "+"],
  inputs: [[port.many("shapes", type.shape)]],
  output: type.shape,
  apply: union,
  traits: ["booleanOperation"],
  example: "UNION:<CUBE:1, T:<1,2,3>:<0.5,0.5,0.5>:(CUBE:1)>",
});

const intersect = pointwise((values) => intersection(expect(listOf(type.shape), values)), "Intersection");
const shapeOrFunction = either(type.shape, type.function);

export const INTERSECTION = defineNode({
  name: "INTERSECTION",
  title: "Intersection",
  summary: "Keeps what is in all of the solids.",
  keywords: ["boolean", "csg", "common", "overlap", "&"],
  inputs: [[port.many("shapes", shapeOrFunction)]],
  output: shapeOrFunction,
  apply: (shapes) => intersect(shapes) as (typeof shapes)[number],
  traits: ["booleanOperation"],
  example: "INTERSECTION:<CUBE:1, BALL:1.2:<12,24>>",
});

export const DIFFERENCE = defineNode({
  name: "DIFFERENCE",
  title: "Difference",
  summary: "Cuts all the other solids out of the first.",
  keywords: ["boolean", "csg", "subtract", "cut", "window", "hole", "opening", "-"],
  inputs: [[port.many("shapes", type.shape)]],
  output: type.shape,
  apply: difference,
  traits: ["booleanOperation"],
  example: "DIFFERENCE:<CUBE:3, T:<1,2>:<1,1>:(CUBOID:<1,1,3>)>",
});

export const XOR = defineNode({
  name: "XOR",
  title: "Symmetric difference",
  summary: "Keeps what is in an odd number of the solids.",
  keywords: ["boolean", "csg", "exclusive", "^"],
  inputs: [[port.many("shapes", type.shape)]],
  output: type.shape,
  apply: xor,
  traits: ["booleanOperation"],
  example: "XOR:<CUBOID:<2,2>, T:<1,2>:<1,1>:(CUBOID:<2,2>)>",
});

export const BOOL = defineNode({
  name: "BOOL",
  title: "Evaluate Boolean",
  summary: "Gives the shape unchanged, for programs written for Plasm.jl, where a Boolean waits for it.",
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => shape,
  traits: ["identity"],
  example: "BOOL:(CUBE:2 - CUBE:1)",
});

export const EXTRUDEDINTERSECTION = defineNode({
  name: "EXTRUDEDINTERSECTION",
  title: "Intersect extrusions",
  summary: "Makes a solid from its views: each shape is extruded along the axes where its places are 0.",
  keywords: ["plan", "elevation", "silhouette", "&&"],
  inputs: [
    [
      port.of("places", listOf(listOf(type.count)), [
        [1, 2, 0],
        [1, 0, 2],
      ]),
    ],
    [port.many("shapes", type.shape)],
  ],
  output: type.shape,
  apply: extrudedIntersection,
  traits: ["booleanOperation"],
  example: "EXTRUDEDINTERSECTION:<<1,2,0>,<1,0,2>>:<SIMPLEX:2, CUBOID:<1,2>>",
});

export const SOLIDIFY = defineNode({
  name: "SOLIDIFY",
  title: "Solidify",
  summary: "Fills what a closed outline or surface encloses, by the even-odd rule.",
  keywords: ["fill", "cap", "region", "polygon"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: solidify,
  traits: ["mayBeEmpty", "booleanOperation"],
  example: "SOLIDIFY:(POLYLINE:<<0,0>,<3,0>,<3,1>,<1,1>,<1,3>,<0,3>,<0,0>>)",
});

export const REPAIR = defineNode({
  name: "REPAIR",
  title: "Repair mesh",
  summary:
    "Gives the solid that a faulty mesh means: closes cracks and small holes, turns faces outward, drops doubled faces and fuses overlaps. It warns of each.",
  keywords: ["heal", "fix", "mend", "watertight", "manifold", "fill holes", "weld", "STL"],
  inputs: [[port.shape("shape")]],
  output: type.shape,
  apply: (shape) => repair(shape),
  traits: ["mayBeEmpty"],
  example: "REPAIR:(SPHERE:1:<8,16>)",
});

const planeOrFrame = {
  ...either(
    plane,
    convert(frameValue, (frame) => frame.plane),
  ),
  wanted: `${plane.wanted}, or a frame`,
};

export const SECTION = defineNode({
  name: "SECTION",
  title: "Section",
  summary: "Gives the part of a shape that lies in the plane ax + by + cz + d = 0, or in a frame's xy plane.",
  keywords: ["slice", "cut", "contour", "plan"],
  inputs: [[port.of("plane", planeOrFrame, [0, 0, 1, -0.5])], [port.shape("shape")]],
  output: type.shape,
  apply(cutting, shape) {
    const cut = section(cutting, shape);
    if (cut.isEmpty && !shape.isEmpty) warn("the plane misses the shape");
    return cut;
  },
  traits: ["mayBeEmpty", "booleanOperation"],
  initialFromBox: (box) => levelPlane(box, 0.5),
  example: "SECTION:<1,1,1,-1.5>:(CUBE:1)",
});
