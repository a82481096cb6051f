// Potree 1.x: cloud.js, and a file for each node.
import * as v from "valibot";
import { type Bounds, octant } from "../../../cloud/bounds.ts";
import {
  type Attribute,
  AXES,
  type Chunk,
  concatenate,
  among,
  narrowed,
  NORMALS,
  withoutInvalid,
} from "../../../cloud/chunk.ts";
import { type Cloud, indexedCloud } from "../../../cloud/cloud.ts";
import { claimedBox, MAX_TILE_DEPTH, linkTiles, type StoredNode } from "../../../cloud/tiles.ts";
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import { type ByteSource, readWhole, viewOf } from "../../io/bytes.ts";
import { withFileName, type OpenFolder } from "../../io/file-host.ts";
import { checkQuantization } from "../las/header.ts";
import { readLaz } from "../las/laz.ts";
import { readLas } from "../las/read.ts";
import { attributesOf, decodeRecords, type Field, packed, type StoredType } from "../records/decode.ts";
import { count, described, fieldsOf, fileIn, itemsOf, readMetadata } from "./metadata.ts";

const n = v.number();
const box = v.pipe(
  v.object({ lx: n, ly: n, lz: n, ux: n, uy: n, uz: n }),
  v.transform(({ lx, ly, lz, ux, uy, uz }): Bounds => ({ min: [lx, ly, lz], max: [ux, uy, uz] })),
);

const CLOUD_JS = v.object({
  version: v.string(),
  octreeDir: v.string(),
  projection: v.nullish(v.string()),
  boundingBox: box,
  tightBoundingBox: v.optional(box),
  pointAttributes: v.union([v.picklist(["LAS", "LAZ"]), v.array(v.union([v.string(), v.object(described)]))]),
  spacing: n,
  scale: v.optional(n, 0.001),
  hierarchyStepSize: v.optional(v.pipe(count, v.minValue(1), v.maxValue(MAX_TILE_DEPTH)), 5),
  hierarchy: v.optional(v.array(v.tuple([v.string(), count]))),
});
type Metadata = v.InferOutput<typeof CLOUD_JS>;

/** The numbers in each attribute that a name alone describes. Names that start with ~ are packed normals. */
const NAMED = new Map<string, [StoredType, string]>([
  ["COLOR_PACKED", ["uint8", "red green blue alpha"]],
  ["RGBA_PACKED", ["uint8", "red green blue alpha"]],
  ["RGBA", ["uint8", "red green blue alpha"]],
  ["RGB_PACKED", ["uint8", "red green blue"]],
  ["INTENSITY", ["uint16", "intensity"]],
  ["CLASSIFICATION", ["uint8", "classification"]],
  ["RETURN_NUMBER", ["uint8", "returnNumber"]],
  ["NUMBER_OF_RETURNS", ["uint8", "numberOfReturns"]],
  ["SOURCE_ID", ["uint16", "pointSourceId"]],
  ["GPS_TIME", ["float64", "gpsTime"]],
  ["NORMAL", ["float32", "nx ny nz"]],
  ["NORMAL_FLOATS", ["float32", "nx ny nz"]],
  ["NORMAL_SPHEREMAPPED", ["uint8", "~sphere ~v"]],
  ["NORMAL_OCT16", ["uint8", "~octahedron ~v"]],
]);

interface NodeFile {
  readonly name: string;
  readonly path: string;
  readonly bytes: ByteSource;
  readonly claimed: number;
}

interface Content {
  readonly attributes: readonly Attribute[];
  readonly open: (file: NodeFile) => Omit<StoredNode, "name">;
}

/** It may throw `Pending`. */
export function readPotree1(folder: OpenFolder): Cloud {
  const metadata = readMetadata(folder, "cloud.js", CLOUD_JS);
  const { boundingBox: cube, tightBoundingBox, spacing, scale, pointAttributes } = metadata;
  checkQuantization({ scale: [scale, scale, scale], offset: cube.min });
  const files = nodeFiles(folder, metadata);
  const { attributes, open } = Array.isArray(pointAttributes)
    ? binaryContent(metadata, pointAttributes)
    : lasContent(pointAttributes === "LAS" ? readLas : readLaz, files[0]);
  const nodes = files.map((file) => ({ name: file.name, ...withFileName(file.path, () => open(file)) }));
  const tight = tightBoundingBox && claimedBox(tightBoundingBox);
  const roots = linkTiles(nodes, { cube, spacing, margin: scale + spacing / 100, box: tight, attributes });
  const total = nodes.reduce((sum, node) => sum + node.count, 0);
  return indexedCloud({ attributes, crs: metadata.projection || undefined }, roots, { count: total });
}

function minorOf({ version }: Metadata): number {
  return Number(version.split(".")[1]);
}

function nodeFiles(folder: OpenFolder, metadata: Metadata): NodeFile[] {
  const { octreeDir, hierarchy, hierarchyStepSize: step, pointAttributes } = metadata;
  const minor = minorOf(metadata);
  const extension = Array.isArray(pointAttributes)
    ? minor > 3
      ? ".bin"
      : ""
    : `.${pointAttributes.toLowerCase()}`;
  // From 1.5 on, each `step` levels make a subfolder, with a file that lists their nodes.
  function stemOf(name: string): string {
    const parts = minor < 5 ? [] : ["r", ...(name.slice(1).match(new RegExp(`.{${step}}`, "g")) ?? [])];
    return [octreeDir.replace(/^\.\/|\/$/g, ""), ...parts, name].join("/");
  }
  const listed =
    minor < 5 ? (hierarchy ?? []) : [...listedNodes((name) => fileIn(folder, `${stemOf(name)}.hrc`), step)];
  if (listed.length === 0) throw new PlasmError("cloud.js lists no nodes");
  return listed.map(([name, claimed]) => {
    const path = stemOf(name) + extension;
    return { name, path, bytes: fileIn(folder, path), claimed };
  });
}

