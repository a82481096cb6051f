// From a change of `rows` to buffers that are ready to draw. JSCAD runs a design whole after each change.
import { strictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import jscad from "@jscad/modeling";
import { filter, firstValueFrom } from "rxjs";
import { catalogue } from "../nodes/catalogue.ts";
import { EngineClient } from "../src/engine/client.ts";
import { EngineHost } from "../src/engine/host.ts";
import { graphFromText } from "../src/graph/from-text.ts";
import { parametersOf, resultNode } from "../src/graph/parameters.ts";
import { race, type Row } from "./compare.ts";

type Solid = jscad.geometries.geom3.Geom3;

const { cuboid, cylinder } = jscad.primitives;
const { rotateZ, translate } = jscad.transforms;

const SIZE = 10;

function jscadHall(rows: number, columns: number): Solid[] {
  const fourWays = (parts: Solid[]): Solid[] =>
    [0, 1, 2, 3].flatMap((turns) => rotateZ((turns * Math.PI) / 2, parts));
  const board = cuboid({ size: [1, 1, 0.05], center: [0, 0, 0.875] });
  const tableLeg = cuboid({ size: [0.1, 0.1, 0.89], center: [-0.475, -0.475, 0.445] });
  const seat = cuboid({ size: [0.5, 0.5, 0.04], center: [0, 0, 0.52] });
  const post = cylinder({ radius: 0.03, height: 0.5, segments: 8, center: [0, 0, 0.25] });
  const chair = [seat, ...fourWays([translate([-0.22, -0.22], rotateZ(Math.PI / 8, post))])];
  const setting = [board, ...fourWays([tableLeg]), ...fourWays(translate([-0.8], chair))];
  return Array.from({ length: rows * columns }).flatMap((_, at) =>
    translate([3 * Math.floor(at / rows), 2.5 * (at % rows)], setting),
  );
}

/** Bare triangles: no normals, colours or edges. */
function jscadBuffer(solids: Solid[]): Float32Array {
  const polygons = solids.flatMap((solid) => jscad.geometries.geom3.toPolygons(solid));
  const buffer = new Float32Array(9 * polygons.reduce((sum, { vertices }) => sum + vertices.length - 2, 0));
  let at = 0;
  const put = (vertex: readonly number[]): void => {
    for (let axis = 0; axis < 3; axis++) buffer[at++] = vertex[axis];
  };
  for (const { vertices } of polygons) {
    for (let corner = 2; corner < vertices.length; corner++) {
      put(vertices[0]);
      put(vertices[corner - 1]);
      put(vertices[corner]);
    }
  }
  return buffer;
}

export default async function* refectory(): AsyncIterable<Row> {
  const text = readFileSync(new URL("workloads/refectory.psm", import.meta.url), "utf8");
  const graph = graphFromText(text, "refectory", catalogue);
  const [id, slider] = parametersOf(graph).find(([, node]) => node.label === "rows")!;
  const engine = new EngineClient((receive) => {
    const host = new EngineHost(catalogue, receive);
    return { send: (request) => host.receive(request), terminate: () => {} };
  });
  const setRows = (value: number) => {
    const scene = firstValueFrom(engine.scene$);
    engine.setGraph({ ...graph, nodes: { ...graph.nodes, [id]: { ...slider, value } as typeof slider } });
    return scene;
  };
  engine.setGraph(graph);
  engine.setView({ nodes: [resultNode(graph)!] });
  await firstValueFrom(engine.run$.pipe(filter(({ status }) => status === "ready")));

  // Each round first steps away, untimed, so that the timed step is a real change.
  const tasks = [() => setRows(SIZE - 1), () => setRows(SIZE), () => jscadBuffer(jscadHall(SIZE, SIZE))];
  const [, ours, theirs] = await race(tasks, 60);
  await setRows(SIZE - 1);
  const { batches } = await setRows(SIZE);
  strictEqual(
    batches.reduce((sum, { copies }) => sum + copies, 0),
    jscadHall(SIZE, SIZE).length,
  );
  yield {
    workload: "refectory 10 × 10, from a change of rows",
    peer: "@jscad/modeling",
    ours,
    theirs,
    unit: "ms",
    target: 1 / 20,
  };
}
