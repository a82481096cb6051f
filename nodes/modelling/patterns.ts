import type { Cloud } from "../../src/cloud/cloud.ts";
import { checkLimit } from "../../src/fl/limits.ts";
import { pack, type PackedPoints } from "../../src/geometry/maths/points.ts";
import { cellFrames } from "../../src/geometry/modelling/faces.ts";
import { contours } from "../../src/geometry/modelling/patterns/contours.ts";
import { delaunay } from "../../src/geometry/modelling/patterns/delaunay.ts";
import { relax } from "../../src/geometry/modelling/patterns/relax.ts";
import { scatterPoints } from "../../src/geometry/modelling/patterns/scatter.ts";
import {
  hexGrid,
  panels,
  type Surface,
  surfaceFrame,
} from "../../src/geometry/modelling/patterns/tilings.ts";
import { voronoi } from "../../src/geometry/modelling/patterns/voronoi.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { oneOf } from "../../src/program/one-of.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, expect, listOf, type } from "../../src/program/types.ts";
import { cloud } from "../clouds/types.ts";
import { direction, frameValue, point, shapeOrCurve, shapeOrPoints, size, vector } from "./types.ts";

const { defineNode, definitions } = defineFamily("patterns");
export default definitions;

const shapes = listOf(type.shape);

export const SCATTER = defineNode({
  name: "SCATTER",
  title: "Scatter points",
  summary:
    "Random points, spread evenly along a curve, over a surface or through a solid. The same seed gives the same points.",
  keywords: [
    "populate geometry",
    "populate 2D",
    "populate 3D",
    "distribute points on faces",
    "distribute points in volume",
    "random points",
    "rands",
  ],
  inputs: [[port.count("count", 50), port.integer("seed", 1)], [port.of("shape", shapeOrCurve)]],
  output: type.points,
  apply: (count, seed, shape) => scatterPoints(shape, count, seed),
  example: "SCATTER:<5,1>:(CUBOID:<4,3>)",
});

export const VORONOI = defineNode({
  name: "VORONOI",
  title: "Voronoi cells",
  summary:
    "For each point in order, the part of a region, a surface or a solid that is nearer to it than to the others.",
  keywords: ["voronoi 3D", "cell fracture", "shatter", "Thiessen", "organic", "foam"],
  inputs: [[port.of("shape", shapeOrCurve)], [port.of("points", listOf(point))]],
  output: shapes,
  apply: (shape, points) => voronoi(shape, points),
  example: "VORONOI:(CUBOID:<4,3>):(SCATTER:<12,1>:(CUBOID:<4,3>))",
});

function pointsOfCloud(source: Cloud): PackedPoints {
  checkLimit("cells", 2 * source.count);
  const { count, x, y, z } = source.collect([]);
  const axes = [x, y, z];
  return {
    points: Float64Array.from({ length: 3 * count }, (_, at) => axes[at % 3][Math.floor(at / 3)]),
    rn: 3,
  };
}

export const DELAUNAY = defineNode({
  name: "DELAUNAY",
  title: "Delaunay triangles",
  summary:
    "Triangles between points or those of a cloud, by their x and y. Points in space give a terrain through them all.",
  keywords: ["delaunay mesh", "triangulate", "terrain", "TIN", "topography", "mesh from points", "heightmap"],
  inputs: [[port.of("points", either(convert(listOf(point), pack), convert(cloud, pointsOfCloud)))]],
  output: type.shape,
  apply: (points) => delaunay(points),
  example: "DELAUNAY:<<0,0,0>,<2,0,0>,<2,2,0>,<0,2,0>,<1,1,1>>",
});

export const HEXGRID = defineNode({
  name: "HEXGRID",
  title: "Hexagon grid (filled)",
  summary: "Regular hexagons in rows along x, with a corner upward. The first is centred on the origin.",
  keywords: ["hexagonal", "honeycomb", "tiles", "tessellation"],
  inputs: [[port.of("side", size, 1), port.count("columns", 6), port.count("rows", 4)]],
  output: type.shape,
  apply: (side, columns, rows) => hexGrid(side, columns, rows),
  plasm: `DEF HEXGRID (side, columns, rows) = STRUCT:(AA:tile:(CART:<INTSTO:(IF:<ISZERO, K:0, K:rows>:side), INTSTO:columns>))
    WHERE
      corner (k) = <side * SIN:(k * PI / 3), side * COS:(k * PI / 3)>,
      centre (row, column) = <SQRT:3 * side * (column - 1 + MOD:<row - 1, 2> / 2), 1.5 * side * (row - 1)>,
      tile (place) = T:<1,2>:(centre:place):(CONVEXHULL:(AA:corner:(INTSTO:6)))
    END;`,
  example: "HEXGRID:<1,6,4>",
});

