import { extrudeRegion } from "../../src/geometry/modelling/solids/extrude.ts";
import { loft } from "../../src/geometry/modelling/solids/loft.ts";
import { pipe } from "../../src/geometry/modelling/solids/pipe.ts";
import { revolve } from "../../src/geometry/modelling/solids/revolve.ts";
import { sweepAlong } from "../../src/geometry/modelling/solids/sweep.ts";
import { thicken } from "../../src/geometry/modelling/solids/thicken.ts";
import { hullOfPoints } from "../../src/geometry/hpc/from-hulls.ts";
import { pack } from "../../src/geometry/maths/points.ts";
import { polyline } from "../../src/geometry/primitives/lines.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, listOf, refine, type } from "../../src/program/types.ts";
import { curve, edges, point, size } from "./types.ts";

const { defineNode, definitions } = defineFamily("solids");
export default definitions;

/** A region or a curve as the shape that it is, with the colours and kinds of its parts. */
const profile = {
  ...either(
    refine(type.shape, ["a region or a curve", "regions or curves"], ({ dim }) => dim !== 0 && dim < 3),
    convert(listOf(point), (points) => polyline(points)),
  ),
  wanted: "a region or a curve",
  several: "regions or curves",
};

const section = {
  ...either(
    either(
      type.shape,
      convert(listOf(point), (points) => polyline(points)),
    ),
    convert(point, (apex) => hullOfPoints(pack([apex]))),
  ),
  wanted: "a region, a curve or a point",
  several: "regions or curves",
};

export const EXTRUDEREGION = defineNode({
  name: "EXTRUDEREGION",
  title: "Extrude a region",
  summary:
    "A solid from a flat region or a closed curve, wherever it lies, along its own normal. A negative height goes the other way.",
  keywords: ["extrude", "linear_extrude", "extrude curve", "cap holes", "pad", "push pull", "emboss"],
  inputs: [[port.number("height", 1)], [port.of("region", profile)]],
  output: type.shape,
  apply: (height, region) => extrudeRegion(region, height),
  example: "EXTRUDEREGION:0.2:(SECTION:<1,1,1,-1.5>:(CUBE:1))",
});

const LOFT_WORDS = ["skin", "bridge edge loops", "blend", "sections", "transition"];

export const LOFT = defineNode({
  name: "LOFT",
  title: "Loft",
  summary:
    "The capped solid through regions in order, with ruled sides. Holes go through, an end may be a point, and open curves give a surface.",
  keywords: ["ruled surface", "straight loft", "taper", ...LOFT_WORDS],
  inputs: [[port.many("sections", section)]],
  output: type.shape,
  apply: (sections) => loft(sections),
  example: "LOFT:<RECTANGLE:<2,2>, T:3:3:(CIRCUMFERENCE:1:32)>",
});

export const SMOOTHLOFT = defineNode({
  name: "SMOOTHLOFT",
  title: "Smooth loft",
  summary:
    "The capped solid through regions in order, with sides that curve in so many steps between each two. Open curves give a surface.",
  keywords: ["normal loft", "vase", "hull of a boat", ...LOFT_WORDS],
  inputs: [[port.count("steps", 8)], [port.many("sections", section)]],
  output: type.shape,
  apply: (steps, sections) => loft(sections, steps),
  example: "SMOOTHLOFT:8:<CIRCUMFERENCE:1:24, T:3:2:(CIRCUMFERENCE:2:24), T:3:5:(CIRCUMFERENCE:0.7:24)>",
});

export const SWEEPALONG = defineNode({
  name: "SWEEPALONG",
  title: "Sweep along a rail",
  summary:
    "Carries a profile of the plane along a curve, with its origin on the curve, and turns and scales it on the way. Corners are mitred.",
  keywords: [
    "sweep",
    "sweep1",
    "curve to mesh",
    "bevel object",
    "path_extrude",
    "follow me",
    "moulding",
    "handrail",
    "twist",
  ],
  inputs: [
    [port.angle("twist", 0), port.of("scale", size, 1)],
    [port.of("rail", curve)],
    [port.of("profile", profile)],
  ],
  output: type.shape,
  apply: (twist, scale, rail, shape) => sweepAlong(shape, rail, twist, scale),
  example: "SWEEPALONG:<0,1>:(HELIX:<2,1.5,2>:24):(RECTANGLE:<0.8,0.2>)",
});

export const PIPE = defineNode({
  name: "PIPE",
  title: "Pipe",
  summary: "One solid of round bars around any edges. Chains are mitred, and junctions are fused.",
  keywords: ["tube", "multipipe", "wireframe", "skin modifier", "strut", "rod", "lattice", "truss", "cable"],
  inputs: [[port.of("radius", size, 0.1), port.count("sides", 12)], [port.of("edges", edges)]],
  output: type.shape,
  apply: (radius, sides, along) => pipe(along, radius, sides),
  example: "PIPE:<0.08,8>:(@1:(CUBE:1))",
});

export const REVOLVE = defineNode({
  name: "REVOLVE",
  title: "Revolve",
  summary:
    "Turns a profile about z, with its x as the radius and its y as the height, rising by the pitch each turn. An open curve gives a surface.",
  keywords: ["revolution", "rotate_extrude", "lathe", "spin", "screw", "thread", "vase"],
  inputs: [
    [port.angle("angle", { code: "2 * PI" }), port.count("steps", 32), port.number("pitch", 0)],
    [port.of("profile", profile)],
  ],
  output: type.shape,
  apply: (angle, steps, pitch, shape) => revolve(shape, angle, steps, pitch),
  example: "REVOLVE:<1.5*PI,24,0>:(T:1:2:(STAR:5))",
});

const surface = refine(
  type.shape,
  ["a surface (SHELL hollows a solid, and PIPE thickens edges)", "surfaces"],
  ({ dim, isEmpty }) => isEmpty || dim === 2,
);

export const THICKEN = defineNode({
  name: "THICKEN",
  title: "Thicken a surface",
  summary: "Any surface as a solid, with half of the thickness on each side. Creases are mitred.",
  keywords: ["solidify", "offset surface", "offset mesh", "sheet", "wall thickness"],
  inputs: [[port.of("thickness", size, 0.1)], [port.of("surface", surface)]],
  output: type.shape,
  apply: (thickness, sheet) => thicken(sheet, thickness),
  example: "THICKEN:0.1:(MAP:[S1, S2, SIN ~ S1 * SIN ~ S2]:(INTERVALS:3:12 * INTERVALS:3:12))",
});
