// ASTM E2807: an XML section describes scans, each with its own fields and pose.
import {
  among,
  type Attribute,
  type Chunk,
  type Column,
  COLUMN_TYPES,
  keep,
  narrowed,
  NORMALS,
  withoutInvalid,
} from "../../../cloud/chunk.ts";
import { Cloud, type Query } from "../../../cloud/cloud.ts";
import { mergeClouds } from "../../../cloud/merge.ts";
import { transformChunk } from "../../../cloud/transform.ts";
import { PlasmError } from "../../../fl/error.ts";
import type { Affine } from "../../../geometry/maths/affine.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import { type ByteSource, checkHolds, readPart, uint64, viewOf } from "../../io/bytes.ts";
import { Pages } from "./pages.ts";
import { readSection, sectionOf, streamsOf } from "./streams.ts";
import { child, type Element, numberIn, parseXml } from "../../text/xml.ts";

const SYSTEMS = {
  cartesian: ["cartesianX", "cartesianY", "cartesianZ"],
  spherical: ["sphericalRange", "sphericalAzimuth", "sphericalElevation"],
};

export function readE57(source: ByteSource): Cloud {
  const header = viewOf(readPart(source, 0, 48, "an E57 header"));
  const [length, xmlAt, xmlLength, pageSize] = [16, 24, 32, 40].map((at) => uint64(header, at));
  const major = header.getUint32(8, true);
  if (major > 1) throw new PlasmError(`expected E57 version 1, but the header says ${major}`);
  checkHolds(source, 0, length, "all its pages");
  if (pageSize < 52 || pageSize > source.size)
    throw new PlasmError(`the header is damaged: it gives a page size of ${pageSize}`);
  const pages = new Pages(source, pageSize);
  const root = parseXml(
    new TextDecoder().decode(readPart(pages, pages.locate(xmlAt), xmlLength, "its XML section")),
  );
  if (root.name !== "e57Root") throw new PlasmError("its XML is damaged: it has no e57Root");
  const scans = child(root, "data3D")?.children ?? [];
  const { traits, supply } = mergeClouds(
    scans.map((scan, index) => scanCloud(pages, scan, scans.length > 1 ? index + 1 : undefined)),
  );
  const crs = child(root, "coordinateMetadata")?.text.trim() || undefined;
  return new Cloud({ ...traits, crs }, { scan: supply.scan });
}

/** Where a file has several scans, the attribute `scan` holds each one's number. */
function scanCloud(pages: Pages, scan: Element, number?: number): Cloud {
  const points = child(scan, "points");
  const prototype = child(points, "prototype");
  if (!points || !prototype) throw new PlasmError(`scan ${number ?? 1} does not describe its points`);
  const streams = withStandardNames(streamsOf(prototype));
  const named = (name: string): typeof streams => streams.filter((stream) => stream.name === name);
  const [system, names] = Object.entries(SYSTEMS).find(([, each]) => each.flatMap(named).length === 3) ?? [];
  if (!names) throw new PlasmError(`scan ${number ?? 1} has neither Cartesian nor spherical coordinates`);
  const coordinates = names.flatMap(named);
  const state = named(`${system}InvalidState`);
  const others = streams.filter(({ name }) => !/^(cartesian|spherical|[xyz]$)/.test(name));
  const label: Attribute[] = number ? [{ name: "scan", type: "uint32" }] : [];
  const section = sectionOf(pages, points, streams);
  const pose = poseOf(child(scan, "pose"));

  function* chunks({ attributes }: Query): Iterable<Chunk> {
    // A pose turns the three parts of a normal together.
    const needsNormals = NORMALS.some((name) => attributes?.includes(name));
    const wanted = among(others, needsNormals ? [...attributes!, ...NORMALS] : attributes);
    for (const [a, b, c, ...rest] of readSection(pages, section, [...coordinates, ...wanted, ...state])) {
      const columns = new Map<string, Column>(
        wanted.map(({ name, type }, k) => [name, new COLUMN_TYPES[type](rest[k])]),
      );
      for (const { name } of among(label, attributes))
        columns.set(name, new Uint32Array(a.length).fill(number!));
      const [x, y, z] = system === "spherical" ? fromSpherical(a, b, c) : [a, b, c];
      const all = { count: a.length, x, y, z, columns };
      const invalid = rest.at(wanted.length);
      const valid = withoutInvalid(invalid ? keep(all, (point) => invalid[point] === 0) : all);
      yield narrowed(pose ? transformChunk(valid, pose) : valid, attributes);
    }
  }
  // Of the usual scales the values are the better witness: a field of 16 bits often holds 8.
  const limit = child(scan, "colorLimits", "colorRedMaximum");
  const colorScale =
    limit && numberIn(limit) > 255 && numberIn(limit) < 32_768 ? () => numberIn(limit) : undefined;
  return new Cloud({ attributes: [...others, ...label], colorScale }, { scan: chunks });
}

function fromSpherical(range: Float64Array, azimuth: Float64Array, elevation: Float64Array): Float64Array[] {
  return [
    range.map((r, i) => r * Math.cos(elevation[i]) * Math.cos(azimuth[i])),
    range.map((r, i) => r * Math.cos(elevation[i]) * Math.sin(azimuth[i])),
    range.map((r, i) => r * Math.sin(elevation[i])),
  ];
}

/** A rotation by a quaternion and then a translation, either of which may be left out. */
function poseOf(pose: Element | undefined): Affine | undefined {
  if (!pose) return undefined;
  const parts = (group: string, names: string): number[] =>
    Array.from(names, (name) => child(pose, group, name)).map((element) => (element ? numberIn(element) : 0));
  const [w, x, y, z] = parts("rotation", "wxyz");
  const s = 2 / (w * w + x * x + y * y + z * z || 1);
  // prettier-ignore
  const linear = Float64Array.of(
    1 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w),
    s * (x * y + z * w), 1 - s * (x * x + z * z), s * (y * z - x * w),
    s * (x * z - y * w), s * (y * z + x * w), 1 - s * (x * x + y * y),
  );
  return { n: 3, linear, shift: Float64Array.from(parts("translation", "xyz")) };
}
