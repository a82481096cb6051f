// Contour lines by marching triangles. Each triangle gives a segment for each level within its heights.
// Invariant: a vertex at a level counts as above it, so a contour through a flat is the one just below that flat.
// Cost: linear in the triangles and the segments.
import { checkLimit } from "../../../fl/limits.ts";
import { warn } from "../../../fl/warnings.ts";
import { union } from "../../booleans/boolean.ts";
import { chainsOf, shapeOfCurves } from "../../curves/chains.ts";
import { facetsOf } from "../../hpc/facets.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { flatten, gather } from "../../hpc/walk.ts";
import { upTo } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { dot, lerp, type Vector, vectorsOf } from "../../maths/vector.ts";
import { polylines } from "../../primitives/lines.ts";
import { splitByProperties } from "../by-properties.ts";
import { requireFaces, unitOf } from "../faces.ts";
import { simplifyCurve } from "../meshing/douglas-peucker.ts";

/** The corners of the triangles of some surfaces, and of the outside of some solids. */
function outerTriangles(shape: Hpc): Vector[] {
  const leaves = flatten(shape).map(({ complex }) => Hpc.leaf(complex));
  const solids = union([Hpc.group(leaves.filter(({ dim }) => dim === 3))]);
  return vectorsOf(facetsOf(gather([solids, ...leaves.filter(({ dim }) => dim === 2)], shape.rn)));
}

/** From the lowest up, the curves at each multiple of a step that is strictly within a shape's extent. */
export function contours(shape: Hpc, direction: Vector, step: number): Hpc[] {
  requireFaces(shape);
  if (shape.isEmpty || step === 0) return [];
  const up = unitOf(direction);
  const facets = facetsOf(shape, (dim) => dim >= 2);
  const tolerance = 4 * toleranceFor(facets, 3);
  /** How many levels a point is at or above, from some level far below. */
  const levelOf = (point: Vector): number => Math.floor((dot(point, up) + tolerance) / step);
  const heights = vectorsOf(facets).map((point) => dot(point, up));
  const first = Math.floor((heights.reduce((a, b) => Math.min(a, b)) + tolerance) / step) + 1;
  const count = Math.ceil((heights.reduce((a, b) => Math.max(a, b)) - tolerance) / step) - first;
  checkLimit("cells", 16 * count);
  if (count <= 0) warn(`there are no contours: no multiple of ${step} is strictly within the shape's extent`);

  return splitByProperties(shape, Math.max(0, count), (parts) => {
    const corners = outerTriangles(parts);
    const levels = corners.map(levelOf);
    const spans = upTo(corners.length / 3).map((at) => levels.slice(3 * at, 3 * at + 3));
    checkLimit(
      "cells",
      spans.reduce((sum, span) => sum + Math.max(...span) - Math.min(...span), 0),
    );
    const segments = upTo(count).map((): number[][][] => []);
    spans.forEach((span, triangle) => {
      for (let level = Math.min(...span) + 1; level <= Math.max(...span) && level < first + count; level++) {
        const ends: number[][] = [];
        for (let k = 0; k < 3; k++) {
          const [next, falls] = [(k + 1) % 3, span[k] >= level];
          if (falls === span[next] >= level) continue;
          const [high, low] = (falls ? [k, next] : [next, k]).map((at) => corners[3 * triangle + at]);
          const rise = dot(high, up) - level * step;
          const point = rise <= tolerance ? high : lerp(high, low, rise / (dot(high, up) - dot(low, up)));
          ends[falls ? 0 : 1] = point.slice(0, shape.rn);
        }
        segments[level - first]?.push(ends);
      }
    });
    return segments.map((level) => {
      const chains = level.length > 0 ? chainsOf(polylines(level)) : [];
      // The diagonals of a face leave points along a straight side.
      const curves = chains.map((chain) => simplifyCurve(chain, tolerance, false));
      return curves.length > 0 ? shapeOfCurves(curves) : Hpc.empty(shape.rn);
    });
  });
}
