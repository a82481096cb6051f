// Files that are small, and stand for more than memory holds. Each is refused before the work is tried.
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { afterEach, expect, it } from "vitest";
import { readText } from "../../src/cli/files.ts";
import { setLimit, USUAL_LIMITS } from "../../src/fl/limits.ts";
import { settle } from "../../src/fl/pending.ts";
import { loadDrawing } from "../../src/formats/load/drawings.ts";
import { setFileHost } from "../../src/formats/io/file-host.ts";
import { loadShape } from "../../src/formats/load/shapes.ts";
import { textOf } from "../../src/storage/contents.ts";
import { unzip } from "../../src/storage/zip.ts";
import { evaluate } from "../../src/index.ts";
import { scratchFolder } from "./exchange/models.ts";
import { e57Doubles, e57File, ifcFile, load, pack, serve } from "./files.ts";

const { folder, put } = scratchFolder();
afterEach(() => Object.entries(USUAL_LIMITS).forEach(([limit, value]) => setLimit(limit, value)));

const refusal = (file, limit) => new RegExp(`${file}.*the ${limit} limit.*--limit ${limit}=N`);
const levels = (count, each) => Array.from({ length: count }, (_, at) => each(at + 1)).join("");

function open(path, content) {
  serve(content);
  return settle(() => (/svg|dxf/.test(path) ? loadDrawing(path) : loadShape(path)));
}

it("refuses a file that is too large to read whole, without reading it", async () => {
  const read = () => expect.unreachable("the file was read");
  setFileHost({ open: () => ({ kind: "file", version: "huge", bytes: { size: 1e10, read } }) });
  for (const [node, path] of Object.entries({
    LOADSVG: "a.svg",
    LOADDXF: "a.dxf",
    LOADIFC: "a.ifc",
    LOADSTL: "a.stl",
    LOADOBJ: "a.obj",
    LOADLAR: "a.lar",
    OPEN: "a.xml",
  }))
    await expect(evaluate(`${node}:'${path}'`)).rejects.toThrow(refusal(path, "file"));
  await expect(textOf({ size: 1e10 })).rejects.toThrow("file limit");
  put("a.psm", "1");
  truncateSync(join(folder, "a.psm"), 3e8);
  expect(() => readText(join(folder, "a.psm"))).toThrow(refusal("a.psm", "file"));
});

const uses = (leaf, count) =>
  `<svg><defs><g id="g0">${leaf}</g>${levels(count, (k) => `<g id="g${k}">${`<use href="#g${k - 1}"/>`.repeat(10)}</g>`)}</defs><use href="#g${count}"/></svg>`;
const dxf = (blocks, entities) =>
  `0 SECTION 2 BLOCKS ${blocks}0 ENDSEC 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF`.replaceAll(
    " ",
    "\n",
  );
const mapped = (k) =>
  `#${10 * k}=IFCSHAPEREPRESENTATION($,'Body','',(#${10 * k - 8},#${10 * k - 8}));` +
  `#${10 * k + 1}=IFCREPRESENTATIONMAP($,#${10 * k});#${10 * k + 2}=IFCMAPPEDITEM(#${10 * k + 1},$);`;

