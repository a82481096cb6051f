import { loadShape, saveShape, type ShapeFormat } from "../src/formats/load/shapes.ts";
import type { Hpc } from "../src/geometry/hpc/hpc.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import type { Takes } from "../src/program/signature.ts";
import { refine, type } from "../src/program/types.ts";
import { gives } from "./buildings/types.ts";

const { defineNode, definitions } = defineFamily("files");
export default definitions;

interface Loader {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly format?: ShapeFormat;
}

function defineLoader({ format, ...described }: Loader): Takes<string, Hpc> {
  const sample = `sample:${format ?? "xml"}`;
  return defineNode({
    ...described,
    keywords: ["import", "read", "file", "model"],
    inputs: [[port.text("path", sample)]],
    output: format === "ifc" ? gives.building : type.shape,
    waits: true,
    apply: (path) => loadShape(path, format),
    example: `${described.name}:'${sample}'`,
  });
}

export const LOADIFC = defineLoader({
  name: "LOADIFC",
  title: "Load IFC",
  summary:
    "Reads the elements of a building model in metres, with their kinds, names, materials and storeys.",
  format: "ifc",
});

export const LOADSTL = defineLoader({
  name: "LOADSTL",
  title: "Load STL",
  summary: "Reads a text or binary STL file, as solids where its triangles close.",
  format: "stl",
});

export const LOADOBJ = defineLoader({
  name: "LOADOBJ",
  title: "Load OBJ",
  summary: "Reads the faces, lines and points of an OBJ file, as solids where its faces close.",
  format: "obj",
});

export const LOADLAR = defineLoader({
  name: "LOADLAR",
  title: "Load LAR",
  summary: "Reads a cell complex from JSON with the lists V, EV, FV and CV.",
  format: "lar",
});

export const OPEN = defineLoader({
  name: "OPEN",
  title: "Open shape",
  summary: "Reads the XML that SAVE writes, or an IFC, STL, OBJ or LAR file.",
});

export const SAVE = defineNode({
  name: "SAVE",
  title: "Save shape",
  summary:
    "Writes a shape in the format of the path's extension, and gives it back. The editor offers a download instead.",
  keywords: ["export", "write", "file", "XML", "IFC", "STL", "glTF"],
  inputs: [[port.shape("shape")], [port.text("target", "model.xml")]],
  output: type.shape,
  waits: true,
  apply: (shape, target) => saveShape(shape, target),
  example: "SAVE:(CUBE:1):'sample:cube.xml'",
});

const centimetres = refine(type.number, ["a width above 0", "widths above 0"], (width) => width > 0);

export const SVG = defineNode({
  name: "SVG",
  title: "Save drawing",
  summary:
    "Writes a flat shape, or the plan of a solid, as SVG so many centimetres wide. The editor offers a download instead.",
  keywords: ["export", "write", "file", "plan"],
  inputs: [[port.shape("shape")], [port.of("width", centimetres, 15)], [port.text("target", "drawing.svg")]],
  output: type.shape,
  waits: true,
  apply: (shape, width, target) => saveShape(shape, target, "svg", width),
  example: "SVG:(CUBOID:<2,1>):15:'sample:drawing.svg'",
});
