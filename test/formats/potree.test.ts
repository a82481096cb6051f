import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync } from "node:zlib";
import { afterAll, describe, expect, it, vi } from "vitest";
import { Cloud } from "../../src/cloud/cloud.ts";
import { seeded } from "../../src/geometry/maths/random.ts";
import { cropBox } from "../../src/cloud/select.ts";
import { transformCloud } from "../../src/cloud/transform.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { settle } from "../../src/fl/pending.ts";
import { indexCloud, loadCloud } from "../../src/formats/load/clouds.ts";
import { diskHost, folderWriter } from "../../src/formats/io/disk-host.ts";
import { setFileHost, settleBeside } from "../../src/formats/io/file-host.ts";
import { readPotree } from "../../src/formats/clouds/potree/read.ts";
import { writePotree } from "../../src/formats/clouds/potree/write.ts";
import { rotation } from "../../src/geometry/maths/affine-maps.ts";
import { cloudWith } from "../cloud/fixtures.ts";
import { columnsOf, lasFile, load, pack, padded, pointsOf } from "./files.ts";

const scratch = mkdtempSync(join(tmpdir(), "potree-"));
afterAll(() => rmSync(scratch, { recursive: true }));

describe("reading Potree 1", () => {
  const boundingBox = { lx: 100, ly: 0, lz: 0, ux: 108, uy: 8, uz: 8 };
  const cloudJs = (more) =>
    JSON.stringify({
      version: "1.7",
      octreeDir: "data",
      boundingBox,
      spacing: 1,
      scale: 0.5,
      hierarchyStepSize: 1,
      ...more,
    });
  const folder = {
    "cloud.js": cloudJs({
      pointAttributes: ["POSITION_CARTESIAN", "NORMAL_OCT16", { name: "depth", size: 4, type: "float" }],
    }),
    "data/r/r.hrc": pack("BIBI", 1 << 4, 1, 1 << 1, 1),
    "data/r/4/r4.hrc": pack("BIBI", 1 << 1, 1, 0, 1),
    "data/r/r.bin": pack("IIIBBf", 1, 2, 3, 255, 255, 1),
    "data/r/4/r4.bin": pack("IIIBBf", 1, 2, 3, 255, 255, 2),
    "data/r/4/1/r41.bin": pack("IIIBBf", 1, 2, 3, 255, 255, 3),
  };

  it("follows the hierarchy through its subfolders, and places points from their node's corner", async () => {
    const cloud = await load(folder);
    expect(pointsOf(cloud)).toEqual([
      [100.5, 1, 1.5],
      [104.5, 1, 1.5],
      [104.5, 1, 3.5],
    ]);
    expect(columnsOf(cloud)).toEqual({ depth: [1, 2, 3], nx: [0, 0, 0], ny: [0, 0, 0], nz: [-1, -1, -1] });
  });

  it("reads version 1.4, with its hierarchy in cloud.js and LAS files for nodes", async () => {
    const node = (x) => lasFile({ points: [padded(pack("iii", x, 0, 0), 20)] });
    const hierarchy = [
      ["r", 1],
      ["r4", 1],
    ];
    const files = {
      "cloud.js": cloudJs({ version: "1.4", pointAttributes: "LAS", hierarchy }),
      "data/r.las": node(101_000),
      "data/r4.las": node(105_000),
    };
    expect(pointsOf(await load(files))).toEqual([
      [101, 0, 0],
      [105, 0, 0],
    ]);
  });

  it("names a node's file that is missing or cut off", async () => {
    await expect(load({ ...folder, "data/r/4/r4.bin": undefined })).rejects.toThrow(
      /data\/r\/4\/r4.bin is missing/,
    );
    await expect(load({ ...folder, "data/r/r.bin": Buffer.alloc(7) })).rejects.toThrow(
      /r.bin: the file is cut off/,
    );
  });
});

