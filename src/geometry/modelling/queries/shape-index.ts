// A two-level BVH of a shape: one for each shared leaf, under one of their placements. It is kept with the shape.
// Invariant: every placement is a similarity, so a query is carried into the leaf and its distances scaled back. A leaf
// that is stretched unevenly is indexed as stretched. Cost: O(p log p) for p placements; about O(log n) for a query.
import { checkLimit } from "../../../fl/limits.ts";
import type { Complex } from "../../convex/complex.ts";
import { requireSpace } from "../../curves/chains.ts";
import { squareToFacet } from "../../hpc/facets.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { instances } from "../../hpc/walk.ts";
import { identity } from "../../maths/affine.ts";
import { concatenate } from "../../maths/points.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { dot, minus, scaled, unit, type Vector, vectorsOf } from "../../maths/vector.ts";
import { boxesOverlap, squaredDistanceToBox } from "../../spatial/aabb.ts";
import { Bvh } from "../../spatial/bvh.ts";
import { LeafIndex, type Mode, padBoxes } from "./leaf-index.ts";
import { minimise, Ray, type RayTarget, traceRay } from "./traversal.ts";
import {
  nearestOnTriangle,
  normalOf,
  squareBetweenTriangles,
  type Triangle,
  triangleAt,
} from "./triangles.ts";

export interface Hit {
  /** In lengths of the ray's direction. */
  readonly distance: number;
  /** Of unit length, and against the ray. */
  readonly normal: Vector;
}

const LINEAR = [0, 1, 2, 4, 5, 6, 8, 9, 10];

/** The square of the factor by which a map of 3 × 4 numbers scales every length; undefined if there is none. */
function squaredScale(m: Float64Array): number | undefined {
  const product = (i: number, j: number): number => m[i] * m[j] + m[i + 4] * m[j + 4] + m[i + 8] * m[j + 8];
  const square = product(0, 0);
  const errors = [
    product(1, 1) - square,
    product(2, 2) - square,
    product(0, 1),
    product(0, 2),
    product(1, 2),
  ];
  return errors.every((error) => Math.abs(error) <= 1e-14 * square) ? square : undefined;
}

export function boxAround(points: readonly Vector[], margin = 0): Float64Array {
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], point[axis] - margin);
      box[axis + 3] = Math.max(box[axis + 3], point[axis] + margin);
    }
  }
  return box;
}

function squareBetweenBoxes(box: Float64Array, boxes: Float64Array, at: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += Math.max(0, box[axis] - boxes[at + axis + 3], boxes[at + axis] - box[axis + 3]) ** 2;
  return sum;
}

export class ShapeIndex implements RayTarget {
  private static readonly known = new WeakMap<Hpc, ShapeIndex>();

  /** Points this close to the shape are on it. */
  readonly tolerance: number;
  /** For each placement: its leaf, the square of its scale, and in `maps` three rows of four numbers. */
  private readonly leaves: LeafIndex[] = [];
  private readonly squares: number[] = [];
  private readonly maps: Float64Array;
  private readonly bvh: Bvh;
  private readonly ray = new Ray();
  private readonly local = new Ray();
  private mode: Mode = "first";
  private hitPlacement = -1;
  private hitFacet = -1;

  private constructor(shape: Hpc) {
    requireSpace(shape.rn);
    const batches = shape.isEmpty ? [] : instances(shape.placed(identity(3)));
    for (const { complex, maps } of batches) this.place(complex, maps);
    this.maps = concatenate(batches.map(({ maps }) => maps));
    const boxes = new Float64Array(6 * this.leaves.length);
    this.leaves.forEach(({ bvh }, placement) => {
      const { bounds } = bvh.tree();
      for (let row = 0; row < 3; row++) {
        const at = 12 * placement + 4 * row;
        let low = this.maps[at + 3];
        let high = low;
        for (let k = 0; k < 3; k++) {
          const factor = this.maps[at + k];
          low += factor * bounds[factor < 0 ? k + 3 : k];
          high += factor * bounds[factor < 0 ? k : k + 3];
        }
        boxes[6 * placement + row] = low;
        boxes[6 * placement + row + 3] = high;
      }
    });
    this.tolerance = 4 * toleranceFor(boxes, 3);
    this.bvh = new Bvh(padBoxes(boxes, this.tolerance));
  }

