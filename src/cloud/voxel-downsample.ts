// Voxel-grid downsampling. It keeps original points, in their order. Cost: two scans, and memory for the
// occupied voxels.
import { SpatialHash, doubled } from "./spatial-hash.ts";
import { type Chunk, keep } from "./chunk.ts";
import { Cloud } from "./cloud.ts";

/** From each cube of a grid, the point nearest its centre. Memory is needed only for the result. */
export function voxelThin(cloud: Cloud, size: number): Cloud {
  if (size === 0) return cloud;
  const winners = nearestToCentres(cloud, size);
  const chunks: Chunk[] = [];
  let [passed, next] = [0, 0];
  for (const chunk of cloud.scan()) {
    chunks.push(keep(chunk, (i) => winners[next] === passed + i && ++next > 0));
    passed += chunk.count;
  }
  return Cloud.of(chunks, cloud.traits);
}

/** Their places in the order of a scan, ascending. */
function nearestToCentres(cloud: Cloud, size: number): Float64Array {
  const table = new SpatialHash();
  let [places, distances] = [new Float64Array(256), new Float64Array(256)];
  let place = 0;
  for (const { x, y, z, count } of cloud.scan({ attributes: [] })) {
    for (let point = 0; point < count; point++, place++) {
      const u = x[point] / size;
      const v = y[point] / size;
      const w = z[point] / size;
      const i = Math.floor(u);
      const j = Math.floor(v);
      const k = Math.floor(w);
      const distance = (u - i - 0.5) ** 2 + (v - j - 0.5) ** 2 + (w - k - 0.5) ** 2;
      const known = table.size;
      const cell = table.add(i, j, k);
      if (cell === places.length) [places, distances] = [doubled(places), doubled(distances)];
      if (cell < known && distance >= distances[cell]) continue;
      places[cell] = place;
      distances[cell] = distance;
    }
  }
  return places.subarray(0, table.size).sort();
}
