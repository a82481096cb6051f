import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../complex.ts";
import { Hpc } from "../hpc.ts";
import { isNatural } from "../lar/convert.ts";
import { MatrixBuilder } from "../lar/sparse.ts";
import { box } from "../measure.ts";
import type { Box } from "../points.ts";
import { occurrences } from "../walk.ts";
import { farthest, flushTolerance, localOrigin } from "./tolerance.ts";
import type { Wireframe } from "./wireframe.ts";

/** The edges of some shapes of the plane, about `origin`, with a chain for each shape. */
export interface Segments {
  readonly wireframe: Wireframe;
  readonly origin: Float64Array;
  readonly tolerance: number;
}

/** A leaf's edges, and how often its cells run along each. */
interface Strokes {
  readonly ends: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** The chain of a solid runs counter-clockwise around each of its cells. That of a curve has each edge once. */
export function segmentsOf(shapes: readonly Hpc[]): Segments {
  const whole = box(Hpc.group([...shapes, Hpc.empty(2)])) ?? { min: [0, 0], max: [0, 0] };
  const origin = localOrigin(whole.min, extentOf(whole));
  // A huge operand, such as a box that stands for a half-plane, must not blur a small one.
  const size = shapes.reduce((least, shape) => Math.min(least, extentOf(box(shape) ?? whole)), Infinity);
  const far = farthest([...whole.min, ...whole.max]);
  const known = new Map<Complex, Strokes>();
  const points: number[] = [];
  const ends: number[] = [];
  const chains = new MatrixBuilder(0);
  for (const shape of shapes) {
    checkLimit("cells", shape.leafCount);
    for (const { part, map } of shape.rn < 2 ? [] : occurrences(shape)) {
      if (part.form.kind !== "leaf" || part.dim < 1) continue;
      const { complex } = part.form;
      if (!known.has(complex)) known.set(complex, strokesOf(complex));
      const strokes = known.get(complex)!;
      const { rn, points: own } = complex;
      checkLimit("cells", chains.rows + strokes.weights.length);
      const [a, b, c, d] = map.linear;
      const [x, y] = [map.shift[0] - origin[0], map.shift[1] - origin[1]];
      const first = points.length / 3;
      for (let k = 0; k < own.length; k += rn) {
        const [u, v] = [own[k], rn > 1 ? own[k + 1] : 0];
        points.push(a * u + b * v + x, c * u + d * v + y, 0);
      }
      const sign = part.dim < shape.dim ? 0 : Math.sign(a * d - b * c);
      for (let edge = 0; edge < strokes.weights.length; edge++) {
        ends.push(first + strokes.ends[2 * edge], first + strokes.ends[2 * edge + 1]);
        chains.add(chains.rows++, sign * strokes.weights[edge]);
      }
    }
    chains.endColumn();
  }
  const wireframe = {
    points: Float64Array.from(points),
    ends: Int32Array.from(ends),
    chains: chains.build(),
  };
  return { wireframe, origin, tolerance: flushTolerance(size, far) };
}

export function extentOf({ min, max }: Box): number {
  return Math.max(...max.map((most, axis) => most - min[axis]));
}

function strokesOf(complex: Complex): Strokes {
  if (complex.dim === 2 && isNatural(complex)) {
    const [edges, faces] = complex.lar().boundaries;
    const weights = new Float64Array(edges.columns);
    faces.indices.forEach((edge, at) => (weights[edge] += faces.values[at] * edges.values[2 * edge + 1]));
    return { ends: edges.indices, weights };
  }
  const cells = complex.cellVertices();
  if (complex.dim === 1) return { ends: cells.flat(), weights: cells.map(() => 1) };
  const { points } = complex;
  const ends: number[] = [];
  const weights: number[] = [];
  for (const loop of cells) {
    const [x, y] = [points[2 * loop[0]], points[2 * loop[0] + 1]];
    let area = 0;
    loop.forEach((to, at) => {
      const from = loop.at(at - 1)!;
      area +=
        (points[2 * from] - x) * (points[2 * to + 1] - y) - (points[2 * from + 1] - y) * (points[2 * to] - x);
      ends.push(from, to);
    });
    for (let at = 0; at < loop.length; at++) weights.push(Math.sign(area));
  }
  return { ends, weights };
}
