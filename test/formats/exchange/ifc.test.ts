import { extractLengthUnitScale, IfcParser } from "@ifc-lite/parser";
import { BufferAttribute, BufferGeometry, Matrix4 } from "three";
import { describe, expect, it, vi } from "vitest";
import { IfcAPI } from "web-ifc";
import { elementsOf, storeysOf } from "../../../src/building/elements.ts";
import { real } from "../../../src/formats/ifc/step.ts";
import { box, measure } from "../../../src/geometry/hpc/measure.ts";
import { near, valueOf } from "../../nodes/plasm.ts";
import { faultsIn } from "./ifc-schema.ts";
import {
  AWKWARD_NAME,
  bufferOf,
  fileOf,
  HOUSE,
  HOUSE_WALLS,
  quoted,
  scratchFolder,
  SOLIDS,
  trianglesOf,
  volumeOf,
} from "./models.ts";

const { put } = scratchFolder();
const api = new IfcAPI();
await api.Init();
// The second parser logs each of its phases.
vi.spyOn(console, "log").mockReturnValue();

function opened(bytes) {
  const model = api.OpenModel(new Uint8Array(bytes));
  const all = (entity) =>
    [...api.GetLineIDsWithType(model, api.GetTypeCodeFromName(entity.toUpperCase()))].map((id) =>
      api.GetLine(model, id),
    );
  function volumeOfOne({ expressID }) {
    const { geometries } = api.GetFlatMesh(model, expressID);
    const triangles = Array.from({ length: geometries.size() }, (_, at) => {
      const { geometryExpressID, flatTransformation } = geometries.get(at);
      const item = api.GetGeometry(model, geometryExpressID);
      const vertices = api.GetVertexArray(item.GetVertexData(), item.GetVertexDataSize());
      const geometry = new BufferGeometry()
        .setAttribute(
          "position",
          new BufferAttribute(
            vertices.filter((_, k) => k % 6 < 3),
            3,
          ),
        )
        .setIndex([...api.GetIndexArray(item.GetIndexData(), item.GetIndexDataSize())]);
      return trianglesOf(geometry, new Matrix4().fromArray(flatTransformation));
    });
    return volumeOf(triangles.flat());
  }
  return { all, volume: (entity) => all(entity).reduce((sum, each) => sum + volumeOfOne(each), 0) };
}

const typesIn = (file) =>
  new Set(
    opened(file)
      .all("IfcShapeRepresentation")
      .map((each) => each.RepresentationType.value),
  );

describe.each([
  ["ifc", "IFC4X3"],
  ["ifc4", "IFC4"],
])("%s", (format, schema) => {
  it.each(SOLIDS)("holds %s as proxies in a default storey", async (_, code, volume) => {
    const file = await fileOf(code, format);
    expect(await faultsIn(file, schema)).toEqual([]);
    expect(opened(file).volume("IfcBuildingElementProxy")).toBeCloseTo(volume, 4);
    expect(opened(file).all("IfcBuildingStorey")).toHaveLength(1);
  });

  it.each([
    ["CUBE:1", ["SweptSolid"]],
    ["SIMPLEX:3", ["Tessellation"]],
    ["STRUCT:(##:3:<CUBE:1, T:1:2, R:<1,2>:1>)", ["SweptSolid", "MappedRepresentation"]],
    ["SPHERE:1:<4,6>", ["SurfaceModel"]],
    ["STRUCT:<POLYLINE:<<0,0,0>,<1,1,1>>, MK:<1,2,3>>", ["Curve3D", "PointCloud"]],
    [
      "STRUCT:<CUBOID:<3,3> - T:<1,2>:<1,1>:(CUBOID:<1,1>), POLYLINE:<<0,0>,<9,1>>, MK:<1,2>>",
      ["SurfaceModel", "Annotation2D"],
    ],
  ])("represents %s as %j", async (code, types) => {
    const file = await fileOf(code, format);
    expect(await faultsIn(file, schema)).toEqual([]);
    expect(typesIn(file)).toEqual(new Set(types));
  });

  it("holds a building that two parsers agree on", async () => {
    const file = await fileOf(HOUSE, format);
    expect(await faultsIn(file, schema)).toEqual([]);
    const { all, volume } = opened(file);
    const entities = [
      "IfcWall",
      "IfcDoor",
      "IfcWindow",
      "IfcOpeningElement",
      "IfcRelFillsElement",
      "IfcSpace",
    ];
    expect(entities.map((entity) => all(entity).length)).toEqual([8, 2, 2, 4, 4, 2]);
    expect(volume("IfcWall")).toBeCloseTo(HOUSE_WALLS, 4);
    const walls = all("IfcElementQuantity").filter(({ Name }) => Name.value === "Qto_WallBaseQuantities");
    const volumes = new Map(
      all("IfcQuantityVolume").map(({ expressID, VolumeValue }) => [expressID, VolumeValue.value]),
    );
    const stated = walls.flatMap(({ Quantities }) => Quantities.map(({ value }) => volumes.get(value) ?? 0));
    expect(stated.reduce((a, b) => a + b)).toBeCloseTo(HOUSE_WALLS, 9);

    const store = await new IfcParser().parseColumnar(bufferOf(file), { disableWorkerScan: true });
    expect(store.schemaVersion).toBe(schema);
    expect(extractLengthUnitScale(store.source, store.entityIndex)).toBe(1);
    const storeys = store.spatialHierarchy.project.children[0].children[0].children;
    expect(
      storeys.map(({ elevation, elements, children }) => [elevation, elements.length, children.length]),
    ).toEqual([
      [0, 6, 1],
      [3, 6, 1],
    ]);
  });
});