/** A list has five bytes a node, level by level: which children it has, and how many points. */
function* listedNodes(listOf: (name: string) => ByteSource, step: number): Iterable<[string, number]> {
  const tops = ["r"];
  for (const top of tops) {
    const source = listOf(top);
    const list = viewOf(withFileName(`${top}.hrc`, () => readWhole(source)));
    const names = [top];
    for (const [index, name] of names.entries()) {
      if (5 * index + 5 > source.size || name.length > MAX_TILE_DEPTH)
        throw new PlasmError(`${top}.hrc is cut off or damaged`);
      const children = list.getUint8(5 * index);
      if (name.length === top.length + step && children > 0) tops.push(name);
      else {
        yield [name, list.getUint32(5 * index + 1, true)];
        for (let k = 0; k < 8; k++) if (children & (1 << k)) names.push(name + k);
      }
    }
  }
}

function lasContent(read: (source: ByteSource) => Cloud, root: NodeFile): Content {
  const { attributes } = withFileName(root.path, () => read(root.bytes));
  function open({ bytes }: NodeFile): Omit<StoredNode, "name"> {
    const cloud = read(bytes);
    checkLimit("points", cloud.count);
    return {
      count: cloud.count,
      read: (wanted) => concatenate([...cloud.scan({ attributes: wanted })], among(attributes, wanted)),
    };
  }
  return { attributes, open };
}

function binaryContent(metadata: Metadata, listed: Exclude<Metadata["pointAttributes"], string>): Content {
  const isOld = minorOf(metadata) < 4;
  const items = fieldsOf(listed, (attribute): Omit<Field, "at">[] => {
    const name = typeof attribute === "string" ? attribute : attribute.name;
    const [stored, names] =
      name === "POSITION_CARTESIAN"
        ? ([isOld ? "float32" : "uint32", "x y z"] as const)
        : (NAMED.get(name) ?? []);
    if (stored) return names!.split(" ").map((each) => ({ name: each, stored }));
    if (typeof attribute === "string") throw new PlasmError(`cloud.js names the unknown attribute ${name}`);
    return itemsOf(attribute);
  });
  const { fields, stride } = packed(withStandardNames(items));
  if (!listed.some((each) => (typeof each === "string" ? each : each.name) === "POSITION_CARTESIAN"))
    throw new PlasmError("cloud.js lists no POSITION_CARTESIAN");
  const packing = fields.map(({ name }) => name).filter((name) => name.startsWith("~"));
  const normals = packing.length > 1 ? NORMALS.map((name): Attribute => ({ name, type: "float32" })) : [];

  function open({ name, bytes, claimed }: NodeFile): Omit<StoredNode, "name"> {
    const held = bytes.size / stride;
    if (!Number.isInteger(held) || held < claimed) {
      throw new PlasmError(
        `the file is cut off: ${plural(bytes.size, "byte")} do not hold ${plural(Math.max(claimed, Math.ceil(held)), "point")}`,
      );
    }
    // Whole-number positions count from the corner of their own node.
    const { min } = Array.from(name.slice(1), Number).reduce(octant, metadata.boundingBox);
    const placed = fields.map((field) => {
      const axis = AXES.findIndex((each) => each === field.name);
      return axis < 0 || isOld ? field : { ...field, scaled: { scale: metadata.scale, offset: min[axis] } };
    });
    function read(wanted?: readonly string[]): Chunk {
      const chunk = decodeRecords(
        readWhole(bytes),
        { fields: placed, stride },
        wanted && [...wanted, ...packing],
      );
      if (isOld && withoutInvalid(chunk) !== chunk) throw new PlasmError(`the node ${name} is damaged`);
      const unpacked = among(normals, wanted).length > 0 ? withNormals(chunk, packing) : chunk;
      return narrowed(
        unpacked,
        among(attributes, wanted).map((each) => each.name),
      );
    }
    return { count: held, read };
  }
  const attributes = [...attributesOf(fields).filter(({ name }) => !packing.includes(name)), ...normals];
  return { attributes, open };
}

/** Two bytes give a place on a disc that stands for the sphere, or on an unfolded octahedron. */
function withNormals(chunk: Chunk, packing: readonly string[]): Chunk {
  const [us, vs] = packing.map((name) => chunk.columns.get(name)!);
  const normals = NORMALS.map(() => new Float32Array(chunk.count));
  for (let i = 0; i < chunk.count; i++) {
    const [a, b] = [us[i] / 127.5 - 1, vs[i] / 127.5 - 1];
    const rest = packing[0] === "~sphere" ? Math.max(1 - a * a - b * b, 0) : 1 - Math.abs(a) - Math.abs(b);
    const normal =
      packing[0] === "~sphere"
        ? [2 * a * Math.sqrt(rest), 2 * b * Math.sqrt(rest), 2 * rest - 1]
        : [a + Math.sign(a) * Math.min(rest, 0), b + Math.sign(b) * Math.min(rest, 0), rest];
    const length = Math.hypot(...normal);
    normal.forEach((value, axis) => (normals[axis][i] = value / length));
  }
  return {
    ...chunk,
    columns: new Map([...chunk.columns, ...NORMALS.map((name, axis) => [name, normals[axis]] as const)]),
  };
}
