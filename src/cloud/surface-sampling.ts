// Uniform random sampling of a shape's surface, which simulates a scan. A triangle is chosen by binary search in
// the cumulative areas, so a point costs O(log t).
import { checkLimit } from "../fl/limits.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { type Chunk, CHUNK_POINTS, newChunk } from "./chunk.ts";
import { Cloud } from "./cloud.ts";
import { facetsOf } from "../geometry/hpc/facets.ts";
import { firstAbove, hash32, seeded } from "../geometry/maths/random.ts";

/** More points than this are made afresh for each scan. */
const KEPT_POINTS = 5_000_000;

/** Points spread evenly over a solid's faces or any other shape's cells, with normal noise along each axis. */
export function scatter(shape: Hpc, count: number, noise: number, seed: number): Cloud {
  checkLimit("scattered", count);
  if (shape.isEmpty) return Cloud.of([]);
  const dim = Math.min(shape.dim, 2);
  const facets = facetsOf(shape, (each) => Math.min(each, 2) === dim);
  const totals = new Float64Array(facets.length / 9);
  for (let i = 0, sum = 0; i < totals.length; i++) totals[i] = sum += weightOf(facets.subarray(9 * i), dim);

  function chunkAt(start: number): Chunk {
    const chunk = newChunk(Math.min(CHUNK_POINTS, count - start));
    const random = seeded(hash32(seed) + start);
    const axes = [chunk.x, chunk.y, chunk.z];
    for (let i = 0; i < chunk.count; i++) {
      const at = 9 * firstAbove(totals, random() * totals[totals.length - 1]);
      const along = dim === 2 ? Math.sqrt(random()) : random();
      const across = along * random();
      for (let axis = 0; axis < 3; axis++) {
        const a = facets[at + axis];
        const b = facets[at + axis + 3];
        const error =
          noise && noise * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
        axes[axis][i] = a + along * (b - a) + across * (facets[at + axis + 6] - b) + error;
      }
    }
    return chunk;
  }

  function* scan(): Iterable<Chunk> {
    for (let start = 0; start < count; start += CHUNK_POINTS) yield chunkAt(start);
  }
  return count <= KEPT_POINTS ? Cloud.of([...scan()]) : new Cloud({ attributes: [] }, { scan, count });
}

function weightOf(f: Float64Array, dim: number): number {
  const [ux, uy, uz, vx, vy, vz] = [3, 4, 5, 6, 7, 8].map((at) => f[at] - f[at % 3]);
  if (dim < 2) return dim === 0 ? 1 : Math.hypot(ux, uy, uz);
  return Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
}
