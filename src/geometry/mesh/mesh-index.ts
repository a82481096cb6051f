import { Bvh, type BvhQuery } from "../spatial/bvh.ts";
import { boundsOf, heightAbove, type Mesh } from "./mesh.ts";

/** What a Boolean needs to search a mesh. It is made once, and lives as long as the mesh. */
export class MeshIndex implements BvhQuery {
  /** Over the triangles. */
  readonly bvh: Bvh;
  readonly bounds: Float64Array;
  /** For each face, how far its vertices stray from its plane. */
  readonly thickness: Float64Array;
  private readonly ray = new Float64Array(6);

  constructor({ points, triangles, faceOf, planes }: Mesh) {
    const boxes = new Float64Array(2 * triangles.length);
    const thickness = new Float64Array(planes.length / 4);
    for (let triangle = 0; triangle < faceOf.length; triangle++) {
      const face = faceOf[triangle];
      const a = 3 * triangles[3 * triangle];
      const b = 3 * triangles[3 * triangle + 1];
      const c = 3 * triangles[3 * triangle + 2];
      for (let k = 0; k < 3; k++) {
        const x = points[a + k];
        const y = points[b + k];
        const z = points[c + k];
        boxes[6 * triangle + k] = x < y ? (x < z ? x : z) : y < z ? y : z;
        boxes[6 * triangle + k + 3] = x > y ? (x > z ? x : z) : y > z ? y : z;
        const height = Math.abs(heightAbove(planes, face, points, triangles[3 * triangle + k]));
        if (height > thickness[face]) thickness[face] = height;
      }
    }
    this.bvh = new Bvh(boxes);
    this.bounds = boundsOf(points);
    this.thickness = thickness;
  }

  /**
   * The triangles within `margin` of a ray from a point, along an axis, or by default along the shortest way out of
   * the mesh's box. The ray's far end is written as point `end`.
   */
  alongRay(points: Float64Array, start: number, end: number, margin: number, only?: number): number[] {
    const { bounds, ray } = this;
    let wall = 0;
    let shortest = Infinity;
    for (let side = 0; side < 6; side++) {
      const x = (points[3 * end + (side % 3)] = points[3 * start + (side % 3)]);
      const distance = side < 3 ? x - bounds[side] : bounds[side] - x;
      if (distance < -margin) return [];
      ray[side] = side < 3 ? x - margin : x + margin;
      if (distance >= shortest || (only !== undefined && side % 3 !== only)) continue;
      shortest = distance;
      wall = side;
    }
    const beyond = 4 * margin + bounds[3 + (wall % 3)] - bounds[wall % 3];
    points[3 * end + (wall % 3)] = ray[wall] = bounds[wall] + (wall < 3 ? -beyond : beyond);
    return this.bvh.search(this);
  }

  overlaps(boxes: Float64Array, at: number): boolean {
    const { ray } = this;
    return (
      boxes[at] <= ray[3] &&
      ray[0] <= boxes[at + 3] &&
      boxes[at + 1] <= ray[4] &&
      ray[1] <= boxes[at + 4] &&
      boxes[at + 2] <= ray[5] &&
      ray[2] <= boxes[at + 5]
    );
  }
}

const indexes = new WeakMap<Mesh, MeshIndex>();

export function indexOf(mesh: Mesh): MeshIndex {
  let index = indexes.get(mesh);
  if (!index) indexes.set(mesh, (index = new MeshIndex(mesh)));
  return index;
}

/** Tells that an index which was made for another object holds for this mesh too. */
export function rememberIndex(mesh: Mesh, index: MeshIndex): void {
  indexes.set(mesh, index);
}
