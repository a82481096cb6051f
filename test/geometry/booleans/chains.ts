// Chains of Booleans of curved, twisted and mapped solids that almost coincide, checked against manifold-3d.
import { ok } from "node:assert";
import fc from "fast-check";
import Module, { type Manifold, type Mat4 } from "manifold-3d";
import { ROTN, T } from "../../../nodes/library.ts";
import { collectWarnings } from "../../../src/fl/warnings.ts";
import { memorySource } from "../../../src/formats/io/bytes.ts";
import { readStl, writeStl } from "../../../src/formats/mesh/stl.ts";
import { difference, intersection, union } from "../../../src/geometry/booleans/boolean.ts";
import type { Hpc } from "../../../src/geometry/hpc/hpc.ts";
import { measure } from "../../../src/geometry/hpc/measure.ts";
import { flatten, occurrences } from "../../../src/geometry/hpc/walk.ts";
import { evaluate } from "../../../src/index.ts";
import { drawnVolume, expectNear, soundLar } from "./checks.ts";

const wasm = await Module();
wasm.setup();

const SOLIDS = [
  "BALL:1:<4,8>",
  "BALL:1:<8,16>",
  "T:3:-1:(CYLINDER:<1,2>:16)",
  "T:3:-1:(CONE:<1,2>:12)",
  "T:<1,2,3>:<-1,-1,-1>:(CUBE:2)",
  "SOLIDIFY:(TORUS:<0.5,1>:<12,8>)",
  "EXTRUSION:(PI/2):4:(T:<1,2>:<-0.5,-0.5>:(SQUARE:1))",
  "S:<1,2>:<0.4,0.4>:(EXTRUSION:(PI/3):3:(STAR:4))",
  "MAP:[S1 * COS ~ S2, S1 * SIN ~ S2, S3]:(T:1:0.5:(QUOTE:<0.5>) * INTERVALS:(1.5 * PI):9 * QUOTE:<1>)",
  "MAP:[S1, S2, S3 + K:0.2 * (SIN ~ (K:3 * S1)) * (COS ~ (K:2 * S2))]:(INTERVALS:1:3 * INTERVALS:1:3 * QUOTE:<0.5>)",
];

/** The peer reads float32, so each vertex is then moved to the float64 that it stands for, and its tolerance is reset. */
function peerOf(shape: Hpc): Manifold {
  const [{ complex }] = flatten(union([shape]));
  const { points } = complex;
  const vertProperties = Float32Array.from(points);
  const places = new Map<string, number>();
  for (let at = 0; at < points.length; at += 3) places.set(vertProperties.subarray(at, at + 3).join(), at);
  const mesh = new wasm.Mesh({ numProp: 3, vertProperties, triVerts: complex.outline().triangles.slice() });
  const solid = new wasm.Manifold(mesh)
    .warp((vertex) => {
      const at = places.get(vertex.join())!;
      for (let axis = 0; axis < 3; axis++) vertex[axis] = points[at + axis];
    })
    .setTolerance(0);
  // The operand's own cells give its measure without any Boolean.
  expectNear(solid.volume(), measure(shape), 1e-12);
  return solid;
}

const shapes = (await Promise.all(SOLIDS.map((code) => evaluate(code)))) as Hpc[];
const peers = shapes.map(peerOf);

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const oneOf = <T>(...items: T[]) => fc.noBias(fc.constantFrom(...items));
const triple = <T>(item: fc.Arbitrary<T>) => fc.tuple(item, item, item);

const operand = fc.record({
  /** Most operands are the chain's own solid, so that their surfaces almost coincide everywhere. */
  other: fc.noBias(fc.option(whole(0, SOLIDS.length - 1), { freq: 2 })),
  twelfths: oneOf(0, 0, 0, 1, 3, 3, 6),
  halves: oneOf([0, 0, 0], [0, 0, 0], [0, 0, 0], [1, 0, 0], [0, 0, 1], [1, 1, -1]),
  axis: triple(whole(-2, 2)),
  tilt: whole(-9, 9),
  gap: triple(oneOf(0, 0, 1, -1, 2, -5, 7)),
  /** Added to the chain's own exponent. */
  finer: oneOf(0, 0, 0, 1, -1),
  operation: oneOf("union", "union", "difference", "difference", "intersection"),
  throughStl: oneOf(false, false, false, false, false, false, false, true),
});

export const nearChain = fc.record({
  solid: whole(0, SOLIDS.length - 1),
  exponent: whole(3, 12),
  operands: fc.noBias(fc.array(operand, { minLength: 3, maxLength: 5 })),
});

type Chain = typeof nearChain extends fc.Arbitrary<infer T> ? T : never;

function throughStl(shape: Hpc): Hpc {
  const pieces = [...writeStl(shape, { name: "part" })].map((piece) => Buffer.from(piece));
  return readStl(memorySource(Buffer.concat(pieces)));
}

/** Every step must give a closed mesh, and the last one cells too, with the volume that the peer finds. */
export function checkChain({ solid, exponent, operands }: Chain): void {
  const made: Manifold[] = [];
  const own = (peer: Manifold) => (made.push(peer), peer);
  let [ours, theirs, tolerance]: [Hpc?, Manifold?, number?] = [undefined, undefined, 1e-8];
  const warnings = new Set<string>();
  try {
    for (const each of operands) {
      const small = 10 ** -Math.min(Math.max(exponent + each.finer, 3), 12);
      const axis = each.axis.some(Boolean) ? each.axis : [0, 0, 1];
      const shift = each.halves.map((count, at) => count / 2 + small * each.gap[at]);
      const place = (shape: Hpc): Hpc =>
        T([1, 2, 3])(shift)(
          ROTN([small * each.tilt, axis])(ROTN([(each.twelfths * Math.PI) / 6, [0, 0, 1]])(shape)),
        );
      const [{ map }] = occurrences(place(shapes[0]));
      const matrix = [0, 1, 2].flatMap((column) =>
        [0, 3, 6].map((row) => map.linear[row + column]).concat(0),
      );
      const shape = place(shapes[each.other ?? solid]);
      const peer = own(peers[each.other ?? solid].transform([...matrix, ...map.shift, 1] as Mat4));
      // What float32 cannot hold has no inside left to read.
      if (ours && each.throughStl && measure(ours) > 1e-2) {
        const written = ours;
        ours = collectWarnings(warnings, () => throughStl(written));
        tolerance = 2e-5;
      }
      ours = ours ? { union, difference, intersection }[each.operation]([ours, shape]) : union([shape]);
      theirs = theirs ? own(wasm.Manifold[each.operation](theirs, peer)) : peer;
      expectNear(drawnVolume(ours), measure(ours), 1e-12);
      expectNear(measure(ours), theirs.volume(), tolerance);
    }
    soundLar(ours!, tolerance / 10);
    ok(![...warnings].some((text) => text.includes("could not")), [...warnings].join());
  } finally {
    for (const peer of made) peer.delete();
  }
}
