// Statistical outlier removal, by the mean distance to the k nearest neighbours. Cost: O(n k log n).
import { keep } from "./chunk.ts";
import { Cloud } from "./cloud.ts";
import { kdTreeOf } from "./neighbours.ts";

/** Drops the points whose mean distance to their `k` nearest is over `deviations` above the cloud's mean. */
export function removeOutliers(cloud: Cloud, k: number, deviations: number): Cloud {
  const chunk = cloud.collect();
  const { x, y, z, count } = chunk;
  if (count < 2) return cloud;
  const tree = kdTreeOf(chunk);
  const gaps = new Float64Array(count);
  for (const point of tree.order) {
    const found = tree.nearest(x[point], y[point], z[point], k + 1);
    for (let rank = 1; rank < found; rank++) gaps[point] += Math.sqrt(tree.squares[rank]) / (found - 1);
  }
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / count;
  const variance = gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / (count - 1);
  // Gaps that differ only by rounding make no outlier.
  const bar = mean * (1 + 1e-6) + deviations * Math.sqrt(variance);
  return Cloud.of([keep(chunk, (point) => gaps[point] <= bar)], cloud.traits);
}