const image = { ...point, wanted: "the surface function to give a point of 2 or 3 coordinates" };

/** A function of `<u,v>`, or as for MAP one for each coordinate. */
const surface = {
  ...convert(
    either(type.function, listOf(type.function)),
    (f): Surface =>
      (u, v) =>
        expect(image, typeof f === "function" ? f([u, v]) : f.map((each) => each([u, v]))),
  ),
  wanted: "a surface function of <u,v>",
};

const SADDLE = "(BILINEARSURFACE:<<<0,0,0>,<4,0,2>>,<<0,4,2>,<4,4,0>>>)";

export const SURFACEFRAME = defineNode({
  name: "SURFACEFRAME",
  title: "Frame on a surface",
  summary: "The frame at u and v, from 0 to 1, of a surface function. x is along u, and z along the normal.",
  keywords: ["evaluate surface", "surface frames", "normal", "tangent plane", "sample uv surface"],
  inputs: [[port.of("surface", surface)], [port.number("u", 0.5), port.number("v", 0.5)]],
  output: frameValue,
  apply: (f, u, v) => surfaceFrame(f, u, v),
  example: `SURFACEFRAME:${SADDLE}:<0.25,0.5>`,
});

const pattern = oneOf(["quad", "triangle", "diamond", "hexagon", "brick"]);

export const PANELS = defineNode({
  name: "PANELS",
  title: "Panels on a surface",
  summary:
    "Shapes that cover a surface function: 'quad', 'triangle', 'diamond', 'hexagon' or 'brick'. PATHS gives the corners of one.",
  keywords: [
    "lunchbox",
    "paneling",
    "isotrim",
    "divide domain",
    "diagrid",
    "facade",
    "cladding",
    "tessellate",
  ],
  inputs: [
    [port.count("nu", 8), port.count("nv", 6), port.of("pattern", pattern, "quad")],
    [port.of("surface", surface)],
  ],
  output: shapes,
  apply: (nu, nv, kind, f) => panels(f, nu, nv, kind),
  example: `PANELS:<4,4,'diamond'>:${SADDLE}`,
});

export const CELLFRAMES = defineNode({
  name: "CELLFRAMES",
  title: "Frames on faces",
  summary:
    "A frame at the centroid of each face of a surface, or of a solid's boundary, where z points outward.",
  keywords: ["face normals", "face centres", "face centers", "instance on faces", "mesh to points"],
  inputs: [[port.shape("shape")]],
  output: listOf(frameValue),
  apply: (shape) => cellFrames(shape),
  example: "CELLFRAMES:(CUBE:1)",
});

export const CONTOURS = defineNode({
  name: "CONTOURS",
  title: "Contour lines",
  summary:
    "The curves of a surface or a solid at each multiple of a step along a direction, from the lowest up.",
  keywords: ["contour", "isolines", "levels", "slices", "layers", "hatch", "topography"],
  inputs: [[port.of("direction", direction, [0, 0, 1]), port.of("step", size, 0.25)], [port.shape("shape")]],
  output: shapes,
  apply: (up, step, shape) => contours(shape, up, step),
  example: "CONTOURS:<<0,0,1>,0.25>:(SIMPLEX:3)",
});

export const RELAX = defineNode({
  name: "RELAX",
  title: "Relax a net",
  summary:
    "Form finding: the vertices in the anchors stay, and each other one moves until its edges balance the load.",
  keywords: [
    "kangaroo",
    "force density",
    "form finding",
    "catenary",
    "hanging",
    "gridshell",
    "vault",
    "tensile",
    "membrane",
    "cloth",
  ],
  inputs: [
    [port.of("anchors", shapeOrPoints), port.of("load", vector, [0, 0, 0.1])],
    [port.of("net", shapeOrCurve)],
  ],
  output: type.shape,
  apply: (anchors, load, net) => relax(net, anchors, load),
  example: "RELAX:<<<0,0>,<6,0>,<6,6>,<0,6>>,<0,0,0.1>>:(INTERVALS:6:6 * INTERVALS:6:6)",
});
