import { withDistance } from "../../src/cloud/compare-to-shape.ts";
import { triple } from "../../src/cloud/bounds.ts";
import { clusters } from "../../src/cloud/clusters.ts";
import { gridValues, terrain, voxels } from "../../src/cloud/grid-shapes.ts";
import { binCloud, Grid } from "../../src/cloud/grid.ts";
import { withNormals } from "../../src/cloud/normals.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, refine, simple, type } from "../../src/program/types.ts";
import { cloud, cloudPort, length, neighbours } from "./types.ts";

const { defineNode, definitions } = defineFamily("clouds");
export default definitions;

const grid = simple(
  ["a grid from CLOUDGRID", "grids from CLOUDGRID"],
  ["cloud"],
  (value) => value instanceof Grid,
);
const dimensions = refine(type.integer, ["2 or 3", "2 or 3"], (n) => n === 2 || n === 3);
const cell = refine(
  listOf(type.positiveInteger),
  ["2 or 3 whole numbers from 1 up", "lists of 2 or 3 whole numbers from 1 up"],
  (indices) => indices.length === 2 || indices.length === 3,
);

export const CLOUDNORMALS = defineNode({
  name: "CLOUDNORMALS",
  title: "Estimate normals",
  summary: "Gives each point of a cloud nx, ny, nz and curvature, from a plane fitted to its neighbours.",
  inputs: [[port.of("neighbours", neighbours(2), 12)], [cloudPort]],
  output: cloud,
  apply: (k, points) => withNormals(points, k),
  example: "CLOUDNORMALS:12:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CLUSTERS = defineNode({
  name: "CLUSTERS",
  title: "Find clusters",
  summary: "Splits a cloud into the groups of points that short steps connect, largest first.",
  keywords: ["segment", "components", "objects"],
  inputs: [[port.of("step", length, 0.2), port.count("least", 10)], [cloudPort]],
  output: listOf(cloud),
  apply: (step, least, points) => clusters(points, step, least),
  example: "CLUSTERS:<1,1>:(CLOUD:<<0,0,0>,<0.5,0,0>,<5,0,0>>)",
});

export const CLOUDDISTANCE = defineNode({
  name: "CLOUDDISTANCE",
  title: "Distance to shape",
  summary:
    "Gives each point of a cloud the attribute distance: to a shape's surface, negative inside a solid.",
  keywords: ["deviation", "compare", "as-built"],
  inputs: [[port.shape("shape")], [cloudPort]],
  output: cloud,
  apply: (shape, points) => withDistance(points, shape),
  example: "CLOUDVALUES:'distance':(CLOUDDISTANCE:(CUBE:1):(CLOUD:<<3,0,0>,<0.5,0.5,0.5>>))",
});

export const CLOUDGRID = defineNode({
  name: "CLOUDGRID",
  title: "Bin into grid",
  summary:
    "Bins a cloud into squares or cubes, with the layers count, height, lowest, highest and an attribute's mean.",
  keywords: ["raster", "array", "DEM", "histogram"],
  inputs: [
    [
      port.of("size", length, 0.5),
      port.of("dimensions", dimensions, 2),
      port.optional(port.text("attribute", "")),
    ],
    [cloudPort],
  ],
  output: grid,
  apply: (size, axes, attribute, points) => binCloud(points, size, axes, attribute),
  example: "CLOUDGRID:<0.25,3>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const GRIDSLICE = defineNode({
  name: "GRIDSLICE",
  title: "Slice grid",
  summary: "Keeps the cells of a grid from a first to a last, counted from 1 along each axis.",
  inputs: [[port.of("first", cell, [1, 1]), port.of("last", cell, [4, 4])], [port.of("grid", grid)]],
  output: grid,
  apply: (first, last, whole) =>
    whole.slice(
      triple((axis) => (first[axis] ?? 1) - 1),
      triple((axis) => (last[axis] ?? Infinity) - 1),
    ),
  example: "GRIDSLICE:<<2,2>,<3,4>>:(CLOUDGRID:<0.25,2>:(RANDOMCLOUD:<2000,0.01,1>:(SQUARE:1)))",
});

export const GRIDSIZE = defineNode({
  name: "GRIDSIZE",
  title: "Size of grid",
  summary: "Gives the number of a grid's cells along each of its axes.",
  inputs: [[port.of("grid", grid)]],
  output: type.sequence,
  apply: ({ shape }) => shape,
  example: "GRIDSIZE:(CLOUDGRID:<0.25,2>:(RANDOMCLOUD:<2000,0.01,1>:(SQUARE:1)))",
});

export const GRIDVALUES = defineNode({
  name: "GRIDVALUES",
  title: "Values of grid",
  summary: "Gives a layer of a grid as nested sequences, with a number of your choice for empty cells.",
  inputs: [[port.text("layer", "count"), port.number("empty", 0)], [port.of("grid", grid)]],
  output: type.sequence,
  apply: (layer, empty, whole) => gridValues(whole, layer, empty),
  example: "GRIDVALUES:<'count',0>:(CLOUDGRID:<0.25,2>:(RANDOMCLOUD:<2000,0.01,1>:(SQUARE:1)))",
});

export const TERRAIN = defineNode({
  name: "TERRAIN",
  title: "Terrain surface",
  summary: "Joins the centres of a 2D grid's cells with triangles, at the heights in one of its layers.",
  keywords: ["ground", "DEM", "heightfield", "mesh"],
  inputs: [[port.text("layer", "height")], [port.of("grid", grid)]],
  output: type.shape,
  apply: (layer, whole) => terrain(whole, layer),
  example: "TERRAIN:'height':(CLOUDGRID:<0.25,2>:(RANDOMCLOUD:<2000,0.01,1>:(SQUARE:1)))",
});

export const VOXELS = defineNode({
  name: "VOXELS",
  title: "Voxel complex",
  summary: "Gives the cells of a grid that hold enough points, as one complex of cubes or squares.",
  keywords: ["occupancy"],
  inputs: [[port.count("least", 1)], [port.of("grid", grid)]],
  output: type.shape,
  apply: (least, whole) => voxels(whole, least),
  example: "VOXELS:1:(CLOUDGRID:<0.25,3>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1)))",
});
