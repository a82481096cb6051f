import { cloudOfPoints, pointsOf, shapeOfCloud, valuesOf } from "../../src/cloud/convert.ts";
import { mergeClouds } from "../../src/cloud/merge.ts";
import { scatter } from "../../src/cloud/surface-sampling.ts";
import { mapOf, transformCloud } from "../../src/cloud/transform.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, type } from "../../src/program/types.ts";
import { cloud, cloudPort, distance, position } from "./types.ts";

const { defineNode, definitions } = defineFamily("clouds");
export default definitions;

export const CLOUD = defineNode({
  name: "CLOUD",
  title: "Cloud of points",
  summary: "Makes a point cloud from a sequence of points.",
  inputs: [
    [
      port.of("points", listOf(position(0)), [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 1],
      ]),
    ],
  ],
  output: cloud,
  apply: cloudOfPoints,
  example: "CLOUD:<<0,0,0>,<1,2,3>>",
});

export const RANDOMCLOUD = defineNode({
  name: "RANDOMCLOUD",
  title: "Simulate scan",
  summary: "Scatters points evenly over a shape's surface, with normal noise of the given deviation.",
  keywords: ["sample", "generate", "populate", "cloud"],
  inputs: [
    [port.count("count", 20_000), port.of("noise", distance, 0.005), port.integer("seed", 1)],
    [port.shape("shape")],
  ],
  output: cloud,
  apply: (count, noise, seed, shape) => scatter(shape, count, noise, seed),
  example: "RANDOMCLOUD:<5000,0.01,1>:(CUBOID:<4,3,2.5>)",
});

export const MERGECLOUDS = defineNode({
  name: "MERGECLOUDS",
  title: "Merge clouds",
  summary: "Puts the points of several clouds in one; a point that lacks an attribute gets 0.",
  keywords: ["join", "combine"],
  inputs: [[port.many("clouds", cloud)]],
  output: cloud,
  apply: mergeClouds,
  example: "MERGECLOUDS:<CLOUD:<<0,0,0>>, CLOUD:<<1,2,3>>>",
});

export const TRANSFORMCLOUD = defineNode({
  name: "TRANSFORMCLOUD",
  title: "Transform cloud",
  summary: "Moves a cloud as T, S, R, MAT or a composition of them would move a shape.",
  keywords: ["translate", "rotate", "scale", "move"],
  inputs: [[port.function("transform", { code: "T:<1,2,3>:<1,0,0>" })], [cloudPort]],
  output: cloud,
  apply: (transform, points) => transformCloud(points, mapOf(transform)),
  example: "TRANSFORMCLOUD:(T:1:5 ~ R:<1,2>:(PI/2)):(CLOUD:<<1,0,0>>)",
});

export const CLOUDTOHPC = defineNode({
  name: "CLOUDTOHPC",
  title: "Cloud to shape",
  summary: "Gives a shape with a vertex for each point of a cloud.",
  inputs: [[cloudPort]],
  output: type.shape,
  apply: shapeOfCloud,
  example: "CLOUDTOHPC:(CLOUD:<<0,0,0>,<1,2,3>>)",
});

export const CLOUDPOINTS = defineNode({
  name: "CLOUDPOINTS",
  title: "Points of cloud",
  summary: "Lists the coordinates of a cloud's points.",
  inputs: [[cloudPort]],
  output: type.points,
  apply: pointsOf,
  example: "CLOUDPOINTS:(RANDOMCLOUD:<3,0,1>:(CUBE:1))",
});

export const CLOUDVALUES = defineNode({
  name: "CLOUDVALUES",
  title: "Attribute values",
  summary: "Lists one attribute or coordinate of each point of a cloud.",
  keywords: ["cloud", "column"],
  inputs: [[port.text("attribute", "z")], [cloudPort]],
  output: type.sequence,
  apply: (attribute, points) => valuesOf(points, attribute),
  example: "CLOUDVALUES:'z':(CLOUD:<<0,0,5>,<1,2,3>>)",
});

export const CLOUDATTRIBUTES = defineNode({
  name: "CLOUDATTRIBUTES",
  title: "Attribute names",
  summary: "Lists what a cloud knows of each point beside its position.",
  inputs: [[cloudPort]],
  output: type.sequence,
  apply: ({ attributes }) => attributes.map(({ name }) => name),
  example: "CLOUDATTRIBUTES:(CLOUDNORMALS:8:(RANDOMCLOUD:<100,0,1>:(CUBE:1)))",
});

export const CLOUDCOUNT = defineNode({
  name: "CLOUDCOUNT",
  title: "Count points",
  summary: "Gives the number of points in a cloud.",
  inputs: [[cloudPort]],
  output: type.number,
  apply: ({ count }) => count,
  example: "CLOUDCOUNT:(CLOUD:<<0,0,0>,<1,2,3>>)",
});

export const CLOUDBOX = defineNode({
  name: "CLOUDBOX",
  title: "Corners of cloud",
  summary: "Gives the least and the greatest corner of the box around a cloud.",
  keywords: ["bounds", "extent"],
  inputs: [[cloudPort]],
  output: type.points,
  apply({ box }) {
    if (!box) throw new PlasmError("a cloud with no points has no box");
    return [box.min, box.max];
  },
  example: "CLOUDBOX:(CLOUD:<<0,5,0>,<1,2,3>>)",
});

export const CLOUDCRS = defineNode({
  name: "CLOUDCRS",
  title: "Coordinate system",
  summary: "Gives the coordinate system that a cloud's file names, or an empty text.",
  keywords: ["EPSG", "WKT", "projection"],
  inputs: [[cloudPort]],
  output: type.text,
  apply: ({ traits }) => traits.crs ?? "",
  example: "CLOUDCRS:(CLOUD:<<0,0,0>>)",
});
