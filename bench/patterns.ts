// An implicit solid beside manifold-3d's, and Voronoi cells, pipes and rays at ten times their usual number. All from text.
import { ok } from "node:assert";
import Module from "manifold-3d";
import * as built from "plasmflow";
import type { Hpc } from "../src/geometry/hpc/hpc.ts";
import { race, type Row } from "./compare.ts";

const SIDE = 4 * Math.PI;
const CELLS = 80;
const GYROID = `DEF gyroid (x,y,z) = SIN:x * COS:y + SIN:y * COS:z + SIN:z * COS:x;
  ISOSOLID:<<<0,0,0>,<4*PI,4*PI,4*PI>>, 4*PI/${CELLS}>:gyroid`;

/** The triangles and edges that the viewport would draw. */
async function drawn(text: string): Promise<Hpc> {
  const shape = (await built.evaluate(text)) as unknown as Hpc;
  ok(shape.form.kind === "leaf" && shape.form.complex.outline().triangles.length > 0);
  return shape;
}

const GROWING: [title: string, usual: number, text: string][] = [
  [
    "Voronoi cells of a plate with a hole",
    1000,
    `DEF plate = SQUARE:10 - T:<1,2>:<5,5>:(CIRCLE:2:<32,1>);
    SUM:(AA:MEASURE:(VORONOI:plate:(SCATTER:<count,1>:plate)))`,
  ],
  [
    "Voronoi cells of a concave solid",
    300,
    "DEF solid = CUBE:3 - CUBE:2; SUM:(AA:MEASURE:(VORONOI:solid:(SCATTER:<count,1>:solid)))",
  ],
  // A grid of n × 9 × 1 cubes has 48 n + 28 edges.
  ["pipes of a lattice", 508, "VOLUME:(PIPE:<0.05,8>:(@1:(CUBOIDGRID:<ROUND:((count - 28) / 48), 9, 1>)))"],
  [
    "rays at 400 balls",
    20_000,
    `DEF balls = ARRAYGRID:<<20,20>,<3,3>>:(SPHERE:1:<16,32>);
    DEF rays = DISTR:<SCATTER:<count,1>:(T:3:5:(SQUARE:60)), <0.3,0.2,-1>>;
    SUM:(AA:LEN:(AA:(RAYHIT:balls):rays))`,
  ],
];

export default async function* patterns(): AsyncIterable<Row> {
  const wasm = await Module();
  wasm.setup();
  function peer(): number {
    const solid = wasm.Manifold.levelSet(
      ([x, y, z]) => -(Math.sin(x) * Math.cos(y) + Math.sin(y) * Math.cos(z) + Math.sin(z) * Math.cos(x)),
      { min: [0, 0, 0], max: [SIDE, SIDE, SIDE] },
      SIDE / CELLS,
    );
    solid.getMesh();
    const volume = solid.volume();
    solid.delete();
    return volume;
  }
  const volume = built.MEASURE((await drawn(GYROID)) as never) as number;
  ok(Math.abs(peer() / volume - 1) < 0.02, "the gyroids' volumes differ");
  const [ours, theirs] = await race([() => drawn(GYROID), peer], 7, 8000);
  yield {
    workload: `gyroid on ${CELLS}³ cells, from text to triangles`,
    peer: "manifold-3d",
    ours,
    theirs,
    unit: "ms",
    target: 1.5,
  };

  for (const [title, usual, text] of GROWING) {
    const tasks = [10 * usual, usual].map((count) => () => built.evaluate(`DEF count = ${count}; ${text}`));
    const [more, fewer] = await race(tasks, 5, Infinity);
    yield {
      workload: `${title}, ${10 * usual}`,
      peer: `the same, ${usual}`,
      ours: more,
      theirs: fewer,
      unit: "ms",
      target: 13,
    };
  }
}
