import { type CloudFormat, indexCloud, loadCloud } from "../../src/formats/load/clouds.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import type { Takes } from "../../src/program/signature.ts";
import type { Cloud } from "../../src/cloud/cloud.ts";
import { cloud, cloudPort } from "./types.ts";

const { defineNode, definitions } = defineFamily("clouds");
export default definitions;

interface Loader {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly formats?: readonly CloudFormat[];
  readonly sample: string;
}

function defineLoader({ formats, sample, ...described }: Loader): Takes<string, Cloud> {
  return defineNode({
    ...described,
    keywords: ["point cloud", "scan", "import", "open", "file", "lidar"],
    inputs: [[port.text("path", sample)]],
    output: cloud,
    waits: true,
    apply: (path) => loadCloud(path, { formats }),
    example: `${described.name}:'${sample}'`,
  });
}

export const LOADCLOUD = defineLoader({
  name: "LOADCLOUD",
  title: "Load point cloud",
  summary: "Reads a point cloud from a file or a Potree folder, whose content tells its format.",
  sample: "sample:las",
});

export const LOADLAS = defineLoader({
  name: "LOADLAS",
  title: "Load LAS",
  summary: "Reads a LAS file of version 1.0 to 1.4, with any point format and extra bytes.",
  formats: ["las", "laz", "copc"],
  sample: "sample:las",
});

export const LOADLAZ = defineLoader({
  name: "LOADLAZ",
  title: "Load LAZ",
  summary: "Reads a compressed LAS file, a chunk at a time.",
  formats: ["laz", "copc", "las"],
  sample: "sample:laz",
});

export const LOADCOPC = defineLoader({
  name: "LOADCOPC",
  title: "Load COPC",
  summary: "Reads a cloud-optimized LAZ file, of which a crop decodes only the parts that it needs.",
  formats: ["copc"],
  sample: "sample:copc",
});

export const LOADE57 = defineLoader({
  name: "LOADE57",
  title: "Load E57",
  summary: "Reads every scan of an E57 file, each moved by its pose.",
  formats: ["e57"],
  sample: "sample:e57",
});

export const LOADPLY = defineLoader({
  name: "LOADPLY",
  title: "Load PLY points",
  summary: "Reads the vertices of a text or binary PLY file as a point cloud.",
  formats: ["ply"],
  sample: "sample:ply",
});

export const LOADPCD = defineLoader({
  name: "LOADPCD",
  title: "Load PCD",
  summary: "Reads a text, binary or compressed file of the Point Cloud Library.",
  formats: ["pcd"],
  sample: "sample:pcd",
});

export const LOADXYZ = defineLoader({
  name: "LOADXYZ",
  title: "Load text points",
  summary: "Reads an XYZ, PTS or CSV file, and works out its separators and columns.",
  formats: ["text"],
  sample: "sample:csv",
});

export const LOADPOTREE = defineLoader({
  name: "LOADPOTREE",
  title: "Load Potree",
  summary: "Reads a Potree 1.x or 2.0 folder, of which a crop reads only the parts that it needs.",
  formats: ["potree"],
  sample: "sample:potree",
});

export const LOADCOLUMNS = defineNode({
  name: "LOADCOLUMNS",
  title: "Load chosen columns",
  summary: "Reads a text file of points whose columns you name, with - for one to pass over.",
  keywords: ["point cloud", "CSV", "XYZ", "PNEZD"],
  inputs: [[port.text("columns", "x y z")], [port.text("path", "sample:csv")]],
  output: cloud,
  waits: true,
  apply: (columns, path) => loadCloud(path, { formats: ["text"], columns }),
  example: "LOADCOLUMNS:'y x z - intensity':'sample:csv'",
});

export const INDEXCLOUD = defineNode({
  name: "INDEXCLOUD",
  title: "Index cloud",
  summary: "Stores a cloud as an octree, once, so that crops and the viewport read only what they need.",
  keywords: ["large", "Potree", "out of core"],
  inputs: [[cloudPort]],
  output: cloud,
  waits: true,
  apply: indexCloud,
  example: "INDEXCLOUD:(LOADCLOUD:'sample:las')",
});