describe("reading Potree 2", () => {
  const attributes = [
    { name: "position", size: 12, type: "int32" },
    { name: "gps-time", size: 8, type: "double" },
    { name: "rgb", size: 6, type: "uint16" },
  ];
  const boundingBox = { min: [0, 0, 0], max: [1e3, 1e3, 1e3] };
  const metadata = (more) =>
    JSON.stringify({
      points: 2,
      hierarchy: { firstChunkSize: 44 },
      offset: [1, 0, 0],
      scale: [0.001, 1, 1],
      spacing: 9,
      boundingBox,
      attributes,
      ...more,
    });
  const node = (...values) => pack("BBIqq", ...values);
  const folderOf = (a, b, more?) => ({
    "metadata.json": metadata(more),
    "hierarchy.bin": Buffer.concat([
      node(0, 1, 1, 0, a.length),
      node(2, 0, 1, 44, 22),
      node(1, 0, 1, a.length, b.length),
    ]),
    "octree.bin": Buffer.concat([a, b]),
  });
  const plain = folderOf(
    pack("iiidHHH", 900_000, 2, 3, 0.5, 300, 2, 1),
    pack("iiidHHH", 0, 5, 6, 1.5, 7, 8, 9),
  );
  function morton(...values) {
    let code = 0n;
    for (let bit = 0; bit < 48; bit++)
      code |= BigInt((values[bit % 3] >> Math.floor(bit / 3)) & 1) << BigInt(bit);
    return pack("q", code);
  }
  const brotli = (position, time, color) =>
    brotliCompressSync(
      Buffer.concat([
        morton(...position.map((value) => value >> 16)),
        morton(...position),
        pack("d", time),
        morton(...color),
      ]),
    );

  it.each([
    ["plain", plain],
    [
      "Brotli",
      folderOf(brotli([900_000, 2, 3], 0.5, [300, 2, 1]), brotli([0, 5, 6], 1.5, [7, 8, 9]), {
        encoding: "BROTLI",
      }),
    ],
  ])("reads %s nodes, through a proxy in the hierarchy", async (_, files) => {
    const cloud = await load(files);
    expect(pointsOf(cloud)).toEqual([
      [901, 2, 3],
      [1, 5, 6],
    ]);
    expect(columnsOf(cloud)).toEqual({ gpsTime: [0.5, 1.5], red: [300, 7], green: [2, 8], blue: [1, 9] });
  });

  it("reads the fields that PotreeConverter copies from LAS as LAS means them", async () => {
    const copied = [
      attributes[0],
      { name: "scan angle rank", size: 1, type: "uint8" },
      { name: "scan angle", size: 2, type: "int16" },
      { name: "Depth", size: 2, type: "int16", scale: [0.5], offset: [10] },
    ];
    const point = pack("iiibhh", 0, 0, 0, -12, -2000, -3);
    const cloud = await load(folderOf(point, point, { attributes: copied, projection: null }));
    expect(columnsOf(cloud)).toEqual({ scanAngle: [-12, -12], scanAngle_2: [-12, -12], Depth: [8.5, 8.5] });
  });

  it("warns where PotreeConverter has counted duplicates that it left out", async () => {
    const [points, count] = [Buffer.alloc(26 * 30_000), 30_000];
    const files = {
      "metadata.json": metadata({ points: 42_000 }),
      "hierarchy.bin": padded(node(1, 0, count, 0, points.length), 44),
      "octree.bin": points,
    };
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect((await load(files)).count).toBe(count);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("says 42,000 points"));
    warn.mockRestore();
  });

  it.each([
    [{ "octree.bin": Buffer.alloc(30) }, /octree.bin: the file is cut off/],
    [{ "hierarchy.bin": plain["hierarchy.bin"].subarray(0, 50) }, /hierarchy.bin: the file is cut off/],
    [{ "hierarchy.bin": Buffer.concat([node(2, 0, 1, 0, 44), node(2, 0, 1, 0, 44)]) }, /octree is damaged/],
    [{ "metadata.json": metadata({ points: 3 }) }, /says 3 points, but the octree holds 2/],
    [{ "metadata.json": metadata({ scale: 1 }) }, /metadata.json has no valid scale/],
    [{ "metadata.json": metadata({ scale: [1e308, 1, 1] }) }, /out of range/],
    [{ "metadata.json": metadata({ boundingBox: { min: [0, 0, 0], max: [1e308, 1, 1] } }) }, /out of range/],
    [{ "metadata.json": "{" }, /metadata.json: line 1, column 2: .* it is cut off/],
  ])("refuses a faulty folder: %#", async (change, reason) => {
    await expect(load({ ...plain, ...change })).rejects.toThrow(reason);
  });
});

