import { scanToSolid } from "../../src/cloud/reconstruct/solid.ts";
import { fitPlanes } from "../../src/cloud/reconstruct/plane-detection.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { type } from "../../src/program/types.ts";
import { cloudPort, length } from "./types.ts";

const { defineNode, definitions } = defineFamily("clouds");
export default definitions;

const tolerance = port.of("tolerance", length, 0.03);

export const FITPLANES = defineNode({
  name: "FITPLANES",
  title: "Fit planes",
  summary: "Finds a cloud's planes as <a,b,c,d> with ax + by + cz + d = 0, those with the most points first.",
  keywords: ["scan", "walls", "floor", "RANSAC", "detect", "segment"],
  inputs: [[tolerance], [cloudPort]],
  output: type.points,
  apply: (distance, points) => fitPlanes(points, distance),
  example: "FITPLANES:0.03:(RANDOMCLOUD:<3000,0.01,1>:(CUBOID:<4,3,2.5>))",
});

export const SCANTOSOLID = defineNode({
  name: "SCANTOSOLID",
  title: "Scan to solid",
  summary: "Gives the space that a scanned interior encloses, as a solid whose faces lie on fitted planes.",
  keywords: ["cloud", "room", "reconstruct", "as-built", "BIM"],
  inputs: [[tolerance], [cloudPort]],
  output: type.shape,
  apply: (distance, points) => scanToSolid(points, distance),
  example: "SCANTOSOLID:0.03:(RANDOMCLOUD:<3000,0.01,1>:(CUBOID:<4,3,2.5>))",
});
