import { createWriteStream, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { parseSync } from "@loaders.gl/core";
import { LASLoader } from "@loaders.gl/las";
import { createLazPerf } from "laz-perf";
import { type Attribute, type Chunk, CHUNK_POINTS, COLORS, newChunk } from "../src/cloud/chunk.ts";
import { Cloud } from "../src/cloud/cloud.ts";
import { seeded } from "../src/geometry/maths/random.ts";
import { cropBox } from "../src/cloud/select.ts";
import { settle } from "../src/fl/pending.ts";
import { joinBytes, memorySource } from "../src/formats/io/bytes.ts";
import { diskHost } from "../src/formats/io/disk-host.ts";
import type { OpenFile, OpenFolder } from "../src/formats/io/file-host.ts";
import type { Heap } from "../src/formats/clouds/las/codec.ts";
import { readLaz } from "../src/formats/clouds/las/laz.ts";
import { readLas } from "../src/formats/clouds/las/read.ts";
import { writeLas } from "../src/formats/clouds/las/write.ts";
import { readPotree } from "../src/formats/clouds/potree/read.ts";
import { race, type Row } from "./compare.ts";
import { runCommand } from "./memory.ts";

const LAZ_SAMPLES = ["autzen_trim.laz", "las_with_several_extra_byte_bloc.laz"];
const [EAST, NORTH, SIDE] = [500_000, 4_600_000, 1000];

/** Rolling ground at survey coordinates, in no order, which is the worst order for indexing. */
function survey(count: number): Cloud {
  const attributes: Attribute[] = [
    ...["intensity", ...COLORS].map((name) => ({ name, type: "uint16" as const })),
    { name: "classification", type: "uint8" },
    { name: "gpsTime", type: "float64" },
  ];
  function* scan(): Iterable<Chunk> {
    const random = seeded(1);
    for (let start = 0; start < count; start += CHUNK_POINTS) {
      const chunk = newChunk(Math.min(CHUNK_POINTS, count - start), attributes);
      for (let i = 0; i < chunk.count; i++) {
        const x = (chunk.x[i] = EAST + SIDE * random());
        const y = (chunk.y[i] = NORTH + SIDE * random());
        chunk.z[i] = 300 + 20 * Math.sin(x / 90) * Math.cos(y / 70) + random();
      }
      for (const [name, column] of chunk.columns)
        column.fill(name === "classification" ? 2 : 65_535 * random());
      yield chunk;
    }
  }
  const quantization = { scale: [0.001, 0.001, 0.001], offset: [EAST, NORTH, 0] } as const;
  return new Cloud({ attributes, quantization, colorScale: () => 65_535 }, { scan, count });
}

/** Streams through every point, with the named attributes or else all. */
function decodeAll(cloud: Cloud, attributes?: readonly string[]): number {
  let count = 0;
  for (const chunk of cloud.scan({ attributes })) count += chunk.count;
  return count;
}

/** loaders.gl decodes five of the fourteen attributes, so ours is timed for those five, and for all. */
async function las(): Promise<Row[]> {
  const file = joinBytes([...writeLas(survey(1_000_000))]);
  const [same, all, theirs] = await race(
    [
      () => decodeAll(readLas(memorySource(file)), ["intensity", "classification", ...COLORS]),
      () => decodeAll(readLas(memorySource(file))),
      () => parseSync(file.buffer as ArrayBuffer, LASLoader),
    ],
    30,
  );
  const row = { peer: "loaders.gl", theirs, unit: "ms" } as const;
  return [
    { ...row, workload: "Read LAS, the peer's 5 attributes", ours: same, target: 1 / 3 },
    { ...row, workload: "Read LAS, all 14 attributes", ours: all, target: 1 / 3 },
  ];
}

async function laz(name: string, file: Uint8Array): Promise<Row> {
  const bare = await createLazPerf();
  const heap = bare as unknown as Heap;
  function decodeBare(): void {
    const [input, point, reader] = [heap._malloc(file.length), heap._malloc(256), new bare.LASZip()];
    heap.HEAPU8.set(file, input);
    reader.open(input, file.length);
    for (let left = reader.getCount(); left > 0; left--) reader.getPoint(point);
    reader.delete();
    heap._free(input);
    heap._free(point);
  }
  const read = (): Promise<number> => settle(() => decodeAll(readLaz(memorySource(file))));
  const [ours, theirs] = await race([read, decodeBare], 30, 8000);
  return { workload: `Read ${name}`, peer: "bare laz-perf", ours, theirs, unit: "ms", target: 1 / 0.9 };
}

/** The built command, in a process of its own. Its processor time is steadier than the clock. */
async function index(count: number, folder: string): Promise<{ ms: number; megabytes: number }> {
  const file = `${folder}.las`;
  await pipeline(writeLas(survey(count)), createWriteStream(file));
  const { cpu, peak } = runCommand("index", file, "-o", folder);
  rmSync(file);
  return { ms: cpu, megabytes: peak };
}

/** The megabytes read to crop a hundredth of the ground, where that straddles the octree's first splits. */
function cropped(path: string): number {
  const folder = diskHost().open(path) as OpenFolder;
  let total = 0;
  function file(name: string): OpenFile {
    const { bytes, ...rest } = folder.file(name)!;
    const read = (offset: number, length: number): Uint8Array => {
      total += length;
      return bytes.read(offset, length);
    };
    return { ...rest, bytes: { size: bytes.size, read } };
  }
  const corner = (share: number, z: number) => [EAST + share * SIDE, NORTH + share * SIDE, z] as const;
  decodeAll(cropBox(readPotree({ kind: "folder", file }), { min: corner(0.45, 0), max: corner(0.55, 1000) }));
  return total / 1e6;
}

export default async function* (): AsyncIterable<Row> {
  yield* await las();
  for (const name of LAZ_SAMPLES) {
    const path = `../shared/samples/clouds/${name}`;
    if (existsSync(path)) yield await laz(name, readFileSync(path));
    else console.log(`Skipped: there is no ${path}`);
  }
  const scratch = mkdtempSync(join(tmpdir(), "plasmflow-bench-"));
  try {
    const small = await index(5e6, join(scratch, "small"));
    const store = join(scratch, "large");
    const large = await index(50e6, store);
    const workload = "Index 50 million points";
    yield {
      workload,
      peer: "5 million points",
      ours: large.ms,
      theirs: small.ms,
      unit: "ms",
      target: 13,
      peak: large.megabytes,
    };
    yield {
      workload: `${workload}, peak memory`,
      peer: "1 GB",
      ours: large.megabytes,
      theirs: 1000,
      unit: "MB",
      target: 1,
      peak: large.megabytes,
    };
    const theirs = statSync(join(store, "octree.bin")).size / 1e6;
    yield {
      workload: "Crop 1% of that store, bytes read",
      peer: "the whole store",
      ours: cropped(store),
      theirs,
      unit: "MB",
      target: 0.05,
    };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
