import { strFromU8, unzipSync } from "fflate";
import { validateBytes } from "gltf-validator";
import { DOMParser } from "linkedom";
import { Box3 } from "three";
import { ThreeMFLoader } from "three/addons/loaders/3MFLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { PLYLoader } from "three/addons/loaders/PLYLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { describe, expect, it, vi } from "vitest";
import { child, parseXml } from "../../../src/formats/text/xml.ts";
import { near } from "../../nodes/plasm.ts";
import {
  AWKWARD_NAME,
  bufferOf,
  fileOf,
  isWatertight,
  OVERLAPPING,
  SOLIDS,
  trianglesOf,
  trianglesUnder,
  volumeOf,
} from "./models.ts";

vi.stubGlobal("DOMParser", DOMParser);

const modelOf = (bytes) => parseXml(strFromU8(unzipSync(bytes)["3D/3dmodel.model"]));

const READERS = {
  stl: (bytes) => trianglesOf(new STLLoader().parse(bufferOf(bytes))),
  obj: (bytes) => trianglesUnder(new OBJLoader().parse(bytes.toString())),
  ply: (bytes) => trianglesOf(new PLYLoader().parse(bufferOf(bytes))),
  "3mf": (bytes) => trianglesUnder(new ThreeMFLoader().parse(bufferOf(bytes))),
};

describe.each(Object.entries(READERS))("%s", (format, read) => {
  it.each([...SOLIDS, OVERLAPPING])("of %s is watertight and faces out", async (_, code, volume) => {
    const triangles = read(await fileOf(code, format));
    expect(volumeOf(triangles)).toBeCloseTo(volume, 4);
    expect(isWatertight(triangles)).toBe(true);
  });

  it.each(["SPHERE:1:<8,12>", "S:2:-1:(SPHERE:1:<8,12>)", "TORUS:<1,2>:<8,12>"])(
    "closes the surface %s",
    async (code) => {
      const triangles = read(await fileOf(code, format));
      expect(volumeOf(triangles)).toBeGreaterThan(3);
      expect(isWatertight(triangles)).toBe(true);
    },
  );
});

it("scales only when asked, and says that 3MF is in metres", async () => {
  expect(volumeOf(READERS.stl(await fileOf("CUBE:1", "stl", { scale: 10 })))).toBeCloseTo(1000);
  const model = modelOf(
    await fileOf("STRUCT:<COLOR:RED:(CUBE:1), T:1:1, CUBE:1>", "3mf", { name: AWKWARD_NAME }),
  );
  expect(model.attributes.unit).toBe("meter");
  expect(child(model, "metadata").text).toBe(AWKWARD_NAME);
  expect(child(model, "resources", "basematerials", "base").attributes.displaycolor).toBe("#FF0000FF");
  expect(child(model, "build").children).toHaveLength(1);
});

it("keeps survey coordinates in STL by writing text", async () => {
  const warnings = [];
  const file = await fileOf("T:2:4649776.125:(CUBE:0.5)", "stl", { warn: (text) => warnings.push(text) });
  expect(file.toString()).toContain("vertex 0.5 4649776.625 0.5");
  expect(warnings).toHaveLength(1);
});

it.each([
  ["POLYLINE:<<0,0>,<1,1>>", /expected a solid or a surface, but got curves/],
  ["CUBOID:<1,1,1,1>", /at most 3 dimensions/],
  ["CUBE:0", /empty/],
  ["42", /expected a shape to write as STL, but got .*42/],
])("refuses %s as STL", async (code, message) => {
  await expect(fileOf(code, "stl")).rejects.toThrow(message);
});

describe("glTF", () => {
  const MIXED =
    "STRUCT:<COLOR:<1,0,0,0.5>:(CUBE:1), POLYLINE:<<0,0,0>,<1,1,5>>, MK:<3,3,3>, R:<1,3>:1, S:1:3, CIRCLE:1:<8,1>>";
  const sceneOf = async (bytes) => (await new GLTFLoader().parseAsync(bufferOf(bytes), "")).scene;
  const errorsIn = async (bytes) =>
    (await validateBytes(new Uint8Array(bytes))).issues.messages.filter(({ severity }) => severity < 2);

  it.each(SOLIDS)("of %s is valid and faces out", async (_, code, volume) => {
    const file = await fileOf(code, "glb");
    expect(await errorsIn(file)).toEqual([]);
    expect(volumeOf(trianglesUnder(await sceneOf(file)))).toBeCloseTo(volume, 4);
  });

  it.each(["glb", "gltf"])("as %s holds solids, surfaces, curves and points", async (format) => {
    expect(await errorsIn(await fileOf(MIXED, format, { name: AWKWARD_NAME }))).toEqual([]);
  });

  it("has one mesh for all the copies of a part", async () => {
    const json = JSON.parse(await fileOf("STRUCT:(##:50:<CUBE:1, T:1:2, R:<1,2>:0.3, S:3:1.01>)", "gltf"));
    expect([json.meshes.length, json.nodes.length]).toEqual([1, 51]);
  });

  it.each(["T:<1,2>:<500000.123,4649776.456>", "MAP:[S1 + K:500000.123, S2 + K:4649776.456, S3]"])(
    "has y up, and keeps millimetres after %s",
    async (move) => {
      const scene = await sceneOf(await fileOf(`${move}:(CUBOID:<1,2,3>)`, "glb"));
      const { min, max } = new Box3().setFromPoints(trianglesUnder(scene).flat());
      expect([min.toArray(), max.toArray()]).toEqual(
        near(
          [
            [500000.123, 0, -4649778.456],
            [500001.123, 3, -4649776.456],
          ],
          5,
        ),
      );
    },
  );
});
