// A round offset in the plane and a Minkowski sum, from text to triangles, beside manifold-3d, in CPU time.
import { ok } from "node:assert";
import Module from "manifold-3d";
import * as built from "plasmflow";
import type { Hpc } from "../src/geometry/hpc/hpc.ts";
import { cpuTime, race, type Row } from "./compare.ts";

const VERTICES = 2000;
const BANDS = 16;

const TEXTS = {
  offset: `DEF point (t) = (10 + 2 * SIN:(12 * t) + 0.5 * SIN:(67 * t)) SCALARVECTPROD <COS:t, SIN:t>;
    DEF outline = AA:(point ~ (ID * K:(2 * PI / ${VERTICES}))):(0..${VERTICES - 1});
    OFFSET2D:<0.5,'round'>:(AR:<outline, FIRST:outline>)`,
  sum: `DEF bracket = CUBE:3 - CUBE:2 - T:<1,2,3>:<2.2,0.5,-1>:(CUBOID:<0.6,1,5>);
    MINKOWSKISUM:<bracket, JOIN:(SPHERE:0.25:<${BANDS},${2 * BANDS}>)>`,
};

/** The triangles and edges that the viewport would draw. */
function outlines({ form, parts }: Hpc): number {
  return form.kind === "leaf"
    ? form.complex.outline().triangles.length
    : parts.reduce((sum, part) => sum + outlines(part), 0);
}

async function ours(text: string): Promise<number> {
  const shape = await built.evaluate(text);
  ok(outlines(shape as unknown as Hpc) > 0);
  return built.MEASURE(shape) as number;
}

export default async function* offsets(): AsyncIterable<Row> {
  const wasm = await Module();
  wasm.setup();
  const { CrossSection, Manifold } = wasm;
  const made: { delete(): void }[] = [];
  const own = <T extends { delete(): void }>(object: T): T => made[made.push(object) - 1] as T;

  function offset(): number {
    const outline = Array.from({ length: VERTICES }, (_, at): [number, number] => {
      const t = (2 * Math.PI * at) / VERTICES;
      const radius = 10 + 2 * Math.sin(12 * t) + 0.5 * Math.sin(67 * t);
      return [radius * Math.cos(t), radius * Math.sin(t)];
    });
    // 52 segments a turn, as ours has.
    const grown = own(own(new CrossSection([outline])).offset(0.5, "Round", 2, 52));
    ok(wasm.triangulate(grown.toPolygons()).length > 0);
    return grown.area();
  }

  function sum(): number {
    const meridian = Array.from({ length: BANDS + 1 }, (_, band): [number, number] => [
      band % BANDS === 0 ? 0 : 0.25 * Math.sin((band * Math.PI) / BANDS),
      -0.25 * Math.cos((band * Math.PI) / BANDS),
    ]);
    const ball = own(own(new CrossSection(meridian)).revolve(2 * BANDS));
    const slot = own(own(Manifold.cube([0.6, 1, 5])).translate([2.2, 0.5, -1]));
    const bracket = own(Manifold.difference([own(Manifold.cube(3)), own(Manifold.cube(2)), slot]));
    const result = own(bracket.minkowskiSum(ball));
    ok(result.getMesh().triVerts.length > 0);
    return result.volume();
  }

  for (const [workload, text, peer] of [
    [`round offset of ${VERTICES} vertices, to triangles`, TEXTS.offset, offset],
    ["concave solid plus a ball, to triangles", TEXTS.sum, sum],
  ] as const) {
    const theirs = (): number => {
      const measure = peer();
      for (const object of made.splice(0)) object.delete();
      return measure;
    };
    ok(Math.abs((await ours(text)) / theirs() - 1) < 1e-4, `${workload}: the measures differ`);
    const best = await race([() => ours(text), theirs], 20, 3000, 5, cpuTime);
    yield { workload, peer: "manifold-3d", ours: best[0], theirs: best[1], unit: "ms", target: 1.5 };
  }
}
