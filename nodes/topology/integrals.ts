import { surfaceArea } from "../../src/geometry/topology/boundary.ts";
import { contains } from "../../src/geometry/topology/contains.ts";
import {
  centroid,
  firstMoments,
  inertiaMoments,
  inertiaProducts,
  integral,
  secondMoments,
  volume,
} from "../../src/geometry/integrals/integrals.ts";
import { watchedForOverlap } from "../../src/geometry/booleans/overlap-warning.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, oneOrMore, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("topology");
export default definitions;

export const CONTAINS = defineNode({
  name: "CONTAINS",
  title: "Contains point",
  summary: "Whether a point is in a shape or on its boundary.",
  keywords: ["inside", "membership"],
  inputs: [[port.shape("shape")], [port.point("point", [0, 0, 0])]],
  output: type.boolean,
  apply: contains,
  example: "CONTAINS:(CUBE:2):<1,1,2>",
});

export const VOLUME = defineNode({
  name: "VOLUME",
  title: "Volume",
  summary: "The volume of a solid.",
  keywords: ["mass"],
  inputs: [[port.shape("shape")]],
  output: type.number,
  apply: (shape) => volume(watchedForOverlap(shape)),
  example: "VOLUME:(CUBOID:<1,2,3>)",
});

export const SURFACE = defineNode({
  name: "SURFACE",
  title: "Surface area",
  summary: "The area of a surface, or of the boundary of a solid.",
  inputs: [[port.shape("shape")]],
  output: type.number,
  apply: (shape) => surfaceArea(watchedForOverlap(shape)),
  example: "SURFACE:(CUBOID:<1,2,3>)",
});

export const CENTROID = defineNode({
  name: "CENTROID",
  title: "Centroid",
  summary: "The centre of mass of a shape.",
  keywords: ["center", "gravity", "barycentre"],
  inputs: [[port.shape("shape")]],
  output: type.point,
  apply: (shape) => centroid(watchedForOverlap(shape)),
  example: "CENTROID:(CUBOID:<1,2,3>)",
});

export const FIRSTMOMENT = defineNode({
  name: "FIRSTMOMENT",
  title: "First moments",
  summary: "The integrals of x, y and z over a shape.",
  keywords: ["static moment"],
  inputs: [[port.shape("shape")]],
  output: listOf(type.number),
  apply: (shape) => firstMoments(watchedForOverlap(shape)),
  example: "FIRSTMOMENT:(CUBOID:<1,2,3>)",
});

export const SECONDMOMENT = defineNode({
  name: "SECONDMOMENT",
  title: "Second moments",
  summary: "The integrals of x², y² and z² over a shape.",
  inputs: [[port.shape("shape")]],
  output: listOf(type.number),
  apply: (shape) => secondMoments(watchedForOverlap(shape)),
  example: "SECONDMOMENT:(CUBOID:<1,2,3>)",
});

export const INERTIAPRODUCT = defineNode({
  name: "INERTIAPRODUCT",
  title: "Products of inertia",
  summary: "The integrals of yz, zx and xy over a shape.",
  inputs: [[port.shape("shape")]],
  output: listOf(type.number),
  apply: (shape) => inertiaProducts(watchedForOverlap(shape)),
  example: "INERTIAPRODUCT:(CUBOID:<1,2,3>)",
});

export const INERTIAMOMENT = defineNode({
  name: "INERTIAMOMENT",
  title: "Moments of inertia",
  summary: "The moments of inertia of a shape about the x, y and z axes.",
  inputs: [[port.shape("shape")]],
  output: listOf(type.number),
  apply: (shape) => inertiaMoments(watchedForOverlap(shape)),
  example: "INERTIAMOMENT:(CUBOID:<1,2,3>)",
});

export const INTEGRAL = defineNode({
  name: "INTEGRAL",
  title: "Integral of a monomial",
  summary: "The exact integral over a shape of the coordinates, each raised to a power.",
  keywords: ["polynomial"],
  inputs: [[port.of("exponents", oneOrMore(type.count), [1, 0, 0])], [port.shape("shape")]],
  output: type.number,
  apply: (exponents, shape) => integral(exponents, watchedForOverlap(shape)),
  example: "INTEGRAL:<2,1,0>:(CUBE:1)",
});
