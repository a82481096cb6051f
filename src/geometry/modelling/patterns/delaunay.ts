// The Delaunay triangulation of points by their x and y, by Delaunator's sweep. Cost: O(n log n).
import Delaunator from "delaunator";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import type { Cell } from "../../convex/complex.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { showPoint } from "../../curves/chains.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { type PackedPoints, pickPoints, pointAt, upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { weld } from "../../spatial/weld.ts";

/** Triangles that run anticlockwise from above. Points in space keep their heights. */
export function delaunay({ points, rn }: PackedPoints): Hpc {
  const count = points.length / rn || 0;
  checkLimit("cells", 2 * count);
  if (count === 0) return Hpc.empty(2);
  const plan = new Float64Array(2 * count).map((_, at) => points[rn * (at >> 1) + (at & 1)]);
  const tolerance = toleranceFor(plan, 2);
  const leaders = weld(plan, 2, tolerance);
  const kept = upTo(count).filter((at) => leaders[at] === at);
  const isHidden = (at: number): boolean =>
    rn > 2 && Math.abs(points[3 * at + 2] - points[3 * leaders[at] + 2]) > tolerance;
  const hidden = upTo(count).filter(isHidden);
  if (hidden.length > 0)
    warn(
      `left out ${plural(hidden.length, "point")} straight above or below an earlier one, first ${showPoint(pointAt(points, rn, hidden[0]))}`,
    );

  const xy = pickPoints(plan, 2, kept).map((value, at) => value - plan[at & 1]);
  const { triangles } = new Delaunator(xy);
  const cells: Cell[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 2], triangles[at + 1]];
    const [ux, uy] = [xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]];
    const [vx, vy] = [xy[2 * c] - xy[2 * a], xy[2 * c + 1] - xy[2 * a + 1]];
    // Rounding leaves slivers along a straight rim, which would stand as walls in a terrain.
    const size = Math.abs(ux) + Math.abs(uy) + Math.abs(vx) + Math.abs(vy);
    if (ux * vy - uy * vx > tolerance * size) cells.push([kept[a], kept[b], kept[c]]);
  }
  if (cells.length === 0 && count > 2)
    warn("there is no triangle, since the points lie on one line when seen from above");
  return Hpc.leaf(ConvexComplex.compact(2, rn, points, cells));
}
