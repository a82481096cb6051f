// Booleans above three dimensions: each convex cell is split by the hyperplanes of the cells that overlap it.
// Invariant: each point belongs to the earliest cell that contains it, so the pieces have disjoint interiors.
// They need not meet face to face.
// Cost: a cell that k others overlap can fall into as many as kᵈ pieces, and mostly into a few for each.
import { checkLimit } from "../../fl/limits.ts";
import { placedAt } from "../hpc/placed-at.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import {
  boundingHyperplanes,
  complexOfPolytopes,
  isInFront,
  type Polytope,
  polytopesOf,
  splitPolytope,
} from "../convex/polytope.ts";
import { Hpc } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { pooledPoints } from "../hpc/merge.ts";
import { flatten } from "../hpc/walk.ts";
import { translationBy } from "../maths/affine-maps.ts";
import type { Hyperplane } from "../maths/plane.ts";
import { extentOf } from "../maths/points.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { BoxIndex } from "../spatial/box-index.ts";
import type { Membership, Rule } from "./rules.ts";

interface OperandCell {
  readonly operand: number;
  readonly polytope: Polytope;
  planes?: readonly Hyperplane[];
}

export function booleanNd(shapes: readonly Hpc[], rule: Rule): Hpc {
  const { rn } = shapes.find(({ isEmpty }) => !isEmpty)!;
  const boxes = shapes.flatMap((shape) => box(shape) ?? []);
  const size = boxes.reduce((least, each) => Math.min(least, extentOf(each)), Infinity);
  const tolerance = flushTolerance(size, maxAbsCoordinate(boxes.flatMap(({ min, max }) => [...min, ...max])));
  const origin = localOrigin(boxes[0].min, extentOf(boxes[0]));
  const toLocal = translationBy(Array.from(origin, (x) => -x));
  const leaves = shapes.flatMap((shape, operand) =>
    flatten(shape.placed(toLocal))
      .filter(({ complex }) => complex.dim === rn)
      .map(({ complex }) => ({ operand, complex: ConvexComplex.from(complex.convex()) })),
  );
  const cells = leaves.flatMap(({ operand, complex }) =>
    polytopesOf(complex).map((polytope): OperandCell => ({ operand, polytope })),
  );
  const { points, firsts } = pooledPoints(
    leaves.map(({ complex }) => complex),
    rn,
  );
  const corners = leaves.flatMap(({ complex }, leaf) =>
    complex.cells.map((cell) => cell.map((vertex) => firsts[leaf] + vertex)),
  );
  const index = new BoxIndex({ points, rn }, cells.length, (cell) => corners[cell], 0);

  const result: Polytope[] = [];
  let overlaps = 0;
  cells.forEach((cell, number) => {
    // Nothing of a subtracted operand is kept, and an intersection lies wholly in the cells of the first.
    if (
      cell.operand > 0 &&
      verdictOf(rule, { count: 1, first: false }, shapes.length - cell.operand - 1, shapes.length) === false
    )
      return;
    const near = index.near(corners[number]).sort((a, b) => a - b);
    checkLimit("overlaps", (overlaps += near.length));
    const overlapping = (numbers: number[]): OperandCell[] =>
      numbers.map((other) => cells[other]).filter((other) => !areSeparated(cell, other, tolerance));
    const earlier = overlapping(near.filter((other) => other < number));
    const later = overlapping(near.filter((other) => cells[other].operand > cell.operand));
    const own = partition([cell.polytope], earlier, tolerance).outside;
    for (const piece of keptPieces(own, cell.operand, later, rule, shapes.length, tolerance))
      result.push(piece);
    checkLimit("cells", result.length);
  });
  return result.length === 0 ? Hpc.empty(rn) : placedAt(complexOfPolytopes(result, rn), origin);
}

/** Whether a point is in the result, if that is the same however many of `untested` more operands contain it. */
function verdictOf(
  rule: Rule,
  { count, first }: Membership,
  untested: number,
  operands: number,
): boolean | undefined {
  const verdict = rule.holds({ count, first }, operands);
  for (let more = 1; more <= untested; more++)
    if (rule.holds({ count: count + more, first }, operands) !== verdict) return undefined;
  return verdict;
}

/** The parts that are in the result, of pieces that lie in one operand and in no earlier one. */
function keptPieces(
  pieces: Polytope[],
  operand: number,
  later: readonly OperandCell[],
  rule: Rule,
  operands: number,
  tolerance: number,
): Polytope[] {
  const others = [...new Set(later.map((cell) => cell.operand))];
  const kept: Polytope[][] = [];
  const pending = [{ pieces, count: 1, tested: 0 }];
  for (let task = pending.pop(); task; task = pending.pop()) {
    const { count, tested } = task;
    if (task.pieces.length === 0) continue;
    const verdict = verdictOf(rule, { count, first: operand === 0 }, others.length - tested, operands);
    if (verdict) kept.push(task.pieces);
    if (verdict !== undefined) continue;
    const tools = later.filter((cell) => cell.operand === others[tested]);
    const { inside, outside } = partition(task.pieces, tools, tolerance);
    pending.push(
      { pieces: inside, count: count + 1, tested: tested + 1 },
      { pieces: outside, count, tested: tested + 1 },
    );
  }
  return kept.flat();
}

function planesOf(cell: OperandCell): readonly Hyperplane[] {
  return (cell.planes ??= boundingHyperplanes(cell.polytope));
}

/** Whether a facet of one has the other wholly in front of it. Cells may be disjoint even if none does. */
function areSeparated(a: OperandCell, b: OperandCell, tolerance: number): boolean {
  return (
    planesOf(a).some((plane) => isInFront(b.polytope, plane, tolerance)) ||
    planesOf(b).some((plane) => isInFront(a.polytope, plane, tolerance))
  );
}

/** Splits pieces into the parts inside some tool and those outside all. A piece that a tool misses stays whole. */
function partition(
  pieces: Polytope[],
  tools: readonly OperandCell[],
  tolerance: number,
): { inside: Polytope[]; outside: Polytope[] } {
  const inside: Polytope[] = [];
  let outside = pieces;
  for (const tool of tools) {
    const planes = planesOf(tool);
    outside = outside.flatMap((piece) => {
      if (planes.some((plane) => isInFront(piece, plane, tolerance))) return [piece];
      const cutOff: Polytope[] = [];
      let rest = piece;
      for (const plane of planes) {
        const [front, back] = splitPolytope(rest, plane, tolerance);
        if (!back) return [piece];
        if (front) cutOff.push(front);
        rest = back;
      }
      inside.push(rest);
      return cutOff;
    });
    checkLimit("cells", inside.length + outside.length);
  }
  return { inside, outside };
}
