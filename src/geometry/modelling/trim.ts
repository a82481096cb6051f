// Cuts by the xy plane of a frame: the section itself, and what lies below it.
import { intersection } from "../booleans/boolean.ts";
import { section } from "../booleans/section.ts";
import type { Cell, Complex } from "../convex/complex.ts";
import { ConvexComplex } from "../convex/convex-complex.ts";
import { requireSpace } from "../curves/chains.ts";
import type { Frame } from "../frames/frame.ts";
import { changeByProperties } from "../hpc/by-properties.ts";
import { hullCells } from "../hpc/from-hulls.ts";
import { Hpc } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { flatten, gather } from "../hpc/walk.ts";
import { type Box, extentOf, pack, upTo } from "../maths/points.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { type Vector, vectorOf } from "../maths/vector.ts";
import { layFlat } from "../regions/flat-region.ts";

/** The section of a shape, in the frame's x and y. */
export function slice(shape: Hpc, frame: Frame): Hpc {
  return layFlat(section(frame.plane, shape), frame);
}

/** Sutherland–Hodgman clipping of points, segments and polygons. Cells that shared an edge share its crossing. */
function clipped(complex: Complex, heightOf: (point: Vector) => number): Hpc {
  const { dim, rn, points, cells } = complex.convex();
  const coordinates = Array.from(points);
  const count = points.length / rn;
  const heights = upTo(count).map((at) => heightOf(vectorOf(points.subarray(rn * at, rn * at + rn))));
  if (heights.every((height) => height <= 0)) return Hpc.leaf(complex);
  const crossings = new Map<number, number>();
  function crossing(a: number, b: number): number {
    if (a > b) return crossing(b, a);
    if (!crossings.has(a * count + b)) {
      crossings.set(a * count + b, coordinates.length / rn);
      const t = heights[a] / (heights[a] - heights[b]);
      for (let k = 0; k < rn; k++)
        coordinates.push(points[rn * a + k] + t * (points[rn * b + k] - points[rn * a + k]));
    }
    return crossings.get(a * count + b)!;
  }
  const kept = cells
    .map((cell): Cell =>
      cell.flatMap((from, at) => {
        const to = cell[dim === 2 ? (at + 1) % cell.length : Math.min(at + 1, dim)];
        return [
          ...(heights[from] <= 0 ? [from] : []),
          ...(heights[from] * heights[to] < 0 ? [crossing(from, to)] : []),
        ];
      }),
    )
    .filter((cell) => cell.length > dim);
  return Hpc.leaf(ConvexComplex.compact(dim, rn, Float64Array.from(coordinates), kept));
}

/** The part of a box, enlarged so that no side of it touches the shape, that is below the plane. */
function halfBox(bounds: Box, heightOf: (point: Vector) => number): Hpc {
  const [rn, margin] = [bounds.min.length, extentOf(bounds) / 8];
  const corners = upTo(2 ** rn).map((bits) =>
    bounds.min.map((low, k) => ((bits >> k) & 1 ? bounds.max[k] + margin : low - margin)),
  );
  const heights = corners.map((corner) => heightOf(vectorOf(corner)));
  const kept = corners.flatMap((corner, from) => {
    if (heights[from] > 0) return [];
    const above = upTo(rn)
      .map((k) => from ^ (1 << k))
      .filter((to) => heights[to] > 0);
    const share = (to: number): number => heights[from] / (heights[from] - heights[to]);
    return [corner, ...above.map((to) => corner.map((x, k) => x + share(to) * (corners[to][k] - x)))];
  });
  const half = hullCells(pack(kept), [upTo(kept.length)]);
  return half.dim === rn ? half : Hpc.empty(rn);
}

/** The part of a shape where the frame's z is at most 0. */
export function trim(shape: Hpc, frame: Frame): Hpc {
  requireSpace(shape.rn);
  const bounds = box(shape);
  if (!bounds) return shape;
  const tolerance = flushTolerance(extentOf(bounds), maxAbsCoordinate([...bounds.min, ...bounds.max]));
  const heightOf = (point: Vector): number => {
    const height = frame.toLocal(point)[2];
    return Math.abs(height) <= tolerance ? 0 : height;
  };
  const half = halfBox(bounds, heightOf);
  return changeByProperties(shape, (parts) => {
    const leaves = flatten(parts).map(({ complex }) => complex);
    const solids = leaves.filter(({ dim }) => dim === shape.rn && dim > 1).map((solid) => Hpc.leaf(solid));
    const others = leaves
      .filter(({ dim }) => dim < shape.rn || dim < 2)
      .map((thin) => clipped(thin, heightOf));
    return gather(
      solids.length > 0 ? [intersection([Hpc.group(solids), half]), ...others] : others,
      shape.rn,
    );
  });
}
