import { Hpc } from "../../src/geometry/hpc/hpc.ts";
import type { Point } from "../../src/geometry/maths/points.ts";
import { partBySide, pointsBySide } from "../../src/geometry/modelling/queries/inside.ts";
import { closestPoint, distanceBetween, rayHit } from "../../src/geometry/modelling/queries/proximity.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, listOf, refine, type } from "../../src/program/types.ts";
import { frameValue, point, shapeOrCurve, shapeOrPoints } from "./types.ts";

const { defineNode, definitions } = defineFamily("queries");
export default definitions;

/** Not `<>`, which is what a ray that misses gives. */
const anyPoint = refine(type.point, ["a point", "points"], ({ length }) => length > 0);

const place = {
  ...either(
    either(
      anyPoint,
      convert(frameValue, ({ origin }): Point => origin),
    ),
    shapeOrPoints,
  ),
  wanted: "a point or a shape",
};

export const DISTANCE = defineNode({
  name: "DISTANCE",
  title: "Distance",
  summary:
    "The least distance between two points or shapes. It is 0 where they meet, or one is within a solid.",
  keywords: ["attractor", "proximity", "geometry proximity", "clearance", "gap", "how far", "min gap"],
  inputs: [[port.of("a", place, [0, 0, 0]), port.of("b", place, [3, 4, 0])]],
  output: type.number,
  apply: (a, b) => distanceBetween(a, b),
  example: "DISTANCE:<<4,5,0.5>, CUBE:1>",
});

export const CLOSESTPOINT = defineNode({
  name: "CLOSESTPOINT",
  title: "Closest point",
  summary:
    "The point of a shape, or of some points, that is nearest to a point. One within a solid is its own nearest.",
  keywords: [
    "nearest",
    "pull point",
    "curve closest point",
    "brep closest point",
    "sample nearest surface",
    "shrinkwrap",
    "snap",
  ],
  inputs: [[port.of("shape", shapeOrPoints)], [port.of("point", point, [0, 0, 0])]],
  output: type.point,
  apply: (shape, near) => closestPoint(shape, near),
  example: "CLOSESTPOINT:(CUBE:1):<3,0.25,-2>",
});

const heading = refine(point, ["a direction that is not zero", "directions that are not zero"], (v) =>
  v.some((x) => x !== 0),
);

export const RAYHIT = defineNode({
  name: "RAYHIT",
  title: "Ray hit",
  summary:
    "<point, normal, distance> of the first face that a ray meets, with the normal against the ray; or <> for a miss.",
  keywords: ["raycast", "mesh ray", "project point", "drape", "line of sight", "isovist", "shoot"],
  inputs: [
    [port.shape("shape")],
    [port.of("origin", point, [0, 0, 10]), port.of("direction", heading, [0, 0, -1])],
  ],
  output: type.sequence,
  apply: (shape, origin, direction) => rayHit(shape, origin, direction),
  example: "RAYHIT:(CUBE:1):<<0.5,0.5,4>,<0,0,-1>>",
});

const contents = { ...either(type.shape, listOf(point)), wanted: "a shape or a sequence of points" };

const onSide =
  (isInside: boolean) =>
  (container: Hpc, given: Hpc | readonly Point[]): Hpc | Point[] =>
    given instanceof Hpc ? partBySide(container, given, isInside) : pointsBySide(container, given, isInside);

const TRIM_WORDS = ["trim with brep", "trim with region", "cull", "clip", "mask"];

export const INSIDEOF = defineNode({
  name: "INSIDEOF",
  title: "Part inside",
  summary:
    "The part of some points, curves or a surface that is within a solid or a region, or on its boundary.",
  keywords: ["point in brep", "point in curve", "containment", "crop", ...TRIM_WORDS],
  inputs: [[port.of("solid", shapeOrCurve)], [port.of("shape", contents)]],
  output: contents,
  apply: onSide(true),
  example: "INSIDEOF:(CUBE:2):(POLYLINE:<<-1,1,1>,<5,1,1>>)",
});

export const OUTSIDEOF = defineNode({
  name: "OUTSIDEOF",
  title: "Part outside",
  summary: "The part of some points, curves or a surface that is not within a solid or a region.",
  keywords: ["cut a hole in a surface", "exclude", ...TRIM_WORDS],
  inputs: [[port.of("solid", shapeOrCurve)], [port.of("shape", contents)]],
  output: contents,
  apply: onSide(false),
  example: "OUTSIDEOF:(CUBE:2):(POLYLINE:<<-1,1,1>,<5,1,1>>)",
});
