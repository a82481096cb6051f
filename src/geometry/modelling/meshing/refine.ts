// Refinement by a grid of planes. The cells are first made convex and to meet in whole faces, and each is then cut by the
// same planes in the same order, which keeps them so.
// Invariant: every piece lies in one box of the grid, so no edge is longer than its diagonal. Cost: linear in the result.
import { checkLimit } from "../../../fl/limits.ts";
import type { Complex } from "../../convex/complex.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { edgeGraphOf, requireSpace } from "../../curves/chains.ts";
import { changeByProperties } from "../../hpc/by-properties.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { box, measure } from "../../hpc/measure.ts";
import { mergeParts } from "../../hpc/merge.ts";
import { NO_PROPERTIES } from "../../hpc/properties.ts";
import { flatten, gather } from "../../hpc/walk.ts";
import { larOf } from "../../lar/convert.ts";
import { splitEdges } from "../../lar/split-edges.ts";
import { type Box, unpack, upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { lerp, type Vector, vectorOf } from "../../maths/vector.ts";
import { polylines } from "../../primitives/lines.ts";
import { extentAt } from "../../spatial/aabb.ts";
import { conforming } from "../../transforms/conform.ts";
import { ConvexCutter, type Faces } from "../convex-cutting.ts";
import { boxAround } from "../queries/shape-index.ts";
import { squaredDistance } from "../queries/triangles.ts";

/** An edge may pass the length by this factor, which is rounding. */
const SLACK = 1 + 1e-12;

const stepsFor = (whole: number, length: number): number => Math.max(1, Math.ceil(whole / length / SLACK));

function refineEdges(shape: Hpc, length: number): Hpc {
  const { vertices, edges } = edgeGraphOf(shape);
  return polylines(
    edges.map(([from, to]) => {
      const steps = stepsFor(Math.sqrt(squaredDistance(vertices[from], vertices[to])), length);
      return upTo(steps + 1).map((at) => lerp(vertices[from], vertices[to], at / steps).slice(0, shape.rn));
    }),
  );
}

function faceToFace(leaves: readonly Complex[]): ConvexComplex {
  const [{ dim, rn }] = leaves;
  if (dim === 2)
    return ConvexComplex.from(
      splitEdges(larOf(Hpc.group(leaves.map((leaf) => Hpc.leaf(leaf)))), false).convex(),
    );
  const parts = leaves.map((leaf) => ({
    complex: ConvexComplex.from(leaf.convex()),
    properties: NO_PROPERTIES,
  }));
  const solid = ConvexComplex.from(flatten(mergeParts(parts, rn))[0].complex.convex());
  return solid.cellCount === 1 ? solid : conforming(solid).complex;
}

/** A ball of one cell has short edges, but MAP would draw long ones across it. */
function isWide(faces: Faces, vertices: readonly Vector[], length: number): boolean {
  const bounds = boxAround(faces.flat().map((vertex) => vertices[vertex]));
  return extentAt(bounds, 0) > 2 * length;
}

function hasLongEdge(faces: Faces, vertices: readonly Vector[], length: number): boolean {
  const most = (SLACK * length) ** 2;
  return faces.some((face) =>
    face.some((to, at) => squaredDistance(vertices[face.at(at - 1)!], vertices[to]) > most),
  );
}

/** The pieces of cells in a grid over a box; nothing, as soon as one has an edge longer than `length`. */
function cutByGrid(
  cutter: ConvexCutter,
  cells: readonly Faces[],
  { min, max }: Box,
  spacing: number,
  length: number,
): Faces[] | undefined {
  const counts = min.map((low, axis) => stepsFor(max[axis] - low, spacing));
  const pieces: Faces[] = [];
  function cut(cell: Faces, axis: number): boolean {
    if (cell.length === 0) return true;
    if (axis === min.length) {
      checkLimit("cells", pieces.push(cell));
      return (
        !hasLongEdge(cell, cutter.vertices, length) &&
        !(spacing > length && isWide(cell, cutter.vertices, length))
      );
    }
    const step = (max[axis] - min[axis]) / counts[axis];
    const low = cell
      .flat()
      .reduce((least, vertex) => Math.min(least, cutter.vertices[vertex][axis]), Infinity);
    let rest = cell;
    for (
      let at = Math.max(1, Math.floor((low - min[axis]) / step));
      at < counts[axis] && rest.length > 0;
      at++
    ) {
      const [below, above] = cutter.split(rest, (point) => point[axis] - min[axis] - at * step);
      if (!cut(below, axis + 1)) return false;
      rest = above;
    }
    return cut(rest, axis + 1);
  }
  return cells.every((cell) => cut(cell, 0)) ? pieces : undefined;
}

function refineCells(complex: ConvexComplex, bounds: Box, spacing: number, length: number): Hpc | undefined {
  const cutter = new ConvexCutter(
    complex.dim,
    unpack(complex).map(vectorOf),
    64 * toleranceFor(Float64Array.of(...bounds.min, ...bounds.max), complex.rn),
  );
  const cells = complex.cells.map((cell, at) => (complex.dim === 2 ? [cell] : complex.faces(at)));
  const pieces = cutByGrid(cutter, cells, bounds, spacing, length);
  return pieces && Hpc.leaf(cutter.complexOf(pieces, complex.rn));
}

/** The same point set, in convex cells that meet in whole faces and have no edge longer than `length`. */
export function refine(shape: Hpc, length: number): Hpc {
  requireSpace(shape.rn);
  if (shape.dim < 1 || length === 0) return shape;
  const bounds = box(shape)!;
  checkLimit("cells", Math.ceil(measure(shape) / length ** shape.dim));
  const conformed = new Map<number, ConvexComplex>();
  /** All the parts share one grid. */
  function attempt(spacing: number, longest: number): Hpc | undefined {
    let [fits, group] = [true, 0];
    const result = changeByProperties(shape, (parts) => {
      const leaves = fits ? flatten(parts).map(({ complex }) => complex) : [];
      const results = [3, 2, 1, 0].flatMap((dim) => {
        const alike = leaves.filter((leaf) => leaf.dim === dim);
        if (alike.length === 0) return [];
        const whole = Hpc.group(alike.map((leaf) => Hpc.leaf(leaf)));
        if (dim < 2) return dim === 0 ? whole : refineEdges(whole, length);
        if (!conformed.has(++group)) conformed.set(group, faceToFace(alike));
        const refined = refineCells(conformed.get(group)!, bounds, spacing, longest);
        fits &&= refined !== undefined;
        return refined ?? [];
      });
      return gather(results, shape.rn);
    });
    return fits ? result : undefined;
  }
  // No grid does for a shape that is fine already, a wide one for boxes, and the next for prisms and plane figures.
  return (
    attempt(Infinity, length) ??
    attempt(length, length) ??
    attempt(length / Math.SQRT2, length) ??
    attempt(length / 1.7321, Infinity)!
  );
}
