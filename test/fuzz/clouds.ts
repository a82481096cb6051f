// Small clouds in each format, from our writers and from the builders beside the readers' tests.
import { brotliCompressSync } from "node:zlib";
import { walk } from "../../src/cloud/cloud.ts";
import samples from "../../src/formats/clouds/samples.json" with { type: "json" };
import { writeLas } from "../../src/formats/clouds/las/write.ts";
import { writeCloudCsv } from "../../src/formats/clouds/xyz/write.ts";
import { writeCloudPly } from "../../src/formats/clouds/ply/write.ts";
import { cloudWith } from "../cloud/fixtures.ts";
import {
  e57Doubles,
  e57File,
  e57Pages,
  lasFile,
  lasRecord,
  load,
  pack,
  packBits,
  padded,
} from "../formats/files.ts";
import { WAVEFORM_LAZ } from "../formats/waveforms.ts";
import { expect } from "./verdict.ts";

const sample = (name) => Buffer.from(samples[name], "base64");
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const numbers = [0, 1, 2, 3, 4];
const cloud = cloudWith(
  numbers.map((k) => [500_000.5 + k, 4e6 - k * k, k / 4]),
  { intensity: ["uint16", numbers], depth: ["float32", numbers] },
  { crs: "EPSG:32632" },
);

const las = [
  sample("las"),
  // Less its date, so that every day has the same inputs.
  join(...writeLas(cloud)).fill(0, 90, 94),
  lasFile({
    minor: 4,
    format: 6,
    points: numbers.map((k) => padded(pack("iii", k, 2, 3), 32)),
    records: [
      lasRecord("LASF_Spec", 4, padded(join(pack("HBB", 0, 4, 24), "Depth"), 192)),
      lasRecord("LASF_Projection", 2112, Buffer.from('PROJCS["here"]\0')),
    ],
  }),
];

const e57 = e57File(
  [
    {
      count: 5,
      fields: [
        e57Doubles("cartesianX", numbers),
        ['<cartesianY type="ScaledInteger" scale="0.5" minimum="-3" maximum="70"/>', packBits(numbers, 7)],
        ['<cartesianZ type="Integer" minimum="7" maximum="7"/>', Buffer.alloc(0)],
        ['<colorRed type="Integer" minimum="0" maximum="255"/>', packBits(numbers, 8)],
      ],
      extra: '<pose><rotation><w type="Float">1</w></rotation><translation><x>5</x></translation></pose>',
    },
    {
      count: 5,
      fields: ["Range", "Azimuth", "Elevation"].map((name) => e57Doubles(`spherical${name}`, numbers)),
    },
  ],
  16,
);

const plyWithLists = (format) =>
  `ply\nformat ${format} 1.0\nelement camera 1\nproperty list uchar short ids\nelement vertex 2\n` +
  "property float x\nproperty list int int seen\nproperty float y\nproperty float z\nend_header\n";

const pcd = (data) =>
  `FIELDS x y z _ rgb\nSIZE 4 4 8 1 4\nTYPE F F F U F\nCOUNT 1 1 1 2 1\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ${data}\n`;

const boundingBox = { lx: 100, ly: 0, lz: 0, ux: 108, uy: 8, uz: 8 };
const cloudJs = (more) =>
  JSON.stringify({ octreeDir: "data", boundingBox, spacing: 1, scale: 0.5, hierarchyStepSize: 1, ...more });
const potree1 = [
  {
    "cloud.js": cloudJs({
      version: "1.7",
      pointAttributes: ["POSITION_CARTESIAN", "NORMAL_OCT16", { name: "depth", size: 4, type: "float" }],
    }),
    "data/r/r.hrc": pack("BIBI", 1 << 4, 1, 1 << 1, 1),
    "data/r/4/r4.hrc": pack("BIBI", 1 << 1, 1, 0, 1),
    ...Object.fromEntries(
      ["r", "4/r4", "4/1/r41"].map((name) => [`data/r/${name}.bin`, pack("IIIBBf", 1, 2, 3, 255, 255, 1)]),
    ),
  },
  {
    "cloud.js": cloudJs({
      version: "1.4",
      pointAttributes: "LAS",
      hierarchy: ["r", "r4"].map((name) => [name, 8]),
    }),
    "data/r.las": sample("las"),
    "data/r4.las": sample("las"),
  },
];

