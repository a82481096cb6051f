import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { isNatural } from "../lar/convert.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { expandBox, extentAt } from "../spatial/aabb.ts";
import { type LeafInstance, leafInstances } from "./leaf-instances.ts";
import type { Wireframe } from "./wireframe.ts";

/** A leaf's edges, and how often its cells run along each. */
export interface LeafEdges {
  readonly points: ArrayLike<number>;
  readonly rn: number;
  readonly ends: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  /** Whether edge k runs from point k to the next, once around a convex polygon. */
  readonly isConvex?: boolean;
}

/** One copy of a leaf. It has the edges from `first` up to `end`. */
export interface EdgeRange {
  readonly operand: number;
  readonly first: number;
  readonly end: number;
  readonly isConvex: boolean;
}

/** The edges of some shapes of the plane, about `origin`, with a chain for each shape. */
export interface Segments {
  readonly wireframe: Wireframe;
  /** How often its shape's chain runs along each edge. */
  readonly weights: Float64Array;
  readonly figures: readonly EdgeRange[];
  /** Those of the figures. */
  readonly boxes: Float64Array;
  readonly origin: Float64Array;
  readonly tolerance: number;
}

/** The chain of a solid runs counter-clockwise around each of its cells. That of a curve has each edge once. */
export function segmentsOf(shapes: readonly Hpc[], draw = leafEdges): Segments {
  const copies = leafInstances(shapes, 1, draw, ({ weights }) => weights.length).filter(
    ({ map }) => map.n > 1,
  );
  const sum = (size: (strokes: LeafEdges) => number): number =>
    copies.reduce((total, { pattern }) => total + size(pattern), 0);
  const points = new Float64Array(3 * sum((strokes) => strokes.points.length / strokes.rn));
  const boxes = new Float64Array(6 * copies.length);
  place(copies, [0, 0], points, boxes);

  const whole = new Float64Array(6);
  const own = new Float64Array(6);
  // A huge operand, such as a box that stands for a half-plane, must not blur a small one.
  let size = copies.length > 0 ? Infinity : 0;
  copies.forEach(({ operand }, at) => {
    expandBox(whole, 0, boxes, at, at === 0);
    expandBox(own, 0, boxes, at, copies[at - 1]?.operand !== operand);
    if (copies[at + 1]?.operand !== operand) size = Math.min(size, extentAt(own, 0));
  });
  const origin = localOrigin([whole[0], whole[1]], extentAt(whole, 0));
  if (origin[0] !== 0 || origin[1] !== 0) place(copies, origin, points, boxes);

  const weights = new Float64Array(sum((strokes) => strokes.weights.length));
  const ends = new Int32Array(2 * weights.length);
  const figures: EdgeRange[] = [];
  let [edge, firstPoint] = [0, 0];
  for (const { operand, dim, pattern, map } of copies) {
    const { linear } = map;
    const sign = dim < shapes[operand].dim ? 0 : Math.sign(linear[0] * linear[3] - linear[1] * linear[2]);
    const count = pattern.weights.length;
    for (let at = 0; at < count; at++) weights[edge + at] = sign * pattern.weights[at];
    for (let at = 0; at < 2 * count; at++) ends[2 * edge + at] = firstPoint + pattern.ends[at];
    figures.push({ operand, first: edge, end: (edge += count), isConvex: pattern.isConvex === true });
    firstPoint += pattern.points.length / pattern.rn;
  }
  const chains = new MatrixBuilder(weights.length, weights.length, shapes.length);
  for (const { operand, first, end } of figures) {
    while (chains.columns < operand) chains.endColumn();
    for (let at = first; at < end; at++) chains.add(at, weights[at]);
  }
  while (chains.columns < shapes.length) chains.endColumn();
  const wireframe = { points, ends, chains: chains.build() };
  return {
    wireframe,
    weights,
    figures,
    boxes,
    origin,
    tolerance: flushTolerance(size, maxAbsCoordinate(whole)),
  };
}

/** Writes the points and the box of each copy. */
function place(
  copies: readonly LeafInstance<LeafEdges>[],
  origin: ArrayLike<number>,
  points: Float64Array,
  boxes: Float64Array,
): void {
  for (let copy = 0, at = 0; copy < copies.length; copy++) {
    const { pattern, map } = copies[copy];
    const { points: own, rn } = pattern;
    const { linear, shift } = map;
    const box = 6 * copy;
    boxes[box] = boxes[box + 1] = Infinity;
    boxes[box + 3] = boxes[box + 4] = -Infinity;
    for (let k = 0; k < own.length; k += rn, at += 3) {
      const v = rn > 1 ? own[k + 1] : 0;
      const x = (points[at] = linear[0] * own[k] + linear[1] * v + (shift[0] - origin[0]));
      const y = (points[at + 1] = linear[2] * own[k] + linear[3] * v + (shift[1] - origin[1]));
      boxes[box] = Math.min(boxes[box], x);
      boxes[box + 1] = Math.min(boxes[box + 1], y);
      boxes[box + 3] = Math.max(boxes[box + 3], x);
      boxes[box + 4] = Math.max(boxes[box + 4], y);
    }
  }
}

/** Every edge of every cell. */
export function leafEdges(complex: Complex): LeafEdges {
  const { points, rn } = complex;
  if (complex.dim === 2 && isNatural(complex)) {
    const [edges, faces] = complex.lar().boundaries;
    const weights = new Float64Array(edges.columns);
    faces.indices.forEach((edge, at) => (weights[edge] += faces.values[at] * edges.values[2 * edge + 1]));
    return { points, rn, ends: edges.indices, weights };
  }
  const cells = complex.cellVertices();
  checkLimit("cells", cells.length * (2 * complex.dim - 1));
  if (complex.dim === 1) return { points, rn, ends: cells.flat(), weights: cells.map(() => 1) };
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
  return { points, rn, ends, weights };
}
