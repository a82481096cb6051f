import { loadCloud } from "../../src/formats/clouds.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { cloud } from "./types.ts";

const { defineNode, definitions } = defineFamily("clouds");
export default definitions;

export const LOADCLOUD = defineNode({
  name: "LOADCLOUD",
  title: "Load point cloud",
  summary: "Reads a point cloud from a file or a Potree folder, whose content tells its format.",
  keywords: ["scan", "import", "open", "file", "lidar"],
  inputs: [[port.text("path", "")]],
  output: cloud,
  waits: true,
  apply: (path) => loadCloud(path),
  example: "LOADCLOUD:'sample:las'",
});