describe("indexing", () => {
  const random = seeded(3);
  const numbers = Array.from({ length: 400_000 }, (_, i) => i);
  const points = numbers.map(() => [500_000 + 100 * random(), 4e6 + 100 * random(), random()]);
  const terrain = cloudWith(
    points,
    { number: ["uint32", numbers], classification: ["uint8", []] },
    { crs: "EPSG:32632" },
  );

  it("keeps every point and attribute with little memory, and a crop reads little of it", async () => {
    await writePotree(terrain, folderWriter(join(scratch, "terrain")), { memory: 100_000 });
    expect(readdirSync(join(scratch, "terrain")).sort()).toEqual([
      "hierarchy.bin",
      "metadata.json",
      "octree.bin",
    ]);
    let read = 0;
    const folder = diskHost(scratch).open("terrain");
    const counted = ({ size, read: get }) => ({
      size,
      read: (at, length) => ((read += length), get(at, length)),
    });
    const cloud = readPotree({ file: (path) => ({ bytes: counted(folder.file(path).bytes) }) });
    const box = { min: [500_030, 4e6 + 30, -1], max: [500_035, 4e6 + 35, 2] };
    const inside = points.filter((point) =>
      point.every((value, k) => value >= box.min[k] && value <= box.max[k]),
    );
    expect(cropBox(cloud, box).count).toBe(inside.length);
    const turned = transformCloud(cloud, rotation(0, 1, Math.PI / 2));
    expect(cropBox(turned, { min: [-4e6 - 35, 500_030, -1], max: [-4e6 - 30, 500_035, 2] }).count).toBe(
      inside.length,
    );
    expect(read / 2).toBeLessThan(0.25 * 17 * points.length);

    const { x, z, columns } = cloud.collect();
    const found = columns.get("number");
    expect(new Set(found).size).toBe(points.length);
    expect(found.every((n, i) => Math.abs(points[n][0] - x[i]) + Math.abs(points[n][2] - z[i]) < 1e-7)).toBe(
      true,
    );
    expect(cloud.traits.crs).toBe("EPSG:32632");
  });

  it.each([0, 1, 30_000])("indexes %i points that coincide", async (count) => {
    await writePotree(cloudWith(Array(count).fill([1, 2, 3]), {}), folderWriter(join(scratch, "same")), {
      memory: 100_000,
    });
    expect(readPotree(diskHost(scratch).open("same")).collect().y).toEqual(new Float64Array(count).fill(2));
  });

  it("leaves nothing behind when the source fails", async () => {
    const scan = () => {
      throw new PlasmError("cut off");
    };
    await expect(
      writePotree(new Cloud({ attributes: [] }, { scan }), folderWriter(join(scratch, "bad"))),
    ).rejects.toThrow("cut off");
    expect(readdirSync(scratch).filter((name) => name.startsWith("bad"))).toEqual([]);
  });
});

describe("files on disk", () => {
  it("never serves a changed file from a cache or an old index", async () => {
    vi.stubEnv("XDG_CACHE_HOME", join(scratch, "cache"));
    setFileHost(diskHost(scratch));
    for (const x of [1, 2]) {
      writeFileSync(join(scratch, "a.xyz"), `${x} 0 0\n`);
      expect(pointsOf(await settle(() => indexCloud(loadCloud("a.xyz"))))).toEqual([[x, 0, 0]]);
      expect(pointsOf(await settle(() => indexCloud(cloudWith([[0, x, 0]], {}))))).toEqual([[0, x, 0]]);
    }
  });

  it("refuses to go on reading a file that changed", async () => {
    const { bytes } = diskHost(scratch).open("a.xyz");
    writeFileSync(join(scratch, "a.xyz"), `${readFileSync(join(scratch, "a.xyz"))}3 4 5\n`);
    expect(() => bytes.read(0, 1)).toThrow(/has changed/);
  });

  it("looks beside an exported module", async () => {
    setFileHost(diskHost());
    expect(
      (await settleBeside(pathToFileURL(join(scratch, "design.mjs")).href, () => loadCloud("a.xyz"))).count,
    ).toBe(2);
    await expect(settle(() => loadCloud("a.xyz"))).rejects.toThrow("a.xyz: there is no such file or folder");
  });
});
