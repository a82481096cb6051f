import { boxOfPoints } from "../geometry/maths/points.ts";
import { windingNumber } from "../geometry/polygons/ray-caster.ts";
import { triangleBoxes } from "../geometry/spatial/aabb.ts";
import { Bvh, type SquaredDistance } from "../geometry/spatial/bvh.ts";
import { type Bounds, triple } from "./bounds.ts";
import { squareToFacet } from "../geometry/hpc/facets.ts";

/** The distance from points to some triangles, and the winding number about them, through a BVH. */
export class MeshQueries {
  readonly #facets: Float64Array;
  readonly #bvh: Bvh;
  readonly #squareTo: SquaredDistance;

  constructor(facets: Float64Array) {
    this.#facets = facets;
    this.#bvh = new Bvh(triangleBoxes(facets));
    this.#squareTo = (facet, x, y, z) => squareToFacet(facets, 9 * facet, x, y, z);
  }

  get box(): Bounds | undefined {
    if (this.#facets.length === 0) return undefined;
    const { min, max } = boxOfPoints(this.#facets, 3);
    return { min: triple((axis) => min[axis]), max: triple((axis) => max[axis]) };
  }

  /** The distance to the nearest triangle, or `most` if that is less. */
  distance(x: number, y: number, z: number, most = Infinity): number {
    const square = this.#bvh.nearest(x, y, z, this.#squareTo, most * most);
    return square < most * most ? Math.sqrt(square) : most;
  }

  winding(x: number, y: number, z: number): number {
    return windingNumber(this.#facets, this.#bvh, x, y, z);
  }
}
