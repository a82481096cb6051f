import { readFileSync } from "node:fs";
import { Las } from "copc";
import { describe, expect, it } from "vitest";
import { Cloud, walk } from "../../src/cloud/cloud.ts";
import { cropBox } from "../../src/cloud/select.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { settle } from "../../src/fl/pending.ts";
import { memorySource } from "../../src/formats/io/bytes.ts";
import samples from "../../src/formats/clouds/samples.json";
import { loadCloud } from "../../src/formats/load/clouds.ts";
import { diskHost } from "../../src/formats/io/disk-host.ts";
import { setFileHost } from "../../src/formats/io/file-host.ts";
import { readLaz } from "../../src/formats/clouds/las/laz.ts";
import { columnsOf, hasShared, load, pointsOf, SHARED } from "./files.ts";

const sample = (name) => readFileSync(`${SHARED}samples/clouds/${name}`);

function fromDisk(path) {
  setFileHost(diskHost(`${SHARED}conformance`));
  return settle(() => loadCloud(path));
}

describe("the built-in samples", () => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [n >> 2, (n >> 1) & 1, n & 1]);

  it.each(["las", "laz", "copc", "e57", "ply", "pcd", "csv", "potree"])(
    "%s is a coloured cube",
    async (name) => {
      const cloud = await settle(() => loadCloud(`sample:${name}`));
      expect(pointsOf(cloud)).toEqual(corners);
      expect(columnsOf(cloud).green).toEqual(corners.map(([, y]) => y * cloud.traits.colorScale()));
    },
  );

  it.each(["las", "laz", "copc", "e57"])(
    "%s is refused when cut off, and never crashes when damaged",
    async (name) => {
      const bytes = Buffer.from(samples[name], "base64");
      for (let at = 8; at < bytes.length - 8; at += 13) {
        await expect(load(bytes.subarray(0, at)).then(pointsOf)).rejects.toThrow(/^scan.dat: /);
        const outcome = await load(bytes.with(at, 0xee))
          .then(pointsOf)
          .catch((error) => error);
        if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(PlasmError);
      }
    },
  );
});

describe.skipIf(!hasShared)("the public samples (skipped without ../shared)", () => {
  const cases = hasShared ? JSON.parse(readFileSync(`${SHARED}conformance/clouds.json`, "utf8")) : [];

  it.each(cases)("$name", async ({ code, expect: wanted, error, within }) => {
    const loading = fromDisk(code.split("'")[1]);
    if (error) return expect(loading).rejects.toThrow(new RegExp(error));
    const { count, box } = await loading;
    expect(count).toBe(wanted.points);
    [...box.min, ...box.max].forEach((value, k) =>
      expect(Math.abs(value - wanted.box.flat()[k])).toBeLessThan(within),
    );
  });

  it.each(["autzen_trim.laz", "simple_with_page.copc.laz"])(
    "decodes %s by chunks as laz-perf does whole",
    async (name) => {
      const file = sample(name);
      const view = Las.View.create(await Las.PointData.decompressFile(file), Las.Header.parse(file));
      const { z, columns, count } = (await settle(() => readLaz(memorySource(file)))).collect();
      expect(count).toBe(view.pointCount);
      for (const [theirs, ours] of Object.entries({
        Z: z,
        GpsTime: columns.get("gpsTime"),
        Blue: columns.get("blue"),
      })) {
        const get = view.getter(theirs);
        expect(ours.every((value, i) => value === get(i))).toBe(true);
      }
    },
  );

  it.each(["lion_takanawa", "lion_takanawa/cloud.js", "lone-star.copc.laz", "simple_with_page.copc.laz"])(
    "finds every point of %s within its tile's box",
    async (name) => {
      const cloud = await fromDisk(`../samples/clouds/${name}`);
      const inside = [...walk(cloud.supply.tiles(), () => true)].map(
        (tile) => cropBox(Cloud.of([tile.read([])]), tile.box).count,
      );
      expect(inside.reduce((sum, count) => sum + count)).toBe(cloud.count);
    },
  );

  it.each([110_020, 109_900, 200_000, 50_000])(
    "refuses a LAZ of 110,000 points that claims %i",
    async (count) => {
      const file = sample("autzen_trim.laz");
      file.writeUInt32LE(count, 107);
      await expect(load(file)).rejects.toThrow(count > 110_000 ? /holds fewer/ : /holds more/);
    },
  );

  it("reads a LAZ whose counts by return are unset", async () => {
    expect((await load(sample("autzen_trim.laz").fill(0, 111, 131))).count).toBe(110_000);
  });

  it.each([
    "autzen_trim.laz",
    "lone-star.copc.laz",
    "sample_c.las",
    "bunnyInt32.e57",
    "office1.pcd",
    "lamppost.pcd",
    "autzen-utm.pcd",
    "sphere.ply",
    "points_emptyface.ply",
    "test.pts",
  ])("names the file and the cause when %s is cut off", async (name) => {
    const file = sample(name);
    await expect(load(file.subarray(0, Math.floor(file.length * 0.7)))).rejects.toThrow(
      /^scan.dat: .*cut off/,
    );
  });
});
