// Every format that can be read. The loader nodes and the editor's file drop all go through this table.
// A reader's code loads when it is first needed, so asking for one may throw `Pending`.
import type { Drawing } from "../building/plan/drawing.ts";
import type { Cloud } from "../cloud/cloud.ts";
import { onDemand } from "../fl/on-demand.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { type ByteSource, readHead, readWhole } from "./io/bytes.ts";
import type { OpenFolder } from "./io/file-host.ts";
import { decodeText } from "./text/encoding.ts";

/** The function that reads each kind of content. */
interface Read {
  readonly shape: (source: ByteSource) => Hpc;
  readonly drawing: (bytes: Uint8Array) => Drawing;
  readonly cloud: (source: ByteSource, columns?: string) => Cloud;
  readonly cloudFolder: (folder: OpenFolder) => Cloud;
}

/** The start of a file. */
interface Head {
  /** A character for each byte. */
  readonly bytes: string;
  /** From the first character that is no space, as far as it is ASCII, in UTF-8 or UTF-16. */
  readonly text: string;
}

/** A format, with a reader for each kind of content that it holds. */
export interface Reader extends Partial<{ readonly [Kind in keyof Read]: () => Read[Kind] }> {
  /** As a message names a file of it. */
  readonly noun: string;
  /** In lower case, with no dot. */
  readonly extensions: readonly string[];
  /** The node that a dropped file gets. It has a text port named `path`. */
  readonly node: string;
  /** Whether a file has this format's signature. The first row that says so wins. */
  readonly matches?: (head: Head) => boolean;
}

const ofText =
  (read: (text: string) => Hpc): Read["shape"] =>
  (source) =>
    read(decodeText(readWhole(source)));

/** LAZ sets a high bit in the point format of a LAS header. */
const isLaz = ({ bytes }: Head): boolean => bytes.startsWith("LASF") && bytes.charCodeAt(104) > 0x3f;

