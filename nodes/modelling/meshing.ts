import type { Fn } from "../../src/fl/value.ts";
import { subdivide } from "../../src/geometry/modelling/meshing/catmull-clark.ts";
import { type Field, isoSolid } from "../../src/geometry/modelling/meshing/marching-cubes.ts";
import { refine as refineShape } from "../../src/geometry/modelling/meshing/refine.ts";
import { simplify } from "../../src/geometry/modelling/meshing/simplify.ts";
import { showPoint } from "../../src/geometry/curves/chains.ts";
import { vectorOf } from "../../src/geometry/maths/vector.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { expect, listOf, refine, type } from "../../src/program/types.ts";
import { shapeOrCurve, size } from "./types.ts";

const { defineNode, definitions } = defineFamily("solids");
export default definitions;

export const REFINE = defineNode({
  name: "REFINE",
  title: "Refine for bending",
  summary: "The same shape in smaller cells, with no edge longer than a length, so that MAP can bend it.",
  keywords: [
    "remesh",
    "subdivide mesh",
    "simple subdivision",
    "refine to length",
    "tessellate",
    "densify",
    "bend",
  ],
  inputs: [[port.of("length", size, 0.5)], [port.of("shape", shapeOrCurve)]],
  output: type.shape,
  apply: (length, shape) => refineShape(shape, length),
  example: "REFINE:0.5:(CUBOID:<3,1,1>)",
});

export const SUBDIVIDE = defineNode({
  name: "SUBDIVIDE",
  title: "Subdivide smoothly",
  summary:
    "Catmull–Clark subdivision of a surface, or of a solid's boundary: each level makes it rounder. REFINE keeps the shape.",
  keywords: ["subdivision surface", "subsurf", "SubD", "weaverbird", "catmull-clark", "smooth"],
  inputs: [[port.count("levels", 2)], [port.shape("shape")]],
  output: type.shape,
  apply: (levels, shape) => subdivide(shape, levels),
  example: "SUBDIVIDE:2:(CUBE:1)",
});

export const SIMPLIFY = defineNode({
  name: "SIMPLIFY",
  title: "Simplify",
  summary: "A curve, a surface or a solid with fewer cells, within a distance of the given one.",
  keywords: ["decimate", "reduce mesh", "reduce polyline", "low poly", "Douglas-Peucker", "limited dissolve"],
  inputs: [[port.of("tolerance", size, 0.01)], [port.of("shape", shapeOrCurve)]],
  output: type.shape,
  apply: (tolerance, shape) => simplify(shape, tolerance),
  example: "SIMPLIFY:0.05:(CYLINDER:<1,2>:64)",
});

const corners = refine(
  listOf(type.point),
  ["a box <min, max> of two points of 3 coordinates", "boxes <min, max>"],
  (points) => points.length === 2 && points.every(({ length }) => length === 3),
);

function fieldOf(f: Fn): Field {
  return (x, y, z) => {
    const value = f([x, y, z]);
    if (typeof value === "number" && Number.isFinite(value)) return value;
    return expect({ ...type.number, wanted: `the field to give a number at ${showPoint([x, y, z])}` }, value);
  };
}

export const ISOSOLID = defineNode({
  name: "ISOSOLID",
  title: "Implicit solid",
  summary: "The solid where a function of a point is at most 0, within a box, from samples a cell apart.",
  keywords: [
    "isosurface",
    "marching cubes",
    "level set",
    "SDF",
    "signed distance",
    "metaball",
    "gyroid",
    "TPMS",
    "volume to mesh",
    "lattice",
  ],
  inputs: [
    [
      port.of("box", corners, [
        [-1.5, -1.5, -1.5],
        [1.5, 1.5, 1.5],
      ]),
      port.of("cell", size, 0.1),
    ],
    [port.function("field")],
  ],
  output: type.shape,
  apply: ([min, max], cell, f) => isoSolid(fieldOf(f), vectorOf(min), vectorOf(max), cell),
  example: "ISOSOLID:<<<-1,-1,-1>,<1,1,1>>,0.2>:(VECTNORM - K:1.2)",
});
