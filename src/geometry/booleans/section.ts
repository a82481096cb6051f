// Plane section. A large square in the plane is clipped by each solid, and the pieces are fused by a planar
// arrangement.
// Invariant: a face that lies in the plane is part of the section.
// Cost: one clip for each body that the plane meets, and the arrangement.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { partitionPlane } from "../arrangements/arrangement-2d.ts";
import { bodiesOf } from "../arrangements/bodies.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import { boundaryLoops } from "../arrangements/stitch.ts";
import type { Cell } from "../convex/complex.ts";
import { hullCells } from "../hpc/from-hulls.ts";
import { Hpc, type Properties } from "../hpc/hpc.ts";
import { box } from "../hpc/measure.ts";
import { flatten, gather, occurrences } from "../hpc/walk.ts";
import { FaceIndex, facesAtVertices, includesAll } from "../hull/face-lattice.ts";
import { identity, mapPoints } from "../maths/affine.ts";
import type { Plane } from "../maths/plane.ts";
import { extentOf } from "../maths/points.ts";
import { flushTolerance, maxAbsCoordinate } from "../maths/tolerance.ts";
import { cross, dot, lerp, unit, type Vector } from "../maths/vector.ts";
import { PolygonCollector } from "../polygons/polygon-collector.ts";
import { PolygonQuery } from "../polygons/polygon-query.ts";
import { weld } from "../spatial/weld.ts";
import { Clipper } from "./clipper.ts";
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
  const bodies = bodiesOf([shape]);
  const { soup, origin, tolerance } = bodies;
  const reach = 4 * maxAbsCoordinate(bodies.boxes);
  const height = offset + dot(normal, [origin[0], origin[1], origin[2]]);
  if (Math.abs(height) > reach) return Hpc.empty(3);
  const u = unit(cross(Math.abs(normal[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0], normal));
  const frame = new PlaneFrame(
    normal.map((x) => -height * x),
    [...u, ...cross(normal, u)],
  );
  const corners = mapPoints(
    frame.map,
    Float64Array.of(-1, -1, 1, -1, 1, 1, -1, 1).map((x) => x * reach),
    2,
  );
  const sheet = soup.addPolygon(corners, [0, 1, 2, 3], soup.addPlane(corners, [0, 1, 2, 3]));
  const clipper = new Clipper(bodies, tolerance);
  const around = new PolygonQuery().aroundPolygon(soup, sheet, 2 * tolerance);
  const kept = new PolygonCollector(soup);
  for (const body of bodies.list) {
    if (!around.overlaps(bodies.boxes, 6 * body.number) || !clipper.cut(sheet, body, around)) continue;
    for (let at = 0; at < clipper.count; at++)
      if (clipper.sides[at] !== 0) kept.add(clipper.pieces[at], false);
    soup.count = sheet + 1;
  }

  const loops = boundaryLoops(kept.soup);
  const points = mapPoints(identity(3), frame.flatten(loops.points), 2);
  const partition = partitionPlane({ ...loops, points }, tolerance);
  const chosen = new Uint8Array(partition.count);
  visitWindings(partition, (region, windings) => (chosen[region] = Math.sign(windings.size)));
  const shift = frame.map.shift.map((x, axis) => x + origin[axis]);
  return Hpc.leaf(fuseRegions(partition, chosen)).placed({ ...frame.map, shift });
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
