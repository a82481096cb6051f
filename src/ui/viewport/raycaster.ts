// Ray casting against the instanced meshes that are drawn, for measuring and for walking.
// Invariant: item i of the BVH is the world box of the i-th placement, counted through the batches in order.
// Cost: O(log n) in the placements, plus the triangles of each part whose box the ray enters.
import { Box3, Line3, Matrix4, type Plane, type Ray, Vector3 } from "three";
import { lazy } from "../../fl/lazy.ts";
import { Bvh } from "../../geometry/spatial/bvh.ts";
import { SegmentQuery } from "../../geometry/spatial/segment-query.ts";
import { type Batch, type Mesh, placementSize } from "../../scene/scene.ts";

export interface Hit {
  readonly point: Vector3;
  readonly distance: number;
  /** Whether the ray was leaving a solid there. */
  readonly isExit: boolean;
  /** Of the face, on either side. */
  readonly normal: Vector3;
  readonly isTransparent: boolean;
}

/** A part of a mesh: its bounds, its vertices, and where each of its edges and triangles starts in the mesh's arrays. */
interface Part {
  readonly box: Box3;
  readonly vertices: number[];
  readonly edges: number[];
  readonly triangles: number[];
}

const indexes = new WeakMap<Mesh, Part[]>();

function partsOf(mesh: Mesh): Part[] {
  if (indexes.has(mesh)) return indexes.get(mesh)!;
  const { positions, parts, edges, triangles, partCount } = mesh;
  const all = Array.from({ length: partCount }, (): Part => ({
    box: new Box3(),
    vertices: [],
    edges: [],
    triangles: [],
  }));
  const point = new Vector3();
  parts.forEach((part, vertex) => {
    all[part].box.expandByPoint(point.fromArray(positions, vertex * 3));
    all[part].vertices.push(vertex);
  });
  for (let at = 0; at < edges.length; at += 2) all[parts[edges[at]]].edges.push(at);
  for (let at = 0; at < triangles.length; at += 3) all[parts[triangles[at]]].triangles.push(at);
  indexes.set(mesh, all);
  return all;
}

function readMatrix(matrix: Matrix4, batch: Batch, placement: number): Matrix4 {
  const { elements } = matrix
    .fromArray(batch.placements, placement * placementSize(batch.finish))
    .transpose();
  for (let axis = 0; axis < 3; axis++) {
    elements[axis * 4 + 3] = 0;
    elements[12 + axis] += batch.origin[axis];
  }
  elements[15] = 1;
  return matrix;
}

export class SceneRaycaster {
  /** Built for the first ray, since most scenes of a drag never meet one. */
  private readonly index = lazy(() => this.buildIndex());

  constructor(private readonly drawn: readonly { readonly batch: Batch; readonly mesh: Mesh }[]) {}

  get isEmpty(): boolean {
    return this.drawn.length === 0;
  }

  /** Every crossing of a face, the nearest first. */
  hits(ray: Ray): Hit[] {
    const hits: Hit[] = [];
    const [a, b, c, point] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
    for (const { part, mesh, matrix, batch } of this.near(ray, () => 0)) {
      const handedness = Math.sign(matrix.determinant());
      for (const at of part.triangles) {
        a.fromArray(mesh.positions, mesh.triangles[at] * 3).applyMatrix4(matrix);
        b.fromArray(mesh.positions, mesh.triangles[at + 1] * 3).applyMatrix4(matrix);
        c.fromArray(mesh.positions, mesh.triangles[at + 2] * 3).applyMatrix4(matrix);
        if (!ray.intersectTriangle(a, b, c, false, point)) continue;
        const normal = b.sub(a).cross(c.sub(a)).clone().normalize();
        const isExit = batch.figure === "solid" && normal.dot(ray.direction) * handedness > 0;
        const distance = point.distanceTo(ray.origin);
        hits.push({
          point: point.clone(),
          distance,
          isExit,
          normal,
          isTransparent: batch.finish.translucent,
        });
      }
    }
    return hits.sort((one, other) => one.distance - other.distance);
  }

  /** The vertices within `reach` of a ray, and the places there where edges cross a section. */
  corners(ray: Ray, reach: (distance: number) => number, section?: Plane): Vector3[] {
    const corners: Vector3[] = [];
    const [point, edge] = [new Vector3(), new Line3()];
    const consider = (): void => {
      if (ray.distanceToPoint(point) <= reach(point.distanceTo(ray.origin))) corners.push(point.clone());
    };
    for (const { part, mesh, matrix } of this.near(ray, reach)) {
      for (const vertex of part.vertices) {
        point.fromArray(mesh.positions, vertex * 3).applyMatrix4(matrix);
        if (!section || section.distanceToPoint(point) <= 0) consider();
      }
      for (const at of section ? part.edges : []) {
        edge.start.fromArray(mesh.positions, mesh.edges[at] * 3);
        edge.end.fromArray(mesh.positions, mesh.edges[at + 1] * 3);
        if (section!.intersectLine(edge.applyMatrix4(matrix), point)) consider();
      }
    }
    return corners;
  }

  /** The placed parts that may come within `reach` of a ray. The matrix is reused from one to the next. */
  private *near(
    ray: Ray,
    reach: (distance: number) => number,
  ): Iterable<{ part: Part; mesh: Mesh; matrix: Matrix4; batch: Batch }> {
    const { bvh, bounds } = this.index();
    if (bounds.isEmpty()) return;
    const length = bounds.distanceToPoint(ray.origin) + 2 * bounds.min.distanceTo(bounds.max) + 1;
    const segment = Float64Array.of(...ray.origin, ...ray.at(length, new Vector3()));
    const items = bvh.search(new SegmentQuery().around(segment, reach(length))).sort((a, b) => a - b);
    const matrix = new Matrix4();
    let [next, first] = [0, 0];
    for (const { batch, mesh } of this.drawn) {
      const end = first + batch.copies * mesh.partCount;
      for (; next < items.length && items[next] < end; next++) {
        const placement = items[next] - first;
        const part = partsOf(mesh)[placement % mesh.partCount];
        yield { part, mesh, matrix: readMatrix(matrix, batch, placement), batch };
      }
      first = end;
    }
  }

  private buildIndex(): { bvh: Bvh; bounds: Box3 } {
    const count = this.drawn.reduce((sum, { batch, mesh }) => sum + batch.copies * mesh.partCount, 0);
    const boxes = new Float64Array(6 * count);
    const [matrix, box, bounds] = [new Matrix4(), new Box3(), new Box3()];
    let at = 0;
    for (const { batch, mesh } of this.drawn) {
      const parts = partsOf(mesh);
      for (let placement = 0; placement < batch.copies * parts.length; placement++, at += 6) {
        bounds.union(
          box.copy(parts[placement % parts.length].box).applyMatrix4(readMatrix(matrix, batch, placement)),
        );
        box.min.toArray(boxes, at);
        box.max.toArray(boxes, at + 3);
      }
    }
    return { bvh: new Bvh(boxes), bounds };
  }
}
