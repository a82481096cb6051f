import { cropToShape } from "../../src/cloud/compare-to-shape.ts";
import { watchedForEmpty } from "../../src/cloud/empty-selection.ts";
import { removeOutliers } from "../../src/cloud/outliers.ts";
import { coarsen, cropBox, cropFraction, filterRange, randomThin, slice } from "../../src/cloud/select.ts";
import { voxelThin } from "../../src/cloud/voxel-downsample.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { refine, type } from "../../src/program/types.ts";
import { levelPlane, roundedOut } from "../initial-from-box.ts";
import { cloud, cloudPort, distance, neighbours, position } from "./types.ts";

const { defineNode, definitions } = defineFamily("clouds");
export default definitions;

const plane = refine(type.point, ["a plane <a,b,c,d>", "planes <a,b,c,d>"], ({ length }) => length === 4);
const share = refine(type.number, ["a share from 0 to 1", "shares from 0 to 1"], (n) => n >= 0 && n <= 1);

export const CROPBOX = defineNode({
  name: "CROPBOX",
  title: "Crop to box",
  summary: "Keeps the points of a cloud between two corners; corners with no z keep every height.",
  keywords: ["clip"],
  inputs: [
    [port.of("min", position(-Infinity), [0, 0, 0]), port.of("max", position(Infinity), [1, 1, 1])],
    [cloudPort],
  ],
  output: cloud,
  apply: (min, max, points) => watchedForEmpty(cropBox(points, { min, max }), points),
  initialFromBox: roundedOut,
  example: "CROPBOX:<<0,0,0>,<1,1,0.5>>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CROPFRACTION = defineNode({
  name: "CROPFRACTION",
  title: "Crop by proportion",
  summary: "Keeps a part of a cloud's own box, which runs from 0 to 1 along each axis.",
  keywords: ["clip", "relative"],
  inputs: [[port.of("min", position(0), [0, 0, 0]), port.of("max", position(1), [1, 1, 0.5])], [cloudPort]],
  output: cloud,
  apply: (min, max, points) => watchedForEmpty(cropFraction(points, { min, max }), points),
  example: "CROPFRACTION:<<0,0,0>,<1,1,0.5>>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CROPSOLID = defineNode({
  name: "CROPSOLID",
  title: "Crop to solid",
  summary: "Keeps the points of a cloud that lie in a solid, or above or below a region of the plane.",
  keywords: ["clip", "inside", "polygon"],
  inputs: [[port.shape("solid")], [cloudPort]],
  output: cloud,
  apply: (solid, points) => watchedForEmpty(cropToShape(points, solid, "inside"), points),
  example: "CROPSOLID:(CUBE:0.5):(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CROPOUTSIDE = defineNode({
  name: "CROPOUTSIDE",
  title: "Erase within solid",
  summary: "Keeps the points of a cloud that CROPSOLID would drop.",
  keywords: ["clip", "remove"],
  inputs: [[port.shape("solid")], [cloudPort]],
  output: cloud,
  apply: (solid, points) => watchedForEmpty(cropToShape(points, solid, "outside"), points),
  example: "CROPOUTSIDE:(CUBE:0.5):(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CLOUDSLICE = defineNode({
  name: "CLOUDSLICE",
  title: "Slice cloud",
  summary: "Keeps the points in a slab centred on the plane ax + by + cz + d = 0.",
  keywords: ["section", "plan", "cut"],
  inputs: [[port.of("plane", plane, [0, 0, 1, -1]), port.of("thickness", distance, 0.1)], [cloudPort]],
  output: cloud,
  apply: ([a, b, c, d], thickness, points) => watchedForEmpty(slice(points, [a, b, c], d, thickness), points),
  initialFromBox: (box) => levelPlane(box, 1),
  example: "CLOUDSLICE:<<0,0,1,-0.5>,0.1>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CLOUDFILTER = defineNode({
  name: "CLOUDFILTER",
  title: "Filter by attribute",
  summary: "Keeps the points of a cloud whose attribute or coordinate lies in a range, its ends included.",
  keywords: ["classification", "intensity", "ground"],
  inputs: [[port.text("attribute", "z"), port.number("from", 0), port.number("to", 1)], [cloudPort]],
  output: cloud,
  apply: (attribute, from, to, points) => watchedForEmpty(filterRange(points, attribute, from, to), points),
  initialFromBox(box) {
    const { min, max } = roundedOut(box);
    return { from: min[2], to: max[2] };
  },
  example: "CLOUDFILTER:<'z',0,0.5>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const VOXELTHIN = defineNode({
  name: "VOXELTHIN",
  title: "Thin by voxels",
  summary: "Keeps, from each cube of a grid, the point of a cloud that is nearest its centre.",
  keywords: ["downsample", "subsample", "decimate"],
  inputs: [[port.of("size", distance, 0.1)], [cloudPort]],
  output: cloud,
  apply: (size, points) => voxelThin(points, size),
  example: "VOXELTHIN:0.2:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const RANDOMTHIN = defineNode({
  name: "RANDOMTHIN",
  title: "Thin at random",
  summary: "Keeps about the given share of a cloud's points, the same ones for the same seed.",
  keywords: ["downsample", "subsample", "decimate"],
  inputs: [[port.of("share", share, 0.25), port.integer("seed", 1)], [cloudPort]],
  output: cloud,
  apply: (part, seed, points) => randomThin(points, part, seed),
  example: "RANDOMTHIN:<0.25,1>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});

export const CLOUDDETAIL = defineNode({
  name: "CLOUDDETAIL",
  title: "Level of detail",
  summary: "Reads only the levels of a cloud's octree that are needed for points this far apart.",
  keywords: ["LOD", "coarse", "resolution"],
  inputs: [[port.of("spacing", distance, 0.1)], [cloudPort]],
  output: cloud,
  apply: (spacing, points) => coarsen(points, spacing),
  example: "CLOUDDETAIL:0.1:(RANDOMCLOUD:<50000,0,1>:(SQUARE:1))",
});

export const REMOVEOUTLIERS = defineNode({
  name: "REMOVEOUTLIERS",
  title: "Remove outliers",
  summary:
    "Drops the points of a cloud that lie further from their neighbours than is usual, by some standard deviations.",
  keywords: ["denoise", "clean", "statistical"],
  inputs: [[port.of("neighbours", neighbours(1), 8), port.number("deviations", 2)], [cloudPort]],
  output: cloud,
  apply: (k, deviations, points) => removeOutliers(points, k, deviations),
  example: "REMOVEOUTLIERS:<8,2>:(RANDOMCLOUD:<2000,0.01,1>:(CUBE:1))",
});
