// Every format that a value can be written in. The command line, the editor and SAVE all go through this table.
import { Cloud } from "../cloud/cloud.ts";
import { checkContents } from "../fl/contents.ts";
import { PlasmError } from "../fl/error.ts";
import { onDemand } from "../fl/on-demand.ts";
import { mention } from "../fl/show.ts";
import { isSequence, type Sequence, type Value } from "../fl/value.ts";
import { identity } from "../geometry/maths/affine.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { gather } from "../geometry/hpc/walk.ts";
import { csvOfValue } from "./tables/csv.ts";
import { blocksOf, type Pieces, type WriteOptions } from "./io/write-options.ts";

type Write<T> = (value: T, options: WriteOptions) => Pieces;
type Load<T> = () => Promise<Write<T>>;

/** A format, with a writer for each kind of value that it holds. */
export interface Format {
  readonly title: string;
  /** What it is good for. */
  readonly use: string;
  readonly extension: string;
  readonly shape?: Load<Hpc>;
  readonly cloud?: Load<Cloud>;
  readonly sequence?: Load<Sequence>;
  readonly anything?: Load<Value>;
}

const table = {
  ifc: {
    title: "IFC 4.3",
    use: "BIM tools",
    extension: "ifc",
    shape: async () => (await import("./ifc/write.ts")).ifcWriter("IFC4X3_ADD2"),
  },
  ifc4: {
    title: "IFC4",
    use: "Older BIM tools",
    extension: "ifc",
    shape: async () => (await import("./ifc/write.ts")).ifcWriter("IFC4"),
  },
  glb: {
    title: "GLB",
    use: "Viewers and renderers",
    extension: "glb",
    shape: async () => (await import("./mesh/gltf.ts")).writeGlb,
  },
  gltf: {
    title: "glTF",
    use: "The same as GLB, in JSON",
    extension: "gltf",
    shape: async () => (await import("./mesh/gltf.ts")).writeGltf,
  },
  stl: {
    title: "STL",
    use: "Slicers",
    extension: "stl",
    shape: async () => (await import("./mesh/stl.ts")).writeStl,
  },
  "3mf": {
    title: "3MF",
    use: "Slicers, with colours",
    extension: "3mf",
    shape: async () => (await import("./mesh/3mf.ts")).write3mf,
  },
  obj: {
    title: "OBJ",
    use: "Mesh editors",
    extension: "obj",
    shape: async () => (await import("./mesh/obj.ts")).writeObj,
  },
  ply: {
    title: "PLY",
    use: "Mesh and point cloud tools",
    extension: "ply",
    shape: async () => (await import("./mesh/ply.ts")).writeMeshPly,
    cloud: async () => (await import("./clouds/ply/write.ts")).writeCloudPly,
  },
  svg: {
    title: "SVG",
    use: "A plan or section to print",
    extension: "svg",
    shape: async () => (await import("./sheet/svg.ts")).writeSvg,
  },
  dxf: {
    title: "DXF",
    use: "A plan or section for CAD",
    extension: "dxf",
    shape: async () => (await import("./sheet/dxf.ts")).writeDxf,
  },
  lar: {
    title: "LAR",
    use: "A cell complex in JSON",
    extension: "lar.json",
    shape: async () => (await import("./plasm/lar-json.ts")).writeLar,
  },
  xml: {
    title: "Hpc XML",
    use: "The exact shape, for OPEN",
    extension: "xml",
    shape: async () => (await import("./plasm/hpc-xml.ts")).writeHpc,
  },
  las: {
    title: "LAS",
    use: "Survey tools",
    extension: "las",
    cloud: async () => (await import("./clouds/las/write.ts")).writeLas,
  },
  csv: {
    title: "CSV",
    use: "Spreadsheets",
    extension: "csv",
    cloud: async () => (await import("./clouds/xyz/write.ts")).writeCloudCsv,
    sequence: async () => (rows) => [csvOfValue(rows)],
  },
  html: {
    title: "Design report",
    use: "One HTML page to print",
    extension: "html",
    anything: async () => (await import("./report/report.ts")).writeReport,
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof table;

export const FORMATS: Readonly<Record<FormatName, Format>> = table;
export const FORMAT_NAMES = Object.keys(table) as readonly FormatName[];

const KINDS = { shape: "a shape", cloud: "a point cloud", sequence: "a table" };

/** The format that a file's name asks for. */
export function formatOfPath(path: string): FormatName | undefined {
  const lower = path.toLowerCase();
  return FORMAT_NAMES.find((name) =>
    [name, FORMATS[name].extension].some((ending) => lower.endsWith(`.${ending}`)),
  );
}

/** A shape, or a sequence of shapes as one. */
function shapeIn(value: Value): Hpc | undefined {
  if (value instanceof Hpc) return value;
  const isShapes = isSequence(value) && value.length > 0 && value.every((item) => item instanceof Hpc);
  return isShapes ? gather(value, 0) : undefined;
}

function kindIn(value: Value): keyof typeof KINDS | "anything" {
  return value instanceof Cloud
    ? "cloud"
    : shapeIn(value)
      ? "shape"
      : isSequence(value)
        ? "sequence"
        : "anything";
}

export function formatsFor(value: Value): FormatName[] {
  const kind = kindIn(value);
  return FORMAT_NAMES.filter((name) => FORMATS[name][kind] ?? FORMATS[name].anything);
}

const loaded = new Map<Load<never>, () => Write<never>>();

/** A value as a file, in blocks that are made as they are asked for. It may throw `Pending`, but its blocks do not. */
export function written(value: Value, name: FormatName, options: WriteOptions): Iterable<Uint8Array> {
  checkContents(value);
  const format = FORMATS[name];
  const load = format[kindIn(value)] ?? format.anything;
  if (!load) {
    const wanted = Object.entries(KINDS).flatMap(([kind, words]) => (kind in format ? words : []));
    throw new PlasmError(
      `expected ${wanted.join(" or ")} to write as ${format.title}, but got ${mention(value)}`,
    );
  }
  if (!loaded.has(load)) loaded.set(load, onDemand<Write<never>>(load));
  const write = loaded.get(load)!() as Write<Value>;
  const shape = shapeIn(value);
  const { scale = 1 } = options;
  if (scale === 1) return blocksOf(write(shape ?? value, options));
  if (!shape) throw new PlasmError(`expected a shape to scale, but got ${mention(value)}`);
  const map = identity(shape.rn);
  return blocksOf(write(shape.placed({ ...map, linear: map.linear.map((one) => one * scale) }), options));
}
