// Depth sorting for alpha blending (the painter's algorithm), by part and by copy.
// Invariant: parts are drawn from back to front, each as a whole, so parts that cross may still blend wrongly.
// Cost: O(n log n) in the placements plus one pass over the triangles, each time that the camera has turned.
import type { Vector3 } from "three";
import { type Batch, type Mesh, placementSize } from "../../scene/scene.ts";

/** More placements than this would take longer to sort than to draw. */
const MAX_SORTED = 20_000;

export interface DepthOrder {
  /** The batch's placements with the furthest copy first. */
  readonly placements: Float32Array;
  /** The mesh's triangles with the furthest part first. */
  readonly triangles: Uint32Array;
  /** How far towards the camera the batch reaches, on average. */
  readonly depth: number;
}

/** How far each part reaches from its own origin. */
function radiiOf({ positions, parts, partCount }: Mesh): Float32Array {
  const radii = new Float32Array(partCount);
  parts.forEach((part, vertex) => {
    radii[part] = Math.max(
      radii[part],
      Math.hypot(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]),
    );
  });
  return radii;
}

const argsort = (keys: Float64Array): number[] => [...keys.keys()].sort((a, b) => keys[a] - keys[b]);

function inOrderOfParts({ triangles, parts, partCount }: Mesh, order: readonly number[]): Uint32Array {
  const next = new Uint32Array(partCount);
  for (const vertex of triangles) next[parts[vertex]]++;
  let start = 0;
  for (const part of order) [next[part], start] = [start, start + next[part]];
  const sorted = new Uint32Array(triangles.length);
  for (const vertex of triangles) sorted[next[parts[vertex]]++] = vertex;
  return sorted;
}

/** Sorts by the nearest point of each part's bounding sphere, so that a part which contains another comes after it. */
export function depthOrder(batch: Batch, mesh: Mesh, { x, y, z }: Vector3): DepthOrder | undefined {
  const [{ copies, placements: all, origin }, { partCount }] = [batch, mesh];
  if (copies * partCount > MAX_SORTED) return undefined;
  const [size, radii] = [placementSize(batch.finish), radiiOf(mesh)];
  const [ofCopies, ofParts] = [new Float64Array(copies), new Float64Array(partCount)];
  for (let placement = 0; placement < copies * partCount; placement++) {
    const [at, part] = [placement * size, placement % partCount];
    const toCamera = (column: number): number =>
      x * all[at + column] + y * all[at + 4 + column] + z * all[at + 8 + column];
    const depth = toCamera(3) + radii[part] * Math.hypot(toCamera(0), toCamera(1), toCamera(2));
    ofCopies[Math.floor(placement / partCount)] += depth;
    ofParts[part] += depth;
  }
  const [placements, stride] = [new Float32Array(all.length), partCount * size];
  for (const [to, from] of argsort(ofCopies).entries())
    placements.set(all.subarray(from * stride, (from + 1) * stride), to * stride);
  const mean = ofParts.reduce((sum, each) => sum + each) / (copies * partCount);
  return {
    placements,
    triangles: inOrderOfParts(mesh, argsort(ofParts)),
    depth: mean + x * origin[0] + y * origin[1] + z * origin[2],
  };
}