  static of(shape: Hpc): ShapeIndex {
    if (!ShapeIndex.known.has(shape)) ShapeIndex.known.set(shape, new ShapeIndex(shape));
    return ShapeIndex.known.get(shape)!;
  }

  /** The least and greatest corners of a box around it. */
  get extremes(): Vector[] {
    return vectorsOf(this.bvh.tree().bounds.subarray(0, 6));
  }

  get facetCount(): number {
    return this.leaves.reduce((sum, { facets }) => sum + facets.length / 9, 0);
  }

  /** The first face on a ray, from `near` lengths of its direction on. */
  firstHit(origin: Vector, direction: Vector, near = 0): Hit | undefined {
    if (!this.cast(origin, direction, near, Infinity, "first")) return undefined;
    const normal = unit(
      this.turned(
        this.hitPlacement,
        normalOf(triangleAt(this.leaves[this.hitPlacement].facets, this.hitFacet)),
      ),
    );
    return { distance: this.ray.far, normal: scaled(normal, dot(normal, direction) > 0 ? -1 : 1) };
  }

  /** Whether any face lies on a ray between two distances. It stops at the first that it finds, and makes no objects. */
  anyHit(origin: Vector, direction: Vector, near = 0, far = Infinity): boolean {
    return this.cast(origin, direction, near, far, "any");
  }

  /** Whether a point is within one of the solids. On a boundary the answer may be either. */
  encloses(point: Vector): boolean {
    const objective = {
      lowerBound: (boxes: Float64Array, at: number): number =>
        squaredDistanceToBox(boxes, at, point[0], point[1], point[2]) > 0 ? 1 : 0,
      cost: (placement: number): number =>
        this.leaves[placement].encloses(...this.toLocal(placement, point)) ? 0 : 1,
    };
    return minimise(this.bvh, objective, 1) === 0;
  }

  /** Whether a point is within the shape, or within a distance of it. */
  holds(point: Vector, tolerance = this.tolerance): boolean {
    return this.encloses(point) || this.nearestOnFacets(point, tolerance) !== undefined;
  }

  /** The nearest point of the faces, edges and points, if it is nearer than `reach`. */
  nearestOnFacets(point: Vector, reach = Infinity): Vector | undefined {
    let [nearestPlacement, nearestFacet] = [-1, -1];
    const cost = (placement: number, best: number): number => {
      const { facets, bvh } = this.leaves[placement];
      const [x, y, z] = this.toLocal(placement, point);
      let least = best / this.squares[placement];
      const toFacet = (facet: number): number => {
        const square = squareToFacet(facets, 9 * facet, x, y, z);
        if (square < least) [least, nearestPlacement, nearestFacet] = [square, placement, facet];
        return square;
      };
      return bvh.nearest(x, y, z, toFacet, least) * this.squares[placement];
    };
    const lowerBound = (boxes: Float64Array, at: number): number =>
      squaredDistanceToBox(boxes, at, point[0], point[1], point[2]);
    minimise(this.bvh, { lowerBound, cost }, reach ** 2 || Number.MIN_VALUE);
    return nearestFacet < 0
      ? undefined
      : nearestOnTriangle(this.triangle(nearestPlacement, nearestFacet), point);
  }

  /** The squared distance from a triangle to the nearest facet, or `bound` if that is less. */
  squareToTriangle(triangle: Triangle, bound: number): number {
    const box = boxAround(triangle);
    const cost = (placement: number, best: number): number => {
      const { facets, bvh } = this.leaves[placement];
      const [a, b, c] = triangle.map((corner) => this.toLocal(placement, corner));
      const localBox = boxAround([a, b, c]);
      const objective = {
        lowerBound: (boxes: Float64Array, at: number): number => squareBetweenBoxes(localBox, boxes, at),
        cost: (facet: number): number => squareBetweenTriangles([a, b, c], triangleAt(facets, facet)),
      };
      return minimise(bvh, objective, best / this.squares[placement]) * this.squares[placement];
    };
    return minimise(this.bvh, { lowerBound: (boxes, at) => squareBetweenBoxes(box, boxes, at), cost }, bound);
  }

  /** The facets whose boxes come within a margin of the box around some points. */
  trianglesNear(points: readonly Vector[], margin: number): Triangle[] {
    const search = (bvh: Bvh, box: Float64Array): number[] =>
      bvh.search({ overlaps: (boxes, at) => boxesOverlap(box, 0, boxes, at) });
    return search(this.bvh, boxAround(points, margin)).flatMap((placement) => {
      const local = points.map((point) => this.toLocal(placement, point));
      const box = boxAround(local, margin / Math.sqrt(this.squares[placement]));
      return search(this.leaves[placement].bvh, box).map((facet) => this.triangle(placement, facet));
    });
  }

