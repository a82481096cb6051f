import { parseSync } from "@loaders.gl/core";
import { LASLoader } from "@loaders.gl/las";
import { Las } from "copc";
import { PLYLoader } from "three/examples/jsm/loaders/PLYLoader.js";
import { describe, expect, it } from "vitest";
import { writeLas } from "../../src/formats/clouds/las/write.ts";
import { writeCloudCsv } from "../../src/formats/clouds/xyz/write.ts";
import { writeCloudPly } from "../../src/formats/clouds/ply/write.ts";
import { cloudWith } from "../cloud/fixtures.ts";
import { columnsOf, load, pack, pointsOf } from "./files.ts";

const POINTS = [
  [512_345.123456, 4_612_345.654321, -3.25],
  [512_400, 4_612_300, 17],
];
const COLOR = { red: ["uint8", [255, 1]], green: ["uint8", [0, 2]], blue: ["uint8", [9, 3]] };
const bytesOf = (pieces) => new Uint8Array(Buffer.concat([...pieces]));

async function readByCopc(file) {
  const header = Las.Header.parse(Buffer.concat([file], 375));
  const get = async (from, to) => file.subarray(from, to);
  const described = Las.Vlr.find(await Las.Vlr.walk(get, header), "LASF_Spec", 4);
  const extras = described && Las.ExtraBytes.parse(await Las.Vlr.fetch(get, described));
  const view = Las.View.create(file.subarray(header.pointDataOffset), header, extras);
  return { header, values: (name) => [0, 1].map(view.getter(name)) };
}

describe("writing LAS", () => {
  it("writes 1.2 where that holds everything, as other libraries read it", async () => {
    const file = bytesOf(
      writeLas(cloudWith(POINTS, { ...COLOR, classification: ["float64", [2, 31]] }, { crs: "EPSG:25832" })),
    );
    const { header, values } = await readByCopc(file);
    expect(header).toMatchObject({
      minorVersion: 2,
      pointDataRecordFormat: 2,
      pointCount: 2,
      pointCountByReturn: [2, 0, 0, 0, 0],
    });
    ["X", "Y", "Z"].forEach((axis, k) =>
      values(axis).forEach((value, i) => expect(value).toBeCloseTo(POINTS[i][k], 7)),
    );
    expect(header.min[1]).toBeCloseTo(4_612_300, 7);
    expect(values("Red")).toEqual([65_535, 257]);
    expect([...parseSync(file.buffer, LASLoader).attributes.classification.value]).toEqual([2, 31]);
    expect((await load(file)).traits.crs).toBe("EPSG:25832");
  });

  it.each([
    [7844, [151.2, -33.9, 20], 2, 2048],
    [4647, [32_500_000, 5_700_000, 20], 1, 3072],
  ])("files EPSG:%i under the GeoTIFF key for its kind", (code, point, model, key) => {
    const file = Buffer.from(bytesOf(writeLas(cloudWith([point], {}, { crs: `EPSG:${code}` }))));
    expect(file.includes(pack("HHHHHHHH", 1024, 0, 1, model, key, 0, 1, code))).toBe(true);
  });

  it("warns where 1.4 has to take a code in place of WKT", () => {
    const heard = new Set<string>();
    const cloud = cloudWith(POINTS, { classification: ["uint8", [2, 200]] }, { crs: "EPSG:25832" });
    bytesOf(writeLas(cloud, { warn: (message) => heard.add(message) }));
    expect([...heard].join()).toMatch(/WKT.*EPSG:25832/);
  });

  it("writes 1.4 for a large class or WKT, and what fits no field as extra bytes", async () => {
    const columns = {
      classification: ["uint8", [2, 200]],
      intensity: ["float32", [0.25, 0.75]],
      distance: ["float64", [-0.1, 5]],
    };
    const file = bytesOf(writeLas(cloudWith(POINTS, columns, { crs: 'LOCAL_CS["site"]' })));
    const { header, values } = await readByCopc(file);
    expect(header).toMatchObject({ minorVersion: 4, pointDataRecordFormat: 6, globalEncoding: 16 });
    expect(["Classification", "Intensity", "intensityOriginal", "distance"].map(values)).toEqual([
      [2, 200],
      [0, 65_535],
      [0.25, 0.75],
      [-0.1, 5],
    ]);
    expect((await load(file)).traits.crs).toBe('LOCAL_CS["site"]');
  });

  it("changes no byte of a file that it wrote", async () => {
    const file = bytesOf(
      writeLas(
        cloudWith(POINTS, { ...COLOR, gpsTime: ["float64", [1.5, 2.5]], scanAngle: ["float64", [-1.2, 3]] }),
      ),
    );
    expect(bytesOf(writeLas(await load(file)))).toEqual(file);
  });
});

describe("writing PLY and CSV", () => {
  const cloud = cloudWith(POINTS, { ...COLOR, 'a "b", c': ["float32", [0.1, NaN]] });

  it("writes PLY that three.js reads, and whose doubles keep every digit", async () => {
    const file = bytesOf(writeCloudPly(cloud));
    expect(new PLYLoader().parse(file.buffer).attributes.position.getZ(1)).toBe(17);
    expect(pointsOf(await load(file))).toEqual(POINTS);
    expect(columnsOf(await load(file)).red).toEqual([255, 1]);
  });

  it("writes CSV with quoted headings, the shortest numbers and empty cells", async () => {
    const file = bytesOf(writeCloudCsv(cloud));
    expect(new TextDecoder().decode(file)).toBe(
      'x,y,z,red,green,blue,"a ""b"", c"\n512345.123456,4612345.654321,-3.25,255,0,9,0.1\n512400,4612300,17,1,2,3,\n',
    );
    expect(columnsOf(await load(file))['a "b", c']).toEqual([0.1, NaN]);
  });

  it.each([writeLas, writeCloudPly, writeCloudCsv])("writes an empty cloud with %o", async (write) => {
    expect((await load(bytesOf(write(cloudWith([], {}))))).count).toBe(0);
  });
});