const plain = Object.fromEntries(
  ["metadata.json", "hierarchy.bin", "octree.bin"].map((name) => [name, sample(`potree/${name}`)]),
);
const node = brotliCompressSync(Buffer.alloc(4 * 24, "some points"));
const brotli = {
  "metadata.json": JSON.stringify({ ...JSON.parse(plain["metadata.json"]), encoding: "BROTLI" }),
  "hierarchy.bin": pack(
    "BBIqqBBIqqBBIqq",
    0,
    1,
    4,
    0,
    node.length,
    2,
    0,
    4,
    44,
    22,
    1,
    0,
    4,
    node.length,
    node.length,
  ),
  "octree.bin": join(node, node),
};
brotli["metadata.json"] = brotli["metadata.json"].replace(/"firstChunkSize":\d+/, '"firstChunkSize":44');

async function read(content, options?) {
  const loaded = await load(content, options);
  let count = 0;
  for (const { x, y, z, columns, count: length } of loaded.scan()) {
    expect(
      [x, y, z].every((axis) => axis.every(Number.isFinite)),
      "finite coordinates",
    );
    expect(
      loaded.attributes.every(({ name }) => columns.get(name)?.length === length),
      "every attribute",
    );
    count += length;
  }
  expect(count === loaded.count, "as many points as it counts");
  for (const { box, spacing } of walk(loaded.supply.tiles?.() ?? [], () => true))
    expect([...box.min, ...box.max, spacing].every(Number.isFinite), "finite tiles");
  loaded.traits.colorScale();
}

/** With its checksums and the length of its XML mended, the damage reaches what lies behind them. */
function withinPages(file, change) {
  const content = change(Buffer.from(file.filter((_, at) => at % 1024 < 1020)));
  const length = content.lastIndexOf(">") + 1 - content.indexOf("<e57Root");
  if (content.length >= 48 && content.length % 1020 > 0 && !content.includes("<?xml"))
    content.writeInt32LE(length, 32);
  return e57Pages(content);
}

const target = (...seeds) => ({ seeds, read, file: "scan.dat" });

export const CLOUDS = {
  las: target(...las),
  laz: target(sample("laz"), ...Object.values(WAVEFORM_LAZ)),
  copc: target(sample("copc")),
  e57: { ...target(sample("e57"), e57), within: withinPages },
  ply: target(
    sample("ply"),
    join(...writeCloudPly(cloud)),
    `${plyWithLists("ascii")}2 8 9\n1 1 77 2 3\n4 0 5 6\n`,
    join(plyWithLists("binary_big_endian"), pack(">Bhhfiifffiff", 2, 8, 9, 1, 1, 77, 2, 3, 4, 0, 5, 6)),
  ),
  pcd: target(
    sample("pcd"),
    `${pcd("ascii")}1 2 3 0 0 255\nnan nan nan 0 0 0\n`,
    join(pcd("binary"), pack("ffdHIffdHI", 1, 2, 3, 0, 255, 4, 5, 6, 0, 7)),
    join(pcd("binary_compressed"), pack("II", 8, 44), [3, 0, 0, 128, 63, 224, 31, 3]),
  ),
  table: target(
    sample("csv"),
    join(...writeCloudCsv(cloud)),
    "2\n1.5 2.5 3.5 -800 10 20 30\n4.5 5.5 6.5 90 40 50 60\n1\n7.5 8.5 9.5 3 1 2 3\n",
    'Site survey\r\n// Id;Northing (m);Easting (m);Elevation;Code\r\n1;"4.600.000,5";500000,25;12,5;"a ""b"""\r\n2;4600001,5;500001,25;13,5;kerb\r\n',
  ),
  columns: {
    seeds: ["id y x z -", "x, y, z, intensity, depth"],
    read: (bytes) => read("1 2.5 3.5 4.5 9\n2 5.5 6.5 7.5 8\n", { columns: String(bytes) }),
  },
  ptx: target(
    "2\n1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n5 6 7 1\n1.5 2 3 0.5 9 8 7\n0 0 0 0.5 0 0 0\n".repeat(
      2,
    ),
  ),
  potree1: target(...potree1),
  potree2: target(plain, brotli),
};
