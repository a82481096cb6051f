// Segments that lie in one face.
import { cross, dot, length, minus, type Vector } from "../../maths/vector.ts";
import { Bvh } from "../../spatial/bvh.ts";

interface Segment {
  readonly from: Vector;
  readonly to: Vector;
}

function straddles(a: Segment, b: Segment, normal: Vector, slack: number): boolean {
  const across = cross(normal, minus(b.to, b.from));
  const [p, q] = [dot(across, minus(a.from, b.from)), dot(across, minus(a.to, b.from))];
  return p * q < 0 && Math.min(Math.abs(p), Math.abs(q)) > slack * length(across);
}

/** A hierarchy over the box around each group. */
export function boxesOf(groups: readonly (readonly Segment[])[], slack: number): Bvh {
  const boxes = new Float64Array(6 * groups.length).map((_, at) => (at % 6 < 3 ? Infinity : -Infinity));
  groups.forEach((segments, at) => {
    for (const { from, to } of segments) {
      for (let k = 0; k < 3; k++) {
        boxes[6 * at + k] = Math.min(boxes[6 * at + k], from[k] - slack, to[k] - slack);
        boxes[6 * at + k + 3] = Math.max(boxes[6 * at + k + 3], from[k] + slack, to[k] + slack);
      }
    }
  });
  return new Bvh(boxes);
}

/** The pairs that cross by more than `slack`. */
export function crossingPairs<T extends Segment>(
  segments: readonly T[],
  normal: Vector,
  slack: number,
): [T, T][] {
  const pairs: [T, T][] = [];
  boxesOf(
    segments.map((segment) => [segment]),
    slack,
  ).visitPairs((i, j) => {
    const [a, b] = [segments[i], segments[j]];
    if (straddles(a, b, normal, slack) && straddles(b, a, normal, slack)) pairs.push([a, b]);
  });
  return pairs;
}