it.each([
  ["S:1:-1", 1],
  ["S:<1,2,3>:<2,1,0.5> ~ R:<1,2>:0.5", 1],
  ["T:<1,2>:<500000.1,4649776.4> ~ R:<1,2>:1", 1],
  ["S:3:-2", 2],
])("keeps openings in their walls under %s", async (map, factor) => {
  expect(opened(await fileOf(`(${map}):(${HOUSE})`, "ifc")).volume("IfcWall")).toBeCloseTo(
    factor * HOUSE_WALLS,
    3,
  );
});

it("writes every real with a point", () => {
  expect([1, -0, 1e-7, -2.5e-9, 1e21, 0.25].map(real)).toEqual([
    "1.",
    "0.",
    "1.E-7",
    "-2.5E-9",
    "1.E+21",
    "0.25",
  ]);
});

it("keeps GlobalIds when sizes change, and gives another design others", async () => {
  const idsOf = async (code, name) =>
    (await fileOf(code, "ifc", { name })).toString().match(/(?<=\(')[\w$]{22}(?=')/g);
  const ids = await idsOf(HOUSE, "A");
  expect(await idsOf(HOUSE.replaceAll("<6,4>", "<7,4>"), "A")).toEqual(ids);
  expect((await idsOf(HOUSE, "B")).filter((id) => ids.includes(id))).toEqual([]);
});

it("keeps names as text", async () => {
  const name = quoted(AWKWARD_NAME);
  const file = await fileOf(`MKPART:<'shelf', ${name}, ${name}>:(CUBE:1)`, "ifc", { name: AWKWARD_NAME });
  expect(await faultsIn(file, "IFC4X3")).toEqual([]);
  const { all } = opened(file);
  for (const entity of ["IfcProject", "IfcBuildingElementProxy", "IfcMaterial"])
    expect(all(entity)[0].Name.value).toBe(AWKWARD_NAME);
  put("named.ifc", file);
  expect(elementsOf(await valueOf("LOADIFC:'named.ifc'"))).toMatchObject([
    { kind: "shelf", name: AWKWARD_NAME, material: AWKWARD_NAME },
  ]);
});

describe("LOADIFC", () => {
  it.each([
    ["metres", 1, ""],
    ["millimetres", 1000, ".MILLI."],
  ])("reads a building in %s", async (_, scale, prefix) => {
    const text = (await fileOf(HOUSE, "ifc", { scale })).toString();
    put("house.ifc", text.replace(".LENGTHUNIT.,$", `.LENGTHUNIT.,${prefix || "$"}`));
    const building = await valueOf("LOADIFC:'house.ifc'");
    const elements = elementsOf(building);
    const walls = elements.filter(({ kind, material }) => kind === "wall" && material === "brick");
    expect(walls.reduce((sum, { quantities }) => sum + quantities.volume, 0)).toBeCloseTo(HOUSE_WALLS, 4);
    expect(storeysOf(elements).map(({ elevation }) => elevation)).toEqual(near([0, 3]));
    expect(box(building)).toEqual({ min: near([-0.1, -0.1, 0], 5), max: near([6.1, 4.1, 6], 5) });
    // Below the sills, only the door is missing from the walls.
    const low = await valueOf("LOADIFC:'house.ifc' & T:<1,2>:<-1,-1>:(CUBOID:<9,9,0.5>)");
    const left = elementsOf(low).filter(({ kind }) => kind === "wall");
    expect(left.reduce((sum, { quantities }) => sum + quantities.volume, 0)).toBeCloseTo(19 * 0.2 * 0.5, 4);
  });

  it.each(SOLIDS)("reads %s as solids", async (_, code, volume) => {
    put("solid.ifc", await fileOf(code, "ifc"));
    expect(measure(await valueOf("UNION:<LOADIFC:'solid.ifc'>"))).toBeCloseTo(volume, 4);
  });

  it("refuses a file that is cut off, or is no IFC", async () => {
    put("cut.ifc", (await fileOf("CUBE:1", "ifc")).subarray(0, 900));
    put("other.ifc", "solid cube");
    await expect(valueOf("LOADIFC:'cut.ifc'")).rejects.toThrow(/cut.ifc: the file is cut off/);
    await expect(valueOf("LOADIFC:'other.ifc'")).rejects.toThrow(/expected an IFC file/);
  });
});
