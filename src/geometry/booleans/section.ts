// Plane section. Each triangle that crosses the plane gives a segment, and a planar arrangement fills the outlines.
// Invariant: a face that lies in the plane is part of the section, since a solid that touches the plane is cut both
// just above it and just below. Cost: linear in the triangles, and the arrangement.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { partitionPlane } from "../arrangements/arrangement-2d.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import type { Cell } from "../convex/complex.ts";
import { hullCells } from "../hpc/from-hulls.ts";
import { Hpc, type Properties } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { flatten, gather, occurrences } from "../hpc/walk.ts";
import { FaceIndex, facesAtVertices, includesAll } from "../hull/face-lattice.ts";
import { identity, mapPoints } from "../maths/affine.ts";
import type { Plane } from "../maths/plane.ts";
import { extentOf } from "../maths/points.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { cross, dot, lerp, unit, type Vector } from "../maths/vector.ts";
import { type Mesh, nextSide } from "../mesh/mesh.ts";
import { weld } from "../spatial/weld.ts";
import { placedMeshes } from "./boolean-3d.ts";
import { PlaneFrame } from "./plane-frame.ts";

/**
 * The part of a shape that lies in the plane ax + by + cz + d = 0. Solids with the same properties are
 * cut as one.
 */
export function section([a, b, c, d]: readonly number[], shape: Hpc): Hpc {
  const length = Math.hypot(a, b, c);
  if (shape.isEmpty) return Hpc.empty(3);
  if (shape.rn > 3)
    throw new PlasmError(`expected a shape in at most 3 dimensions, but it is in ${shape.rn}`);
  const plane: Plane = { normal: [a / length, b / length, c / length], offset: d / length };
  // A solid has four faces at least.
  checkLimit("cells", shape.leafCount * (shape.dim === 3 ? 4 : 1));
  const alike = new Map<Properties, Hpc[]>();
  for (const { part, map, properties } of occurrences(shape.placed(identity(3)))) {
    if (!alike.has(properties)) alike.set(properties, []);
    alike.get(properties)!.push(part.placed(map));
  }
  const cuts = [...alike].flatMap(([properties, parts]) => [
    cutSolids(plane, Hpc.group(parts.filter(({ dim }) => dim === 3))).tagged(properties),
    cutLowerDimensional(plane, Hpc.group(parts.filter(({ dim }) => dim < 3))).tagged(properties),
  ]);
  return gather(
    cuts.filter((cut) => !cut.isEmpty),
    3,
  );
}

function cutSolids({ normal, offset }: Plane, shape: Hpc): Hpc {
  if (shape.isEmpty) return shape;
  const { meshes, origin, tolerance } = placedMeshes(shape);
  const height = offset + dot(normal, [origin[0], origin[1], origin[2]]);
  const u = unit(cross(Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0], normal));
  const frame = new PlaneFrame(
    normal.map((x) => -height * x),
    [...u, ...cross(normal, u)],
  );
  const found: number[] = [];
  const chains = new MatrixBuilder(0);
  for (const mesh of meshes) {
    const heights = new Float64Array(mesh.points.length / 3);
    for (let vertex = 0; vertex < heights.length; vertex++) {
      let above = height;
      for (let axis = 0; axis < 3; axis++) above += normal[axis] * mesh.points[3 * vertex + axis];
      heights[vertex] = Math.abs(above) > tolerance ? above : 0;
    }
    for (const side of heights.includes(0) ? [1, -1] : [1]) {
      const first = found.length / 6;
      addSegments(found, mesh, heights, side);
      for (let segment = first; segment < found.length / 6; segment++) chains.add(segment, 1);
      if (found.length > 6 * first) chains.endColumn();
    }
  }
  if (found.length === 0) return Hpc.empty(3);
  chains.rows = found.length / 6;
  const points = mapPoints(identity(3), frame.flatten(Float64Array.from(found)), 2);
  const ends = new Int32Array(found.length / 3).map((_, at) => at);
  const partition = partitionPlane({ points, ends, chains: chains.build() }, tolerance);
  const chosen = new Uint8Array(partition.count);
  visitWindings(partition, (region, windings) => (chosen[region] = Math.sign(windings.size)));
  const shift = frame.map.shift.map((x, axis) => x + origin[axis]);
  return Hpc.leaf(fuseRegions(partition, chosen)).placed({ ...frame.map, shift });
}

/** Adds the two ends of each segment in which a mesh is cut just above the plane (side 1), or just below it (-1). */
function addSegments(
  found: number[],
  { points, triangles }: Mesh,
  heights: Float64Array,
  side: number,
): void {
  for (let first = 0; first < triangles.length; first += 3) {
    const start = found.length;
    for (let corner = first; corner < first + 3; corner++) {
      const from = triangles[corner];
      const to = triangles[nextSide(corner)];
      const rises = side * heights[to] > 0;
      if (rises === side * heights[from] > 0) continue;
      const [low, high] = rises ? [from, to] : [to, from];
      const place = heights[low] / (heights[low] - heights[high]);
      if (found.length === start) found.push(0, 0, 0, 0, 0, 0);
      for (let axis = 0; axis < 3; axis++)
        found[start + 3 * +rises + axis] =
          points[3 * low + axis] + place * (points[3 * high + axis] - points[3 * low + axis]);
    }
  }
}

/** Cuts points, curves and surfaces cell by cell. A cut that is only a face of another is dropped. */
function cutLowerDimensional({ normal, offset }: Plane, shape: Hpc): Hpc {
  const bounds = box(shape);
  if (!bounds) return shape;
  const tolerance = flushTolerance(extentOf(bounds), maxAbsCoordinate([...bounds.min, ...bounds.max]));
  const found: number[] = [];
  const cuts: Cell[] = [];
  for (const { complex } of flatten(shape)) {
    const { points, cells } = complex.convex();
    for (const cell of cells) {
      const corners = cell.map((vertex): Vector => [
        points[3 * vertex],
        points[3 * vertex + 1],
        points[3 * vertex + 2],
      ]);
      const heights = corners
        .map((corner) => dot(normal, corner) + offset)
        .map((h) => (Math.abs(h) > tolerance ? h : 0));
      const cut: number[] = [];
      corners.forEach((corner, at) => {
        const [from, to] = [heights.at(at - 1)!, heights[at]];
        if (to !== 0 && from * to >= 0) return;
        cut.push(found.length / 3);
        found.push(...(to === 0 ? corner : lerp(corners.at(at - 1)!, corner, from / (from - to))));
      });
      if (cut.length > 0) cuts.push(cut);
    }
  }
  const points = Float64Array.from(found);
  const leaders = weld(points, 3, tolerance);
  const index = new FaceIndex();
  for (const cut of cuts) index.add([...new Set(cut.map((vertex) => leaders[vertex]))]);
  const { faces } = index;
  const atVertex = facesAtVertices(faces);
  const isFace = (cut: Cell): boolean =>
    atVertex.get(cut[0])!.some((other) => faces[other].length > cut.length && includesAll(faces[other], cut));
  return hullCells(
    { points, rn: 3 },
    faces.filter((cut) => !isFace(cut)),
  );
}
