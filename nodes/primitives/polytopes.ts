import { hullOfPoints } from "../../src/geometry/hpc/from-hulls.ts";
import { pack } from "../../src/geometry/maths/points.ts";
import {
  crossPolytope,
  dodecahedron,
  fractalSimplex,
  hexahedron,
  icosahedron,
  icosphere,
  permutahedron,
  simplex,
  tetrahedron,
} from "../../src/geometry/primitives/polytopes.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { either, listOf, type } from "../../src/program/types.ts";

const { defineNode, defineConstant, definitions } = defineFamily("primitives");
export default definitions;

export const CONVEXHULL = defineNode({
  name: "CONVEXHULL",
  title: "Convex hull",
  summary: "The smallest convex cell that holds the points, in any dimension.",
  keywords: ["wrap"],
  inputs: [
    [
      port.points("points", [
        [0, 0, 0],
        [2, 0, 0],
        [0, 2, 0],
        [2, 2, 0],
        [1, 1, 2],
      ]),
    ],
  ],
  output: type.shape,
  apply: (points) => hullOfPoints(pack(points)),
  example: "CONVEXHULL:<<0,0>,<4,0>,<1,1>,<0,3>>",
});

export const SIMPLEX = defineNode({
  name: "SIMPLEX",
  aliases: ["HPCSIMPLEX"],
  title: "Simplex",
  summary: "The origin joined to a point on each axis; give a dimension, or the lengths of those edges.",
  keywords: ["triangle", "tetrahedron"],
  inputs: [[port.of("size", either(type.count, listOf(type.number)), 3)]],
  output: type.shape,
  apply: simplex,
  example: "SIMPLEX:3",
});
export { SIMPLEX as HPCSIMPLEX };

export const TETRAHEDRON = defineConstant({
  name: "TETRAHEDRON",
  title: "Tetrahedron (solid)",
  summary: "The regular solid of four triangles, with its vertices on the unit sphere.",
  output: type.shape,
  value: tetrahedron(),
  example: "TETRAHEDRON",
});

export const HEXAHEDRON = defineConstant({
  name: "HEXAHEDRON",
  title: "Hexahedron (solid)",
  summary: "The regular solid of six squares, with its vertices on the unit sphere.",
  output: type.shape,
  value: hexahedron(),
  example: "HEXAHEDRON",
});

export const OCTAHEDRON = defineConstant({
  name: "OCTAHEDRON",
  title: "Octahedron (solid)",
  summary: "The regular solid of eight triangles, with its vertices on the unit sphere.",
  output: type.shape,
  value: crossPolytope(3),
  example: "OCTAHEDRON",
});

export const DODECAHEDRON = defineConstant({
  name: "DODECAHEDRON",
  title: "Dodecahedron (solid)",
  summary: "The regular solid of twelve pentagons, with its vertices on the unit sphere.",
  output: type.shape,
  value: dodecahedron(),
  example: "DODECAHEDRON",
});

export const ICOSAHEDRON = defineConstant({
  name: "ICOSAHEDRON",
  title: "Icosahedron (solid)",
  summary: "The regular solid of twenty triangles, with its vertices on the unit sphere.",
  output: type.shape,
  value: icosahedron(),
  example: "ICOSAHEDRON",
});

export const ICOSPHERE = defineNode({
  name: "ICOSPHERE",
  title: "Icosphere (solid)",
  summary: "A solid unit ball of triangles, made by halving the edges of the icosahedron.",
  keywords: ["geodesic"],
  inputs: [[port.count("halvings", 2)]],
  output: type.shape,
  apply: icosphere,
  example: "ICOSPHERE:2",
});

export const CROSSPOLYTOPE = defineNode({
  name: "CROSSPOLYTOPE",
  title: "Cross polytope",
  summary: "The hull of the points at 1 and −1 on each axis.",
  inputs: [[port.count("dimension", 3)]],
  output: type.shape,
  apply: crossPolytope,
  example: "CROSSPOLYTOPE:3",
});

export const PERMUTAHEDRON = defineNode({
  name: "PERMUTAHEDRON",
  title: "Permutahedron",
  summary: "The hull of all orderings of 1 to d + 1, centred and projected into d dimensions.",
  inputs: [[port.count("dimension", 3)]],
  output: type.shape,
  apply: permutahedron,
  example: "PERMUTAHEDRON:3",
});

export const FRACTALSIMPLEX = defineNode({
  name: "FRACTALSIMPLEX",
  title: "Fractal simplex",
  summary: "A simplex replaced again and again by half-size copies at its corners.",
  keywords: ["Sierpinski"],
  inputs: [[port.count("dimension", 3)], [port.count("depth", 3)]],
  output: type.shape,
  apply: fractalSimplex,
  example: "FRACTALSIMPLEX:3:3",
});
