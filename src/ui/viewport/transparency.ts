// Translucent parts blend rightly only if the further are drawn first.
import type { Vector3 } from "three";
import { type Batch, type Mesh, placementSize } from "../../scene/scene.ts";

/** More placements than this would take longer to sort than to draw. */
const MAX_SORTED = 20_000;

export interface DepthOrder {
  /** The batch's placements with the furthest copy first. */
  readonly placements: Float32Array;
  /** The mesh's triangles with the furthest part first. */
  readonly triangles: Uint32Array;
  /** How far towards the eye the batch reaches, on average. */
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

const rising = (keys: Float64Array): number[] => [...keys.keys()].sort((a, b) => keys[a] - keys[b]);

function inOrderOfParts({ triangles, parts, partCount }: Mesh, order: readonly number[]): Uint32Array {
  const next = new Uint32Array(partCount);
  for (const vertex of triangles) next[parts[vertex]]++;
  let start = 0;
  for (const part of order) [next[part], start] = [start, start + next[part]];
  const sorted = new Uint32Array(triangles.length);
  for (const vertex of triangles) sorted[next[parts[vertex]]++] = vertex;
  return sorted;
}

/** Orders by the nearest reach of each part, so that one which holds another comes after it. */
export function depthOrder(batch: Batch, mesh: Mesh, { x, y, z }: Vector3): DepthOrder | undefined {
  const [{ copies, placements: all, origin }, { partCount }] = [batch, mesh];
  if (copies * partCount > MAX_SORTED) return undefined;
  const [size, radii] = [placementSize(batch.finish), radiiOf(mesh)];
  const [ofCopies, ofParts] = [new Float64Array(copies), new Float64Array(partCount)];
  for (let placement = 0; placement < copies * partCount; placement++) {
    const [at, part] = [placement * size, placement % partCount];
    const toEye = (column: number): number =>
      x * all[at + column] + y * all[at + 4 + column] + z * all[at + 8 + column];
    const depth = toEye(3) + radii[part] * Math.hypot(toEye(0), toEye(1), toEye(2));
    ofCopies[Math.floor(placement / partCount)] += depth;
    ofParts[part] += depth;
  }
  const [placements, stride] = [new Float32Array(all.length), partCount * size];
  for (const [to, from] of rising(ofCopies).entries())
    placements.set(all.subarray(from * stride, (from + 1) * stride), to * stride);
  const mean = ofParts.reduce((sum, each) => sum + each) / (copies * partCount);
  return {
    placements,
    triangles: inOrderOfParts(mesh, rising(ofParts)),
    depth: mean + x * origin[0] + y * origin[1] + z * origin[2],
  };
}
