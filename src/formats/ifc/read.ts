// IFC 2x3, 4 and 4.3 through web-ifc, which turns every kind of solid into triangles.
import type { IfcAPI, PlacedGeometry } from "web-ifc";
import { PlasmError } from "../../fl/error.ts";
import { onDemand } from "../../fl/on-demand.ts";
import { plural } from "../../fl/show.ts";
import type { Value } from "../../fl/value.ts";
import { warn } from "../../fl/warnings.ts";
import { type Affine, identity, isInvertible } from "../../geometry/maths/affine.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { PartWarnings } from "../mesh/part-warnings.ts";
import { shapeOfTriangles } from "../mesh/solids.ts";
import { kindOfEntity } from "./classes.ts";
import { correct } from "./corrections.ts";
import { ElementData } from "./element-data.ts";
import { checkStructure } from "./validate.ts";

async function newApi(): Promise<IfcAPI> {
  const { IfcAPI, LogLevel } = await import("web-ifc");
  const api = new IfcAPI();
  // Under Node it finds its WebAssembly beside itself; in a page only the bundler knows where that went.
  const url = globalThis.process?.versions?.node ? undefined : (await import("./wasm-url.ts")).default;
  await api.Init(url ? () => url : undefined, true);
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  return api;
}

let loadedApi = onDemand(newApi);

/** It may throw `Pending`. */
export function readIfc(text: string): Hpc {
  const api = loadedApi();
  if (!text.slice(0, 4096).includes("ISO-10303-21"))
    throw new PlasmError("expected an IFC file, which starts with ISO-10303-21. Unpack an .ifczip first");
  if (!text.includes("END-ISO-10303-21"))
    throw new PlasmError("the file is cut off: it does not end with END-ISO-10303-21");
  const schema = /FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'/i.exec(text)?.[1] ?? "not named";
  if (!/^IFC(2X3|4)/i.test(schema))
    throw new PlasmError(`expected IFC 2x3, 4 or 4.3, but its schema is ${schema}`);
  checkStructure(text);
  try {
    const model = api.OpenModel(new TextEncoder().encode(text.trimStart()), { CIRCLE_SEGMENTS: 24 });
    if (model < 0) throw new PlasmError(`its schema, ${schema}, cannot be read`);
    const building = buildingIn(api, model);
    api.CloseModel(model);
    return building;
  } catch (error) {
    // What is thrown through the WebAssembly leaves its memory in no known state.
    loadedApi = onDemand(newApi);
    if (error instanceof PlasmError) throw error;
    throw new PlasmError("the file is damaged: an entity has attributes that its schema does not allow");
  }
}

/** web-ifc gives columns of four, with y up. */
function placementOf({ flatTransformation: matrix }: PlacedGeometry): Affine {
  const rows = [
    [0, 1],
    [2, -1],
    [1, 1],
  ].map(([row, sign]) => [0, 4, 8, 12].map((column) => sign * matrix[column + row] + 0));
  return {
    n: 3,
    linear: Float64Array.from(rows.flatMap((row) => row.slice(0, 3))),
    shift: Float64Array.from(rows, (row) => row[3]),
  };
}

function lifted(shape: Hpc, height: number): Hpc {
  return shape.placed({ ...identity(3), shift: Float64Array.of(0, 0, height) });
}

function buildingIn(api: IfcAPI, model: number): Hpc {
  const data = new ElementData(api, model);
  correct(api, model, data);
  const known = new Map<number, { numbers: string; shape: Hpc }>();

  function itemOf(placed: PlacedGeometry): Hpc {
    const geometry = api.GetGeometry(model, placed.geometryExpressID);
    // Each vertex has a normal after its position.
    const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
    geometry.delete();
    const points = new Float64Array(vertices.length / 2).map((_, at) => vertices[2 * at - (at % 3)]);
    // A mapped item keeps its number when an opening has been cut from one of its copies.
    const numbers = points.join();
    if (known.get(placed.geometryExpressID)?.numbers !== numbers)
      known.set(placed.geometryExpressID, { numbers, shape: shapeOfTriangles(points, indices) });
    const map = placementOf(placed);
    if (!map.shift.every(Number.isFinite) || !isInvertible(map)) return Hpc.empty(3);
    const { x, y, z, w } = placed.color;
    const { shape } = known.get(placed.geometryExpressID)!;
    return shape.placed(map).tagged(new Map(placed.hasColor ? [[KEY.color, [x, y, z, w]]] : []));
  }

  const warnings = new PartWarnings(true);
  const drawn = new Set<number>();
  const byStorey = new Map<number | undefined, Hpc[]>();
  api.StreamAllMeshes(model, ({ expressID: id, geometries }) => {
    const items = warnings.of(
      () => `#${id}, an ${data.entityOf(id)}`,
      () => Array.from({ length: geometries.size() }, (_, at) => itemOf(geometries.get(at))),
    );
    if (items.some((item) => !item.isEmpty)) drawn.add(id);
    const kind = data.objectTypeOf(id) ?? kindOfEntity(data.entityOf(id));
    const labels = { [KEY.kind]: kind, [KEY.name]: data.nameOf(id), [KEY.madeOf]: data.materialOf(id) };
    const properties = new Map<string, Value>();
    for (const [key, label] of Object.entries(labels)) if (label) properties.set(key, label);
    const [storey, element] = [data.storeyOf(id), gather(items, 3).tagged(properties)];
    if (!byStorey.get(storey)?.push(element)) byStorey.set(storey, [element]);
  });
  const storeys = Array.from(byStorey, ([storey, elements]) => {
    const floor = Hpc.group(elements);
    if (storey === undefined) return floor;
    const elevation = data.elevationOf(storey);
    const name = data.nameOf(storey) ?? `Storey at ${elevation}`;
    return lifted(lifted(floor, -elevation).tagged(new Map([[KEY.storey, name]])), elevation);
  });
  const building = gather(storeys, 3);
  if (building.isEmpty) throw new PlasmError("it has no element with a solid or a surface that can be read");
  warnings.report();
  const lost = data.elements().filter((id) => !drawn.has(id) && data.hasBody(id));
  if (lost.length > 0) {
    const [first] = lost;
    warn(
      `the shape of ${plural(lost.length, "element")} cannot be read, such as #${first}, an ${data.entityOf(first)}`,
    );
  }
  return building;
}
