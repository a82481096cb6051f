import { checkLimit } from "../../fl/limits.ts";
import type { Cell, Complex } from "../convex/complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { mergeParts, pooledPoints } from "../hpc/merge.ts";
import { ascend, flatten, gather, rebuild, withParts } from "../hpc/walk.ts";
import { FaceIndex } from "../hull/face-lattice.ts";
import { type Box, upTo } from "../maths/points.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { weld } from "../spatial/weld.ts";

/** Below this many leaves, copying them out is quicker than finding which can stay shared. */
const FEW_LEAVES = 200;

/** The faces of dimension `k`. One that cells share counts once, even where they belong to different parts. */
export function skeleton(shape: Hpc, k: number): Hpc {
  if (k > shape.dim) return Hpc.empty(shape.rn);
  if (shape.leafCount < FEW_LEAVES) return flatSkeleton(shape, k);
  // From the bottom up, each box is made of those already known.
  ascend(shape, box);
  const shared = ascend<Hpc>(
    shape,
    (node, parts) => (parts.length === 0 ? flatSkeleton(node, k) : withParts(node, parts)),
    ({ parts, rn }) => (parts.length < 2 || haveDisjointBoxes(parts, rn) ? parts : []),
  );
  return gather([shared], shape.rn);
}

function flatSkeleton(shape: Hpc, k: number): Hpc {
  const own = rebuild(shape, (complex) => {
    if (complex.dim < k) return Hpc.empty(complex.rn);
    return Hpc.leaf(complex.dim === k ? complex : complex.skeleton(k));
  });
  checkLimit("cells", own.cellCount);
  const parts = flatten(gather([own], shape.rn));
  const seen = new FaceIndex();
  const distinct = weldedCells(
    parts.map(({ complex }) => complex),
    shape.rn,
  ).map((cells, at) => {
    const { complex, properties } = parts[at];
    const kept = upTo(cells.length).filter((cell) => seen.isNew(cells[cell]));
    return kept.length === 0
      ? []
      : [{ complex: kept.length === cells.length ? complex : complex.select(kept), properties }];
  });
  return mergeParts(distinct.flat(), shape.rn);
}

/** The cells of each complex, with one number for all the vertices that coincide. */
function weldedCells(complexes: readonly Complex[], rn: number): Cell[][] {
  const { points, firsts } = pooledPoints(complexes, rn);
  function within(tolerance: number): Cell[][] {
    const leaders = weld(points, rn, tolerance);
    return complexes.map((complex, at) =>
      complex.cellVertices().map((cell) => cell.map((vertex) => leaders[firsts[at] + vertex])),
    );
  }
  const cells = within(toleranceFor(points, rn));
  // If welding would collapse a cell, the fine detail is intended, and only identical points are welded.
  const collapses = (cell: Cell): boolean =>
    cell.length === 2 ? cell[0] === cell[1] : new Set(cell).size < cell.length;
  return cells.some((list) => list.some(collapses)) ? within(0) : cells;
}

/** Whether no two of the shapes' boxes touch, by sweep and prune. */
function haveDisjointBoxes(shapes: readonly Hpc[], rn: number): boolean {
  const axes = upTo(rn);
  const boxes = shapes.map((shape) => box(shape)!);
  const corners = boxes.flatMap(({ min, max }) =>
    [min, max].flatMap((corner) => axes.map((axis) => corner[axis] ?? 0)),
  );
  const margin = toleranceFor(new Float64Array(corners), rn);
  const before = (a: Box, b: Box, axis: number): boolean => (a.max[axis] ?? 0) + margin < (b.min[axis] ?? 0);
  const distinctCounts = axes.map((axis) => new Set(boxes.map(({ min }) => min[axis])).size);
  const sweep = distinctCounts.indexOf(Math.max(...distinctCounts));
  boxes.sort((a, b) => (a.min[sweep] ?? 0) - (b.min[sweep] ?? 0));
  return boxes.every((a, at) => {
    for (let next = at + 1; next < boxes.length && !before(a, boxes[next], sweep); next++) {
      if (!axes.some((axis) => before(a, boxes[next], axis) || before(boxes[next], a, axis))) return false;
    }
    return true;
  });
}