  *triangles(): Generator<Triangle> {
    for (const [placement, { facets }] of this.leaves.entries()) {
      for (let facet = 0; facet < facets.length / 9; facet++) yield this.triangle(placement, facet);
    }
  }

  meet(placement: number, ray: Ray): boolean {
    const { maps: m, local } = this;
    const at = 12 * placement;
    const k = 1 / this.squares[placement];
    const x = ray.x - m[at + 3];
    const y = ray.y - m[at + 7];
    const z = ray.z - m[at + 11];
    local.x = k * (m[at] * x + m[at + 4] * y + m[at + 8] * z);
    local.y = k * (m[at + 1] * x + m[at + 5] * y + m[at + 9] * z);
    local.z = k * (m[at + 2] * x + m[at + 6] * y + m[at + 10] * z);
    local.dx = k * (m[at] * ray.dx + m[at + 4] * ray.dy + m[at + 8] * ray.dz);
    local.dy = k * (m[at + 1] * ray.dx + m[at + 5] * ray.dy + m[at + 9] * ray.dz);
    local.dz = k * (m[at + 2] * ray.dx + m[at + 6] * ray.dy + m[at + 10] * ray.dz);
    local.near = ray.near;
    local.far = ray.far;
    const leaf = this.leaves[placement];
    if (!leaf.cast(local, this.mode)) return false;
    ray.far = local.far;
    this.hitPlacement = placement;
    this.hitFacet = leaf.hit;
    return this.mode === "any";
  }

  private cast(origin: Vector, direction: Vector, near: number, far: number, mode: Mode): boolean {
    const { ray } = this;
    ray.x = origin[0];
    ray.y = origin[1];
    ray.z = origin[2];
    ray.dx = direction[0];
    ray.dy = direction[1];
    ray.dz = direction[2];
    ray.near = near;
    ray.far = far;
    this.mode = mode;
    this.hitPlacement = -1;
    traceRay(this.bvh, ray, this);
    return this.hitPlacement >= 0;
  }

  /** Adds the copies of a leaf. A map that is no similarity is applied to the leaf, and becomes a shift. */
  private place(complex: Complex, maps: Float64Array): void {
    const stretched = new Map<string, Complex>();
    for (let at = 0; at < maps.length; at += 12) {
      const map = maps.subarray(at, at + 12);
      const square = squaredScale(map);
      let leaf = complex;
      if (square === undefined) {
        const linear = Float64Array.from(LINEAR, (k) => map[k]);
        leaf =
          stretched.get(linear.join()) ?? complex.transformed({ n: 3, linear, shift: new Float64Array(3) });
        checkLimit("coordinates", stretched.set(linear.join(), leaf).size * leaf.points.length);
        for (const k of LINEAR) map[k] = Number(k % 5 === 0);
      }
      this.leaves.push(LeafIndex.of(leaf));
      this.squares.push(square ?? 1);
    }
  }

  private shiftOf(placement: number): Vector {
    return [this.maps[12 * placement + 3], this.maps[12 * placement + 7], this.maps[12 * placement + 11]];
  }

  private toLocal(placement: number, point: Vector): Vector {
    const { maps: m } = this;
    const [x, y, z] = minus(point, this.shiftOf(placement));
    const column = (at: number): number =>
      (m[at] * x + m[at + 4] * y + m[at + 8] * z) / this.squares[placement];
    return [column(12 * placement), column(12 * placement + 1), column(12 * placement + 2)];
  }

  /** A leaf's vector in the world; with a `weight` of 1, its point. */
  private turned(placement: number, [x, y, z]: Vector, weight = 0): Vector {
    const { maps: m } = this;
    const row = (at: number): number => m[at] * x + m[at + 1] * y + m[at + 2] * z + weight * m[at + 3];
    return [row(12 * placement), row(12 * placement + 4), row(12 * placement + 8)];
  }

  private triangle(placement: number, facet: number): Triangle {
    const [a, b, c] = triangleAt(this.leaves[placement].facets, facet);
    return [this.turned(placement, a, 1), this.turned(placement, b, 1), this.turned(placement, c, 1)];
  }
}
