// The facets of one leaf under a BVH, in the leaf's own coordinates. Rays meet triangles by Möller–Trumbore.
// Invariant: triangles and their boxes are slightly enlarged, so no ray slips between two that share an edge.
// Cost: O(n log n) once for each leaf, however often it is placed.
import type { Complex } from "../../convex/complex.ts";
import { facetsOfComplex } from "../../hpc/facets.ts";
import { toleranceFor } from "../../maths/tolerance.ts";
import { triangleBoxes } from "../../spatial/aabb.ts";
import { Bvh } from "../../spatial/bvh.ts";
import { Ray, type RayTarget, traceRay } from "./traversal.ts";

/** How far beyond its sides a triangle is hit, as a share of its size. */
const SLACK = 1e-9;
/** A ray at a smaller sine than this to a triangle runs along it. */
const GRAZING = 1e-11;

/** Which hits a cast looks for. */
export type Mode = "first" | "any" | "every";

export function padBoxes(boxes: Float64Array, margin: number): Float64Array {
  for (let at = 0; at < boxes.length; at++) boxes[at] += at % 6 < 3 ? -margin : margin;
  return boxes;
}

export class LeafIndex implements RayTarget {
  private static readonly known = new WeakMap<Complex, LeafIndex>();

  /** Nine coordinates each. Those of a solid face outward. */
  readonly facets: Float64Array;
  readonly bvh: Bvh;
  readonly isSolid: boolean;
  /** After a cast: the facet last hit, or -1. */
  hit = -1;
  private mode: Mode = "first";
  private winding = 0;
  private isDoubtful = false;
  private readonly probe = new Ray();

  private constructor(complex: Complex) {
    this.facets = facetsOfComplex(complex);
    this.isSolid = complex.dim === 3;
    this.bvh = new Bvh(padBoxes(triangleBoxes(this.facets), 16 * toleranceFor(complex.points, complex.rn)));
  }

  static of(complex: Complex): LeafIndex {
    if (!LeafIndex.known.has(complex)) LeafIndex.known.set(complex, new LeafIndex(complex));
    return LeafIndex.known.get(complex)!;
  }

  /** Whether the ray hits a facet. Its `far` becomes the distance to that hit. */
  cast(ray: Ray, mode: Mode): boolean {
    this.mode = mode;
    this.hit = -1;
    traceRay(this.bvh, ray, this);
    return this.hit >= 0;
  }

  /** Whether a solid winds around a point. A ray that passes close to an edge is tried again another way. */
  encloses(x: number, y: number, z: number): boolean {
    if (!this.isSolid) return false;
    const { probe } = this;
    probe.x = x;
    probe.y = y;
    probe.z = z;
    probe.far = Infinity;
    for (let attempt = 1; attempt <= 8; attempt++) {
      probe.dx = Math.cos(2.4 * attempt);
      probe.dy = Math.sin(2.4 * attempt);
      probe.dz = Math.cos(1.1 * attempt);
      this.winding = 0;
      this.isDoubtful = false;
      this.cast(probe, "every");
      if (!this.isDoubtful) break;
    }
    return this.winding > 0;
  }

  meet(facet: number, ray: Ray): boolean {
    const f = this.facets;
    const at = 9 * facet;
    const ux = f[at + 3] - f[at];
    const uy = f[at + 4] - f[at + 1];
    const uz = f[at + 5] - f[at + 2];
    const vx = f[at + 6] - f[at];
    const vy = f[at + 7] - f[at + 1];
    const vz = f[at + 8] - f[at + 2];
    const px = ray.dy * vz - ray.dz * vy;
    const py = ray.dz * vx - ray.dx * vz;
    const pz = ray.dx * vy - ray.dy * vx;
    const determinant = ux * px + uy * py + uz * pz;
    const ox = ray.x - f[at];
    const oy = ray.y - f[at + 1];
    const oz = ray.z - f[at + 2];
    const u = (ox * px + oy * py + oz * pz) / determinant;
    if (!(u >= -SLACK && u <= 1 + SLACK)) return false;
    const qx = oy * uz - oz * uy;
    const qy = oz * ux - ox * uz;
    const qz = ox * uy - oy * ux;
    const v = (ray.dx * qx + ray.dy * qy + ray.dz * qz) / determinant;
    if (!(v >= -SLACK && u + v <= 1 + SLACK)) return false;
    const t = (vx * qx + vy * qy + vz * qz) / determinant;
    if (t < ray.near || t > ray.far) return false;
    const scale =
      (ux * ux + uy * uy + uz * uz) *
      (vx * vx + vy * vy + vz * vz) *
      (ray.dx * ray.dx + ray.dy * ray.dy + ray.dz * ray.dz);
    if (determinant * determinant <= GRAZING * GRAZING * scale) return false;
    this.hit = facet;
    if (this.mode === "every") {
      this.winding += determinant < 0 ? 1 : -1;
      this.isDoubtful ||= u < SLACK || v < SLACK || u + v > 1 - SLACK;
    } else ray.far = t;
    return this.mode === "any";
  }
}