it.each([
  ["nested uses", "a.svg", "drawing", uses('<line x2="1"/>', 30)],
  ["many uses of many points", "a.svg", "vertices", uses('<circle r="1"/>', 5)],
  ["many uses of a long text", "a.svg", "file", uses(`<text>${"a".repeat(1e5)}</text>`, 4)],
  [
    "many uses of an entity",
    "a.svg",
    "file",
    `<!DOCTYPE svg [<!ENTITY a "${"a".repeat(1e5)}">]><svg>${"&a;".repeat(1e4)}</svg>`,
  ],
  ["deep groups", "a.svg", "depth", `<svg>${"<g>".repeat(3e4)}</svg>`],
  ["one long path", "a.svg", "line", `<svg><path d="M0 0${"h1".repeat(3e6)}"/></svg>`],
  [
    "a claim of a gigabyte",
    "a.svgz",
    "file",
    Buffer.concat([gzipSync("<svg/>"), Buffer.alloc(1e6), pack("I", 1e9)]),
  ],
  [
    "nested blocks",
    "a.dxf",
    "drawing",
    dxf(
      `0 BLOCK 2 B0 0 LINE 0 ENDBLK ${levels(60, (k) => `0 BLOCK 2 B${k} ${`0 INSERT 2 B${k - 1} `.repeat(2)}0 ENDBLK `)}`,
      "0 INSERT 2 B60",
    ),
  ],
  [
    "an array of an empty block",
    "a.dxf",
    "drawing",
    dxf("0 BLOCK 2 B 0 ENDBLK ", "0 INSERT 2 B 70 1e200 71 1e200"),
  ],
  ["deep elements", "a.xml", "depth", `<hpc>${"<a>".repeat(3e4)}`],
  ["one long line", "a.obj", "line", `v ${"1".repeat(6e6)}`],
  ["nested mapped items", "a.ifc", "cells", ifcFile(levels(60, mapped))],
  ["deep lists", "a.ifc", "nesting", ifcFile(`#9=IFCCARTESIANPOINT${"(".repeat(1e5)}${")".repeat(1e5)};`)],
])("refuses %s in %s by the %s limit", async (_, path, limit, content) => {
  await expect(open(path, content)).rejects.toThrow(refusal(path, limit));
});

it("stops unpacking at the size that a file claims", async () => {
  const zeros = Buffer.alloc(3e7);
  const svgz = Buffer.concat([gzipSync(zeros).subarray(0, -4), pack("I", 100)]);
  await expect(open("a.svgz", svgz)).rejects.toThrow(/a.svgz: .*longer than it says/);
  const node = brotliCompressSync(zeros, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });
  const potree = (count) => ({
    "metadata.json": JSON.stringify({
      points: count,
      hierarchy: { firstChunkSize: 22 },
      offset: [0, 0, 0],
      scale: [1, 1, 1],
      spacing: 1,
      boundingBox: { min: [0, 0, 0], max: [1, 1, 1] },
      encoding: "BROTLI",
      attributes: [{ name: "position", size: 12, type: "int32" }],
    }),
    "hierarchy.bin": pack("BBIqq", 1, 0, count, 0, node.length),
    "octree.bin": node,
  });
  await expect(load(potree(1)).then((cloud) => cloud.box)).rejects.toThrow(/scan.dat: octree.bin: .*damaged/);
  await expect(load(potree(4e9))).rejects.toThrow(refusal("scan.dat", "decompressed"));
});

it("holds each kind of compression to the decompressed limit", async () => {
  setLimit("decompressed", 20);
  const lzf = Buffer.concat([
    Buffer.from("FIELDS x y z\nWIDTH 20\nDATA binary_compressed\n"),
    pack("II", 5, 240),
    Buffer.of(0, 0, 224, 230, 0),
  ]);
  const constant = (name) => [`<${name} type="Integer" minimum="1" maximum="1"/>`, Buffer.alloc(0)];
  const names = ["cartesianY", "cartesianZ", ...Array.from({ length: 200 }, (_, at) => `a${at}`)];
  const e57 = e57File([
    { count: 100, fields: [e57Doubles("cartesianX", Array(100).fill(0)), ...names.map(constant)] },
  ]);
  for (const file of [lzf, e57])
    await expect(load(file)).rejects.toThrow(refusal("scan.dat", "decompressed"));
  for (const path of ["sample:laz", "sample:copc"])
    await expect(evaluate(`LOADCLOUD:'${path}'`)).rejects.toThrow(refusal(path, "decompressed"));
  const unzipped = (level) =>
    unzip(new Blob([zipSync({ a: new Uint8Array(200) }, { level })]), Infinity, () => {});
  await expect(unzipped(9)).rejects.toThrow("decompressed limit");
  expect((await unzipped(0)).get("a").size).toBe(200);
});

it("refuses more attributes than the limit", async () => {
  const header = "FIELDS x y z bins\nCOUNT 1 1 1 90000\nWIDTH 1\nDATA ascii\n";
  await expect(load(header)).rejects.toThrow(refusal("scan.dat", "attributes"));
});
