// Copies of a part along edges. Each edge is divided by itself, so that parts keep clear of corners, unless it is one
// of the short segments of a curve, which is divided by its whole length.
import { checkLimit } from "../../fl/limits.ts";
import { ArcLength } from "../../geometry/curves/arc-length.ts";
import { chainsOf, type Curve } from "../../geometry/curves/chains.ts";
import { Frame } from "../../geometry/frames/frame.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { gather } from "../../geometry/hpc/walk.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { cross, dot, length, minus, type Vector, vectorOf } from "../../geometry/maths/vector.ts";
import { segmentsOfChain } from "../plan/chains.ts";

/** The cosine of the least turn that is a corner, and not a step of a curve: just over 30°. */
const CORNER = Math.cos(Math.PI / 6) - 1e-9;
/** The share of the spacing that rounding may take from a length. */
const SLACK = 1e-9;

const edgeBetween = (...points: Vector[]): Curve => ({ points, isClosed: false, rn: 3 });

/** The stretches of a chain between its corners. */
function smoothRuns(chain: Curve): Curve[] {
  const table = new ArcLength(chain);
  const count = table.path.length - 1;
  const corners = upTo(count).filter(
    (at) =>
      (at === 0 && !chain.isClosed) ||
      dot(table.directionOf((at + count - 1) % count), table.directionOf(at)) < CORNER,
  );
  if (corners.length === 0) return [chain];
  return corners.map((from, at) => {
    const to = corners[at + 1] ?? corners[0] + count;
    return {
      ...chain,
      isClosed: false,
      points: upTo(to - from + 1).map((step) => chain.points[(from + step) % chain.points.length]),
    };
  });
}

/** Whether a run's segments are too short to be divided one by one: any of a bent run, or all of a straight one. */
function isCurve(run: Curve, spacing: number): boolean {
  const table = new ArcLength(run);
  const segments = upTo(table.path.length - 1);
  const isShort = (at: number): boolean => table.lengths[at + 1] - table.lengths[at] < spacing * (1 - SLACK);
  const isBent = length(minus(table.path.at(-1)!, table.path[0])) < table.total * (1 - SLACK);
  return segments.length > 1 && (isBent ? segments.some(isShort) : segments.every(isShort));
}

function runsOf(edges: Hpc, spacing: number): Curve[] {
  const isInSpace = edges.rn > 2 && edges.dim === 1;
  const runs = edges.dim === 1 && (isInSpace || spacing > 0) ? chainsOf(edges).flatMap(smoothRuns) : [];
  if (!isInSpace && !runs.some((run) => isCurve(run, spacing)))
    return segmentsOfChain(edges).map(([from, to]) => edgeBetween(vectorOf(from), vectorOf(to)));
  return runs.flatMap((run) => {
    const { path } = new ArcLength(run);
    return isCurve(run, spacing) ? run : path.slice(1).map((to, at) => edgeBetween(path[at], to));
  });
}

/** With x along a unit direction, and y level and to its left. */
function frameAlong(origin: Vector, x: Vector): Frame {
  const level = Math.hypot(x[0], x[1]);
  const y: Vector =
    level < 1e-12 ? [0, 1, 0] : x[2] === 0 ? [-x[1], x[0], 0] : [-x[1] / level, x[0] / level, 0];
  return new Frame(origin, x, y, x[2] === 0 ? [0, 0, 1] : cross(x, y));
}

/**
 * Copies of a part in the middle of each edge or curve, or of its equal stretches of at least `spacing`,
 * with x along it and y to its left. `partFor` is told the length of the stretch.
 */
export function alongEdges(edges: Hpc, spacing: number, partFor: (length: number) => Hpc): Hpc {
  const made = new Map<string, Hpc>();
  let total = 0;
  const copies = runsOf(edges, spacing).flatMap((run) => {
    const table = new ArcLength(run);
    const count = spacing === 0 ? 1 : Math.max(1, Math.floor(table.total / spacing + SLACK));
    checkLimit("parts", (total += count));
    const key = (table.total / count).toPrecision(12);
    if (!made.has(key)) made.set(key, partFor(table.total / count));
    return upTo(count).map((at) => {
      const station = table.at((at + 0.5) / count);
      return made.get(key)!.placed(frameAlong(station.point, table.tangentAt(station)).map);
    });
  });
  return gather(copies, 3);
}
