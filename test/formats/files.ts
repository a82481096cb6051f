// Files built from each format's specification, and a host that serves them from memory.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { settle } from "../../src/fl/pending.ts";
import { memorySource } from "../../src/formats/io/bytes.ts";
import { loadCloud } from "../../src/formats/load/clouds.ts";
import { setFileHost } from "../../src/formats/io/file-host.ts";

export const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));
export const hasShared = existsSync(`${SHARED}samples/clouds`);

let versions = 0;
const fileOf = (content) => ({
  kind: "file",
  version: String(versions++),
  bytes: memorySource(Buffer.from(content)),
});

/** Puts bytes or text at every path, or an object of them as a folder. */
export function serve(content) {
  const isFolder = typeof content === "object" && !ArrayBuffer.isView(content);
  const entry = isFolder
    ? { kind: "folder", file: (path) => content[path] && fileOf(content[path]) }
    : fileOf(content);
  setFileHost({ open: () => entry });
}

export function load(content, options?) {
  serve(content);
  return settle(() => loadCloud("scan.dat", options));
}

export function pointsOf(cloud) {
  const { x, y, z } = cloud.collect();
  return Array.from(x, (_, i) => [x[i], y[i], z[i]]);
}

export function columnsOf(cloud) {
  return Object.fromEntries(Array.from(cloud.collect().columns, ([name, values]) => [name, [...values]]));
}

const TYPES = {
  b: ["Int8", 1], B: ["Uint8", 1], h: ["Int16", 2], H: ["Uint16", 2], i: ["Int32", 4], I: ["Uint32", 4],
  q: ["BigInt64", 8], f: ["Float32", 4], d: ["Float64", 8],
}; // prettier-ignore

/** Numbers as bytes, by the letters of Python's struct. A leading > is big-endian. */
export function pack(letters, ...values) {
  const little = letters[0] !== ">";
  return Buffer.concat(
    Array.from(letters.replace(">", ""), (letter, index) => {
      const [type, size] = TYPES[letter];
      const view = new DataView(new ArrayBuffer(size));
      view[`set${type}`](0, letter === "q" ? BigInt(values[index]) : values[index], little);
      return new Uint8Array(view.buffer);
    }),
  );
}

export const padded = (text, length) => Buffer.concat([Buffer.from(text)], length);

export function lasRecord(user, id, content) {
  return Buffer.concat([
    pack("H", 0),
    padded(user, 16),
    pack("HH", id, content.length),
    padded("", 32),
    content,
  ]);
}

/** Each point is its record's bytes. The scale is 1 mm. */
export function lasFile({
  minor = 2,
  format = 0,
  points,
  records = [],
  count = points.length,
  offset = [0, 0, 0],
  top = 1e7,
}) {
  const header = Buffer.alloc([227, 227, 227, 235, 375][minor]);
  const rest = Buffer.concat(records);
  header.write("LASF");
  header.set([1, minor], 24);
  header.set(
    pack("HIIBH", header.length, header.length + rest.length, records.length, format, points[0].length),
    94,
  );
  header.set(pack(minor < 4 ? "I" : "q", count), minor < 4 ? 107 : 247);
  header.set(pack("dddddddddddd", 0.001, 0.001, 0.001, ...offset, top, 0, top, 0, top, 0), 131);
  return Buffer.concat([header, rest, ...points]);
}

function crc32c(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0x82f63b78 & -(crc & 1));
  }
  return ~crc;
}

/** Whole numbers of `width` bits each, the lowest bit first. */
export function packBits(values, width) {
  const bytes = Buffer.alloc(Math.ceil((values.length * width) / 8));
  values.forEach((value, index) => {
    for (let bit = 0, at = index * width; bit < width; bit++, at++) {
      bytes[at >> 3] |= Number((BigInt(value) >> BigInt(bit)) & 1n) << (at & 7);
    }
  });
  return bytes;
}

/** A scan is {count, fields: [xml, bytes][], extra: xml}. A packet takes `piece` bytes of each field. */
export function e57File(scans, piece = 5000) {
  const physical = (logical) => logical + 4 * Math.floor(logical / 1020);
  const parts = [Buffer.alloc(48)];
  const length = () => Buffer.concat(parts).length;
  const children = scans.map(({ count, fields, extra = "" }, index) => {
    const at = length();
    const packets = [];
    for (let from = 0; fields.some(([, bytes]) => from < bytes.length); from += piece) {
      const pieces = fields.map(([, bytes]) => bytes.subarray(from, from + piece));
      const body = Buffer.concat([...pieces.map((each) => pack("H", each.length)), ...pieces]);
      const size = 4 * Math.ceil((body.length + 6) / 4);
      packets.push(Buffer.concat([pack("BBHH", 1, 0, size - 1, fields.length), body], size));
    }
    parts.push(pack("qqqq", 1, 32 + Buffer.concat(packets).length, physical(at + 32), 0), ...packets);
    const prototype = `<prototype type="Structure">${fields.map(([xml]) => xml).join("")}</prototype>`;
    const points = `<points type="CompressedVector" fileOffset="${physical(at)}" recordCount="${count}">${prototype}</points>`;
    return `<vectorChild type="Structure"><guid type="String">${index}</guid>${extra}${points}</vectorChild>`;
  });
  const xml = Buffer.from(
    `<e57Root type="Structure"><data3D type="Vector">${children.join("")}</data3D></e57Root>`,
  );
  const pages = Math.ceil((length() + xml.length) / 1020);
  parts[0] = Buffer.concat([
    Buffer.from("ASTM-E57"),
    pack("IIqqqq", 1, 0, pages * 1024, physical(length()), xml.length, 1024),
  ]);
  return e57Pages(Buffer.concat([...parts, xml]));
}

/** Cuts content into pages, each with its checksum. */
export function e57Pages(given) {
  const pages = Math.ceil(given.length / 1020);
  const content = Buffer.concat([given], pages * 1020);
  return Buffer.concat(
    Array.from({ length: pages }, (_, page) => content.subarray(1020 * page, 1020 * page + 1020)).flatMap(
      (page) => [page, pack(">i", crc32c(page))],
    ),
  );
}

export const e57Doubles = (name, values) => [
  `<${name} type="Float"/>`,
  pack("d".repeat(values.length), ...values),
];

export const ifcFile = (entities) =>
  `ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n${entities}\nENDSEC;\nEND-ISO-10303-21;\n`;
