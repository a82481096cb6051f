import { describe, expect, it } from "vitest";
import { seeded } from "../../src/geometry/maths/random.ts";
import { memorySource } from "../../src/formats/io/bytes.ts";
import { readLas } from "../../src/formats/clouds/las/read.ts";
import { columnsOf, lasFile, lasRecord, load, pack, padded, pointsOf } from "./files.ts";
import { WAVEFORM_LAZ } from "./waveforms.ts";

const position = pack("iii", 1500, -2, 2_000_000_000);
const legacy = Buffer.concat([position, pack("HBBbBH", 900, 0b01_011_010, 0b101_00110, -12, 7, 44)]);
const modern = Buffer.concat([position, pack("HBBBBhH", 900, 0xdb, 0b01_10_0101, 200, 7, -2000, 44)]);
const [time, rgb, nir] = [pack("d", 123.456), pack("HHH", 1000, 2000, 65_535), pack("H", 77)];
const wave = pack("BqIffff", 3, 2 ** 40, 256, 1.5, 0.25, 0.5, -1);
// prettier-ignore
const ADDED = [
  [], [time], [rgb], [time, rgb], [time, wave], [time, rgb, wave],
  [time], [time, rgb], [time, rgb, nir], [time, wave], [time, rgb, nir, wave],
];

describe("LAS", () => {
  it.each(ADDED.map((_, format) => format))("reads every field of point format %i", async (format) => {
    const added = ADDED[format];
    const point = Buffer.concat([format < 6 ? legacy : modern, ...added]);
    const cloud = await load(
      lasFile({ minor: format < 4 ? 2 : format < 6 ? 3 : 4, format, points: [point], offset: [5e5, 4e6, 0] }),
    );
    expect(pointsOf(cloud)).toEqual([[500_001.5, 3_999_999.998, 2_000_000]]);
    expect(columnsOf(cloud)).toEqual({
      intensity: [900],
      scanDirection: [1],
      edgeOfFlightLine: [0],
      classFlags: [5],
      scanAngle: [-12],
      userData: [7],
      pointSourceId: [44],
      ...(format < 6
        ? { returnNumber: [2], numberOfReturns: [3], classification: [6] }
        : { returnNumber: [11], numberOfReturns: [13], classification: [200], scannerChannel: [2] }),
      ...(added.includes(time) && { gpsTime: [123.456] }),
      ...(added.includes(rgb) && { red: [1000], green: [2000], blue: [65_535] }),
      ...(added.includes(nir) && { nir: [77] }),
      ...(added.includes(wave) && {
        waveDescriptor: [3],
        waveOffset: [2 ** 40],
        waveSize: [256],
        waveLocation: [1.5],
        waveDx: [0.25],
        waveDy: [0.5],
        waveDz: [-1],
      }),
    });
  });

  it("does not take colours stored in 0 to 255 for black", async () => {
    const colored = (red) =>
      load(lasFile({ format: 2, points: [Buffer.concat([legacy, pack("HHH", red, 0, 0)])] }));
    expect((await colored(255)).traits.colorScale()).toBe(255);
    expect((await colored(65_280)).traits.colorScale()).toBe(65_535);
  });

  it("reads extra bytes with their scale and offset, and those that nothing describes", async () => {
    const descriptor = Buffer.concat(
      [pack("HBB", 0, 4, 24), padded("Depth", 108), padded(pack("d", 0.5), 24), pack("d", 10)],
      192,
    );
    const file = lasFile({
      points: [Buffer.concat([legacy, pack("hB", -3, 9)])],
      records: [lasRecord("LASF_Spec", 4, descriptor)],
    });
    expect(columnsOf(await load(file))).toMatchObject({ Depth: [8.5], extra3: [9] });
  });

  it("keeps the coordinate system, from GeoTIFF keys or WKT", async () => {
    const crs = async (id, content) =>
      (await load(lasFile({ points: [legacy], records: [lasRecord("LASF_Projection", id, content)] }))).traits
        .crs;
    expect(await crs(34735, pack("HHHHHHHHHHHH", 1, 1, 0, 2, 3072, 0, 1, 25832, 4096, 0, 1, 5783))).toBe(
      "EPSG:25832+5783",
    );
    expect(await crs(2112, Buffer.from('PROJCS["here"]\0'))).toBe('PROJCS["here"]');
  });

  it("refuses a header that claims more or fewer points than there are, but not padding", async () => {
    const points = [1, 2, 3].map((x) => padded(pack("iii", x, 1, 1), 20));
    await expect(load(lasFile({ points, count: 4e9 }))).rejects.toThrow(
      /scan.dat: .*cut off.*4,000,000,000 points/,
    );
    await expect(load(lasFile({ points, count: 2 }))).rejects.toThrow(/says 2 points, but the file holds 3/);
    await expect(load(lasFile({ points, count: 0 }))).rejects.toThrow(/says 0 points/);
    expect((await load(Buffer.concat([lasFile({ points }), Buffer.alloc(100)]))).count).toBe(3);
  });

  it("takes the older count where the two of LAS 1.4 differ", async () => {
    const file = lasFile({ minor: 4, points: [legacy, legacy], count: 7 });
    file.writeUInt32LE(2, 107);
    expect((await load(file)).count).toBe(2);
  });

  it("refuses a scale that would make a coordinate infinite", async () => {
    const file = lasFile({ points: [legacy] });
    file.writeDoubleLE(1e300, 147);
    await expect(load(file)).rejects.toThrow(/scan.dat: .*scale or offset is out of range/);
  });

  it.each([
    [0, 0, 20],
    [2, 2, 26],
    [4, 6, 31],
  ])("decodes an attribute of LAS 1.%i, format %i, alone as it does among all", (minor, format, stride) => {
    const random = seeded(format);
    const record = () => Buffer.from(Array.from({ length: stride }, () => 256 * random()));
    for (const length of [1, 2, 3, 4, 5, 38]) {
      const cloud = readLas(memorySource(lasFile({ minor, format, points: Array.from({ length }, record) })));
      for (const [name, values] of cloud.collect().columns)
        expect(cloud.collect([name]).columns.get(name), name).toEqual(values);
    }
  });
});

it.each([9, 10])("reads compressed point format %i, less its waveform fields", async (format) => {
  const cloud = await load(WAVEFORM_LAZ[format]);
  expect(pointsOf(cloud).flat()).toEqual([1, 4, 7, 2, 5, 8, 3, 6, 9]);
  const { gpsTime, depth, nir, waveSize } = columnsOf(cloud);
  expect({ gpsTime, depth, nir, waveSize }).toEqual({
    gpsTime: [10, 11, 12],
    depth: [1000, 2000, 3000],
    nir: format === 10 ? [20, 30, 40] : undefined,
  });
});

it("refuses a layer of extra bytes that claims more than its chunk holds", async () => {
  const file = Buffer.from(WAVEFORM_LAZ[9]);
  // The place of the table, a point of 61 bytes, the count, and ten sizes come first.
  file.writeUInt32LE(2 ** 30, file.readUInt32LE(96) + 8 + 61 + 4 + 40);
  await expect(load(file)).rejects.toThrow(/a chunk is too short/);
});
