// Voronoi cells by clipping. A box is cut by the bisectors with a site's nearest neighbours, and then with any site that
// is nearer to one of its corners. Only a cell that the container's boundary passes through needs a Boolean.
// Invariant: a convex cell is finished when no other site is nearer to any corner. Cost: O(n log n), and the Booleans.
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import { intersection, union } from "../../booleans/boolean.ts";
import { requireSpace, showPoint } from "../../curves/chains.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { box } from "../../hpc/measure.ts";
import { type Box, extentOf, type Point, upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { dot, lerp, minus, unit, type Vector, vectorOf } from "../../maths/vector.ts";
import { flatRegionOf, isFlat, layFlat } from "../../regions/flat-region.ts";
import { KdTree } from "../../spatial/kd-tree.ts";
import { weld } from "../../spatial/weld.ts";
import { splitByProperties } from "../by-properties.ts";
import { BOX_FACES, ConvexCutter, cornersOf, type Faces } from "../convex-cutting.ts";
import { partBySide } from "../queries/inside.ts";
import { wallsOf } from "../queries/proximity.ts";
import { ShapeIndex } from "../queries/shape-index.ts";
import { squaredDistance } from "../queries/triangles.ts";

const RECTANGLE: Faces = [[0, 1, 3, 2]];

interface ConvexCell {
  readonly shape: Hpc;
  readonly corners: readonly Vector[];
  /** The height above each bisector that cut it. */
  readonly heights: readonly ((point: Vector) => number)[];
}

/** The cells of distinct sites within a box that is somewhat larger than the given one. */
function convexCells(sites: readonly Vector[], bounds: Box, dim: number): ConvexCell[] {
  const margin = extentOf(bounds) / 16;
  const start = upTo(2 ** dim).map((bits) =>
    vectorOf(upTo(dim).map((k) => ((bits >> k) & 1 ? bounds.max[k] + margin : bounds.min[k] - margin))),
  );
  const tolerance = toleranceFor(Float64Array.from(start.flat()), 3) / 2;
  const tree = new KdTree(Float64Array.from(sites.flat()));
  return sites.map((site, own) => {
    const cutter = new ConvexCutter(dim, [...start], tolerance);
    const [tried, heights] = [new Set([own]), [] as ((point: Vector) => number)[]];
    let faces = dim === 2 ? RECTANGLE : BOX_FACES;
    function cutBy(other: number): void {
      if (tried.has(other) || faces.length === 0) return;
      tried.add(other);
      const [middle, normal] = [lerp(site, sites[other], 0.5), unit(minus(sites[other], site))];
      const height = (point: Vector): number => dot(minus(point, middle), normal);
      const [below] = cutter.split(faces, height, false);
      if (below !== faces) heights.push(height);
      faces = below;
    }
    tree.nearest(...site, dim === 2 ? 6 : 12);
    tree.found.forEach(cutBy);
    const checked = new Set<number>();
    for (let before: Faces | undefined; before !== faces;) {
      before = faces;
      for (const corner of cornersOf(faces)) {
        if (checked.has(corner)) continue;
        checked.add(corner);
        const point = cutter.vertices[corner];
        tree.nearest(...point, 1);
        if (tree.squares[0] < squaredDistance(point, site)) cutBy(tree.found[0]);
        if (faces !== before) break;
      }
    }
    const shape = faces.length > 0 ? Hpc.leaf(cutter.complexOf([faces], dim)) : Hpc.empty(dim);
    return { shape, corners: cornersOf(faces).map((corner) => cutter.vertices[corner]), heights };
  });
}

/** Each cell's part of a filled shape of the plane or of space. */
function partsOfSolid(cells: readonly ConvexCell[], parts: Hpc): Hpc[] {
  const solid = union([parts]);
  const index = ShapeIndex.of(solid);
  const walls = solid.rn === 2 ? ShapeIndex.of(wallsOf(solid)) : index;
  return cells.map(({ shape, corners, heights }) => {
    if (shape.isEmpty) return shape;
    const isCrossed = walls
      .trianglesNear(corners, 0)
      .some((triangle) =>
        heights.every((height) => triangle.some((corner) => height(corner) <= index.tolerance)),
      );
    if (isCrossed) return intersection([shape, solid]);
    const middle = corners.reduce((mean, corner, at) => lerp(mean, corner, 1 / (at + 1)));
    return index.holds(middle) ? shape : Hpc.empty(solid.rn);
  });
}

/** For each site, its part of a solid, of a region of the plane, or of a surface in space. */
function cellsWithin(container: Hpc, sites: readonly Vector[]): Hpc[] {
  const leaders = weld(Float64Array.from(sites.flat()), 3);
  const distinct = upTo(sites.length).filter((at) => leaders[at] === at);
  const cells = convexCells(
    distinct.map((at) => sites[at]),
    box(container)!,
    container.rn,
  );
  const parts = splitByProperties(container, cells.length, (alike) =>
    alike.dim === container.rn
      ? partsOfSolid(cells, alike)
      : cells.map(({ shape }) => partBySide(shape, alike, true)),
  );
  const results = sites.map(() => Hpc.empty(container.rn));
  distinct.forEach((site, at) => (results[site] = parts[at]));
  const repeated = leaders.findIndex((leader, at) => leader !== at);
  if (repeated >= 0)
    warn(
      `${plural(sites.length - distinct.length, "cell is", "cells are")} empty because a point is repeated: point ${repeated + 1} is where point ${leaders[repeated] + 1} is`,
    );
  const missing = distinct.filter((site) => results[site].isEmpty);
  if (missing.length > 0)
    warn(
      `${plural(missing.length, "cell is", "cells are")} empty, first that of point ${missing[0] + 1}: all of the shape is nearer to other points`,
    );
  return results;
}

/** For each point in order, the part of a shape that is nearer to it than to the others. */
export function voronoi(container: Hpc, points: readonly Point[]): Hpc[] {
  requireSpace(container.rn);
  checkLimit("cells", points.length * (container.dim === 3 ? 16 : 4));
  if (container.isEmpty || points.length === 0) return points.map(() => container);
  if (container.dim === 0) throw new PlasmError("expected a region, a surface or a solid, but got points");
  const sites = points.map(vectorOf);
  if (container.dim === 3 || (container.dim === 2 && !isFlat(container)))
    return cellsWithin(container, sites);

  const { frame, shape, rn, properties } = flatRegionOf(container);
  if (shape.isEmpty) return points.map(() => Hpc.empty(rn));
  const local = sites.map((site) => frame.toLocal(site));
  const off = local.findIndex(([, , z]) => Math.abs(z) > 1e-6 * extentOf(box(shape)!));
  if (off >= 0)
    warn(`points were projected onto the region's plane, first point ${off + 1}, ${showPoint(points[off])}`);
  const flat = container.dim === 2 ? layFlat(container, frame) : shape.tagged(properties);
  const cells = cellsWithin(
    flat,
    local.map(([x, y]) => [x, y, 0]),
  );
  return rn === 2 ? cells : cells.map((cell) => cell.placed(frame.map));
}
