import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { occurrences, rebuild, vertexCount } from "../hpc/walk.ts";
import { isIdentity } from "../maths/affine.ts";
import { checkVertices, concatenate, pickPoints } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { weld } from "../spatial/weld.ts";
import { ComplexBuilder } from "./builder.ts";
import { larOfConvex } from "./from-convex.ts";
import { Lar } from "./lar.ts";
import { orientCoherently } from "./orient.ts";

/** A leaf whose natural cells are those of a Lar, which it may build only when asked. */
interface Natural extends Complex {
  lar(): Lar;
}

export function isNatural(complex: Complex): complex is Natural {
  return "lar" in complex;
}

const unweldedCache = new WeakMap<Complex, Lar>();
const leafCache = new WeakMap<Complex, Lar>();
const shapeCache = new WeakMap<Hpc, Lar>();

/** The cells of a leaf, unwelded: those that coincide count twice, as they do in its measure. */
export function cellsOf(complex: Complex): Lar {
  if (isNatural(complex)) return complex.lar();
  if (!unweldedCache.has(complex))
    unweldedCache.set(complex, larOfConvex(ConvexComplex.from(complex.convex())));
  return unweldedCache.get(complex)!;
}

export function larOfComplex(complex: Complex): Lar {
  if (isNatural(complex)) return complex.lar();
  if (!leafCache.has(complex)) leafCache.set(complex, welded([cellsOf(complex)]));
  return leafCache.get(complex)!;
}

/** A shape as one complex: vertices that coincide are one, and so are cells with the same boundary. */
export function larOf(shape: Hpc): Lar {
  if (!shapeCache.has(shape)) shapeCache.set(shape, assemble(shape));
  return shapeCache.get(shape)!;
}

/** The same assembly, with convex cells in every leaf. */
export function convexShape(shape: Hpc): Hpc {
  return rebuild(shape, (complex) => Hpc.leaf(ConvexComplex.from(complex.convex())));
}

/** The one complex that a node stands for, if there is one. */
function complexOf({ form }: Hpc): Complex | undefined {
  return form.kind === "leaf" ? form.complex : form.kind === "group" ? form.source : undefined;
}

function assemble(shape: Hpc): Lar {
  if (shape.isEmpty) return Lar.empty(shape.rn);
  checkLimit("cells", shape.cellCount);
  checkVertices(vertexCount(shape), shape.rn);
  const parts: Lar[] = [];
  for (const { part, map } of occurrences(shape, (node) => complexOf(node) !== undefined)) {
    const lar = larOfComplex(complexOf(part)!);
    parts.push(lar.rn === shape.rn && isIdentity(map) ? lar : lar.transformed(map));
  }
  return parts.length === 1 ? parts[0] : welded(parts);
}

export function shortestEdge({ points, rn, boundaries: [edges] }: Lar): number {
  let shortest = Infinity;
  for (let at = 0; at < (edges?.nonzeros ?? 0); at += 2) {
    let length = 0;
    for (let axis = 0; axis < rn; axis++) {
      length = Math.max(
        length,
        Math.abs(points[edges.indices[at] * rn + axis] - points[edges.indices[at + 1] * rn + axis]),
      );
    }
    shortest = Math.min(shortest, length);
  }
  return shortest;
}

/** One complex of several in one space. */
export function welded(parts: readonly Lar[]): Lar {
  const { rn } = parts[0];
  const points = concatenate(parts.map((part) => part.points));
  const shortest = parts.reduce((least, part) => Math.min(least, shortestEdge(part)), Infinity);
  const rounding = 16 * Number.EPSILON * points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // A tiny part of a large model must not collapse.
  const tolerance = Math.min(toleranceFor(points, rn), Math.max(shortest / 4, rounding));
  const leaders = weld(points, rn, tolerance);
  if (parts.length === 1 && leaders.every((leader, vertex) => leader === vertex)) return parts[0];
  const convex = shortest > 2 * tolerance && parts.every((part) => part.traits.convex || part.dim < 2);
  return identified(parts, leaders, convex);
}

/** The parts' cells, with each vertex replaced by its leader. Cells that collapse are dropped. */
export function identified(parts: readonly Lar[], leaders: Int32Array, convex: boolean): Lar {
  const { rn } = parts[0];
  const kept: number[] = [];
  const numbers = new Int32Array(leaders.length);
  leaders.forEach(
    (leader, vertex) => (numbers[vertex] = leader === vertex ? kept.push(vertex) - 1 : numbers[leader]),
  );
  const builder = new ComplexBuilder();
  let first = 0;
  for (const part of parts) builder.add(part.boundaries, numbers.subarray(first, (first += part.count(0))));
  const points = pickPoints(concatenate(parts.map((part) => part.points)), rn, kept);
  const lar = new Lar(rn, points, builder.boundaries(kept.length), undefined, { assembled: true, convex });
  return lar.dim < rn ? orientCoherently(lar, true) : lar;
}
