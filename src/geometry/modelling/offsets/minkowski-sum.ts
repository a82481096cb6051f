// The Minkowski sum by convex decomposition: the sum of two convex cells is the hull of the sums of their corners, and
// the sum distributes over unions. Cost: a hull for each pair of cells, and their union, neighbours first.
import { checkLimit } from "../../../fl/limits.ts";
import { union } from "../../booleans/boolean.ts";
import { inheritedProperties } from "../../booleans/operands.ts";
import { requireSpace } from "../../curves/chains.ts";
import { changeByProperties } from "../../hpc/by-properties.ts";
import { hullOfPoints } from "../../hpc/from-hulls.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { box } from "../../hpc/measure.ts";
import { flatten, gather } from "../../hpc/walk.ts";
import { identity } from "../../maths/affine.ts";
import { translationBy } from "../../maths/affine-maps.ts";
import { pickPoints, upTo } from "../../maths/points.ts";
import { localOrigin } from "../../maths/tolerance.ts";
import { flatRegionOf, inPlaceOf, isFlat } from "../../regions/flat-region.ts";
import { Polyhedron } from "../brep/polyhedron.ts";
import { partBySide } from "../queries/inside.ts";
import { inHalves } from "./in-halves.ts";

/** The corners of a convex cell. */
type Corners = Float64Array;

function cellsOf(shape: Hpc, rn: number): Corners[] {
  checkLimit("cells", shape.cellCount);
  return flatten(shape.placed(identity(rn))).flatMap(({ complex }) => {
    if (complex.dim === 3 && complex.cellCount > 0 && isConvex(Hpc.leaf(complex))) return [complex.points];
    const { points, cells } = complex.convex();
    return cells.map((cell) => pickPoints(points, rn, cell));
  });
}

function isConvex(shape: Hpc): boolean {
  const { points, mesh, sides } = Polyhedron.of(shape);
  return mesh.faceOf.length === 2 * points.length - 4 && sides.every(({ turn }) => turn >= 0);
}

function sumOfCells(a: Corners, b: Corners, rn: number): Hpc {
  const points = new Float64Array((a.length * b.length) / rn);
  for (let i = 0, at = 0; i < a.length; i += rn)
    for (let j = 0; j < b.length; j += rn) for (let k = 0; k < rn; k++) points[at++] = a[i + k] + b[j + k];
  return hullOfPoints({ points, rn });
}

function centreOf(shape: Hpc): number[] {
  const { min, max } = box(shape)!;
  return min.map((low, k) => (low + max[k]) / 2);
}

function sumOf(p: Hpc, q: Hpc, rn: number): Hpc {
  const [first, second] = [p, q].map((shape) => cellsOf(shape, rn));
  const cornersIn = (cells: Corners[]): number => cells.reduce((sum, { length }) => sum + length / rn, 0);
  checkLimit("vertices", cornersIn(first) * cornersIn(second));
  // Each sum overlaps at least those of its own two cells.
  checkLimit("overlaps", first.length * second.length * Math.min(first.length, second.length) ** 2);
  const sums = first.flatMap((a) => second.map((b) => sumOfCells(a, b, rn)));
  const full = sums.filter(({ dim }) => dim === rn);
  const thin = sums.filter(({ dim }) => dim < rn);
  if (full.length === 0) {
    const all = gather(thin, rn);
    if (all.dim !== 2 || !isFlat(all)) return all;
    const region = flatRegionOf(Hpc.group(thin.filter(({ dim }) => dim === 2)));
    return inPlaceOf(region, region.shape);
  }
  const solid = inHalves(full, centreOf, (a, b) => union([a, b]))!;
  // The sum of two parallel cells is flat. It belongs to the result, though it has no measure.
  return thin.length === 0 || p.dim === rn || q.dim === rn
    ? solid
    : gather([solid, ...thin.filter((part) => sticksOut(part, solid))], rn);
}

function sticksOut(part: Hpc, solid: Hpc): boolean {
  return partBySide(solid, part, false).dim === part.dim;
}

/** Every sum of a point of p and a point of q. It has the colours and kinds of p, or else those of q. */
export function minkowskiSum(p: Hpc, q: Hpc): Hpc {
  const rn = Math.max(p.rn, q.rn);
  requireSpace(rn);
  if (p.isEmpty || q.isEmpty) return Hpc.empty(rn);
  // Both are summed near the origin, where their small features keep their digits.
  const centred = (shape: Hpc): [Hpc, number[]] => {
    const { min, max } = box(shape)!;
    const size = Math.max(...max.map((high, k) => high - min[k]));
    const origin = upTo(rn).map((k) => localOrigin(min, size)[k] ?? 0);
    return [shape.placed(translationBy(origin.map((x) => -x))), origin];
  };
  const [tool, toolOrigin] = centred(q);
  const result = changeByProperties(p.placed(identity(rn)), (parts) => {
    if (parts.isEmpty) return parts;
    const [near, origin] = centred(parts);
    return sumOf(near, tool, rn).placed(translationBy(origin.map((x, k) => x + toolOrigin[k])));
  });
  return result.tagged(inheritedProperties([p, q]));
}
