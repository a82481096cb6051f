import { ConvexComplex } from "../convex/convex-complex.ts";
import { Hpc } from "../hpc/hpc.ts";
import { flatten } from "../hpc/walk.ts";
import { upTo } from "../maths/points.ts";
import { flushTolerance } from "../maths/tolerance.ts";
import type { Rule } from "./rules.ts";

/** A Boolean of sets of intervals, by a sweep over their sorted ends, in O(n log n). */
export function boolean1d(shapes: readonly Hpc[], rule: Rule): Hpc {
  const events: { x: number; operand: number; change: number }[] = [];
  let shortest = Infinity;
  shapes.forEach((shape, operand) => {
    for (const { complex } of shape.isEmpty ? [] : flatten(shape)) {
      for (const [a, b] of complex.dim === 1 ? complex.cellVertices() : []) {
        const [from, to] = [complex.points[a], complex.points[b]];
        events.push(
          { x: Math.min(from, to), operand, change: 1 },
          { x: Math.max(from, to), operand, change: -1 },
        );
        shortest = Math.min(shortest, Math.abs(to - from));
      }
    }
  });
  events.sort((a, b) => a.x - b.x);
  const tolerance = flushTolerance(shortest, Math.max(-events[0].x, events.at(-1)!.x));
  const depths = new Int32Array(shapes.length);
  const ends: number[] = [];
  let count = 0;
  events.forEach(({ x, operand, change }, at) => {
    count += Number(depths[operand] + change > 0) - Number(depths[operand] > 0);
    depths[operand] += change;
    if (at + 1 < events.length && events[at + 1].x - x <= tolerance) return;
    if (rule.holds({ count, first: depths[0] > 0 }, shapes.length) !== (ends.length % 2 === 1)) ends.push(x);
  });
  const cells = upTo(ends.length / 2).map((cell) => [2 * cell, 2 * cell + 1]);
  return Hpc.leaf(new ConvexComplex(1, 1, Float64Array.from(ends), cells));
}