const table = {
  las: {
    noun: "a LAS file",
    extensions: ["las"],
    node: "LOADCLOUD",
    matches: (head) => head.bytes.startsWith("LASF") && !isLaz(head),
    cloud: onDemand(async () => (await import("./clouds/las/read.ts")).readLas),
  },
  copc: {
    noun: "a COPC file",
    extensions: [],
    node: "LOADCLOUD",
    matches: (head) => isLaz(head) && head.bytes.startsWith("copc", 377),
    cloud: onDemand(async () => (await import("./clouds/las/copc.ts")).readCopc),
  },
  laz: {
    noun: "a LAZ file",
    extensions: ["laz"],
    node: "LOADCLOUD",
    matches: isLaz,
    cloud: onDemand(async () => (await import("./clouds/las/laz.ts")).readLaz),
  },
  e57: {
    noun: "an E57 file",
    extensions: ["e57"],
    node: "LOADCLOUD",
    matches: ({ bytes }) => bytes.startsWith("ASTM-E57"),
    cloud: onDemand(async () => (await import("./clouds/e57/read.ts")).readE57),
  },
  ply: {
    noun: "a PLY file",
    extensions: ["ply"],
    node: "LOADCLOUD",
    matches: ({ text }) => /^ply\s/i.test(text),
    cloud: onDemand(async () => (await import("./clouds/ply/read.ts")).readPly),
  },
  pcd: {
    noun: "a PCD file",
    extensions: ["pcd"],
    node: "LOADCLOUD",
    matches: ({ text }) =>
      /^[ \t]*(FIELDS|COLUMNS)[ \t]/im.test(text) && /^[ \t]*(DATA|TYPE|WIDTH)[ \t]/im.test(text),
    cloud: onDemand(async () => (await import("./clouds/pcd/read.ts")).readPcd),
  },
  text: {
    noun: "a text file of points",
    extensions: ["xyz", "xyzn", "xyzrgb", "pts", "ptx", "csv", "tsv", "txt", "asc"],
    node: "LOADCLOUD",
    cloud: onDemand(async () => (await import("./clouds/xyz/read.ts")).readTable),
  },
  potree: {
    noun: "a Potree folder",
    extensions: [],
    node: "LOADPOTREE",
    cloudFolder: onDemand(async () => (await import("./clouds/potree/read.ts")).readPotree),
  },
  svg: {
    noun: "an SVG drawing",
    extensions: ["svg", "svgz"],
    node: "LOADPLAN",
    drawing: onDemand(async () => (await import("./drawing/svg.ts")).readSvg),
  },
  dxf: {
    noun: "a DXF drawing",
    extensions: ["dxf"],
    node: "LOADPLAN",
    drawing: onDemand(async () => (await import("./drawing/dxf.ts")).readDxf),
  },
  ifc: {
    noun: "an IFC file",
    extensions: ["ifc"],
    node: "LOADIFC",
    matches: ({ text }) => text.startsWith("ISO-10303"),
    shape: onDemand(async () => ofText((await import("./ifc/read.ts")).readIfc)),
  },
  stl: {
    noun: "an STL file",
    extensions: ["stl"],
    node: "LOADSTL",
    shape: onDemand(async () => (await import("./mesh/stl.ts")).readStl),
  },
  obj: {
    noun: "an OBJ file",
    extensions: ["obj"],
    node: "LOADOBJ",
    shape: onDemand(async () => (await import("./mesh/obj.ts")).readObj),
  },
  lar: {
    noun: "a LAR file",
    extensions: ["lar", "lar.json"],
    node: "LOADLAR",
    matches: ({ text }) => text.startsWith("{"),
    shape: onDemand(async () => ofText((await import("./plasm/lar-json.ts")).readLar)),
  },
  xml: {
    noun: "an Hpc XML file",
    extensions: ["xml"],
    node: "OPEN",
    shape: onDemand(async () => ofText((await import("./plasm/hpc-xml.ts")).readHpc)),
  },
} satisfies Record<string, Reader>;

export type ReaderName = keyof typeof table;

/** The formats that hold a kind of content. */
export type ReaderOf<Kind extends keyof Read> = {
  [Name in ReaderName]: (typeof table)[Name] extends Pick<Required<Reader>, Kind> ? Name : never;
}[ReaderName];

export const READERS: Readonly<Record<ReaderName, Reader>> = table;
export const READER_NAMES = Object.keys(table) as readonly ReaderName[];

/** It may throw `Pending`. */
export function readerOf<Kind extends keyof Read>(kind: Kind, name: ReaderOf<Kind>): Read[Kind] {
  return READERS[name][kind]!() as Read[Kind];
}

const namesOf = <Kind extends keyof Read>(kind: Kind): ReaderOf<Kind>[] =>
  READER_NAMES.filter((name) => kind in READERS[name]) as ReaderOf<Kind>[];

/** Whether a path ends in one of a format's extensions, or names its sample, as `sample:stl` does. */
export function hasExtension(path: string, { extensions }: Pick<Reader, "extensions">): boolean {
  const lower = path.toLowerCase().replace(/^sample:/, ".");
  return extensions.some((extension) => lower.endsWith(`.${extension}`));
}

export function formatByName<Kind extends keyof Read>(kind: Kind, path: string): ReaderOf<Kind> | undefined {
  return namesOf(kind).find((name) => hasExtension(path, READERS[name]));
}

export function formatByContent<Kind extends keyof Read>(
  kind: Kind,
  source: ByteSource,
): ReaderOf<Kind> | undefined {
  const bytes = String.fromCharCode(...readHead(source, 4096));
  // Without its zeros and its byte-order mark, UTF-16 starts as any other text does.
  const text = bytes.replaceAll("\0", "").replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)*\s*/, "");
  return namesOf(kind).find((name) => READERS[name].matches?.({ bytes, text }));
}
