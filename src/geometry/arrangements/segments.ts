import { checkLimit } from "../../fl/limits.ts";
import type { Complex } from "../convex/complex.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { isNatural } from "../lar/convert.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { expandBox, extentAt } from "../spatial/aabb.ts";
import { type LeafInstance, leafInstances } from "./leaf-instances.ts";
import type { Wireframe } from "./wireframe.ts";

/** A leaf's edges, each with its signed multiplicity in the boundaries of the leaf's cells. */
export interface LeafEdges {
  readonly points: ArrayLike<number>;
  readonly rn: number;
  readonly ends: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
  /** Whether edge k runs from point k to the next, once around a convex polygon. */
  readonly isConvex?: boolean;
}

/** One instance of a leaf. It has the edges from `first` up to `end`. */
export interface EdgeRange {
  readonly operand: number;
  readonly first: number;
  readonly end: number;
  readonly isConvex: boolean;
}

/** The edges of some shapes of the plane, relative to `origin`, with a chain for each shape. */
export interface Segments {
  readonly wireframe: Wireframe;
  /** The signed multiplicity of each edge in its shape's chain. */
  readonly weights: Float64Array;
  readonly ranges: readonly EdgeRange[];
  /** The bounding box of each range. */
  readonly boxes: Float64Array;
  readonly origin: Float64Array;
  readonly tolerance: number;
}

/** The chain of a solid runs counter-clockwise around each of its cells. That of a curve has each edge once. */
export function segmentsOf(shapes: readonly Hpc[], edgesOf = leafEdges): Segments {
  const instances = leafInstances(shapes, 1, edgesOf, ({ weights }) => weights.length).filter(
    ({ map }) => map.n > 1,
  );
  const sum = (size: (edges: LeafEdges) => number): number =>
    instances.reduce((total, { leaf }) => total + size(leaf), 0);
  const points = new Float64Array(3 * sum((edges) => edges.points.length / edges.rn));
  const boxes = new Float64Array(6 * instances.length);
  place(instances, [0, 0], points, boxes);

  const whole = new Float64Array(6);
  const own = new Float64Array(6);
  // A huge operand, such as a box that stands for a half-plane, must not coarsen the tolerance of a small one.
  let size = instances.length > 0 ? Infinity : 0;
  instances.forEach(({ operand }, at) => {
    expandBox(whole, 0, boxes, at, at === 0);
    expandBox(own, 0, boxes, at, instances[at - 1]?.operand !== operand);
    if (instances[at + 1]?.operand !== operand) size = Math.min(size, extentAt(own, 0));
  });
  const origin = localOrigin([whole[0], whole[1]], extentAt(whole, 0));
  if (origin[0] !== 0 || origin[1] !== 0) place(instances, origin, points, boxes);

  const weights = new Float64Array(sum((edges) => edges.weights.length));
  const ends = new Int32Array(2 * weights.length);
  const ranges: EdgeRange[] = [];
  let [edge, firstPoint] = [0, 0];
  for (const { operand, dim, leaf, map } of instances) {
    const { linear } = map;
    const sign = dim < shapes[operand].dim ? 0 : Math.sign(linear[0] * linear[3] - linear[1] * linear[2]);
    const count = leaf.weights.length;
    for (let at = 0; at < count; at++) weights[edge + at] = sign * leaf.weights[at];
    for (let at = 0; at < 2 * count; at++) ends[2 * edge + at] = firstPoint + leaf.ends[at];
    ranges.push({ operand, first: edge, end: (edge += count), isConvex: leaf.isConvex === true });
    firstPoint += leaf.points.length / leaf.rn;
  }
  const chains = new MatrixBuilder(weights.length, weights.length, shapes.length);
  for (const { operand, first, end } of ranges) {
    while (chains.columns < operand) chains.endColumn();
    for (let at = first; at < end; at++) chains.add(at, weights[at]);
  }
  while (chains.columns < shapes.length) chains.endColumn();
  const wireframe = { points, ends, chains: chains.build() };
  return {
    wireframe,
    weights,
    ranges,
    boxes,
    origin,
    tolerance: flushTolerance(size, maxAbsCoordinate(whole)),
  };
}

/** Writes the transformed points and the bounding box of each instance. */
function place(
  instances: readonly LeafInstance<LeafEdges>[],
  origin: ArrayLike<number>,
  points: Float64Array,
  boxes: Float64Array,
): void {
  for (let copy = 0, at = 0; copy < instances.length; copy++) {
    const { leaf, map } = instances[copy];
    const { points: own, rn } = leaf;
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
