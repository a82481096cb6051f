import type { Costs } from "../../src/explore/pareto.ts";

/** The volume below `reference` that the points dominate. It is exact, and slow for many objectives. */
export function hypervolume(points: readonly Costs[], reference: Costs): number {
  const inside = points.filter((point) => point.every((cost, axis) => cost < reference[axis]));
  const volume = (some: readonly Costs[], axis: number): number => {
    const sorted = some.toSorted((a, b) => a[axis] - b[axis]);
    if (axis === 0) return reference[0] - sorted[0][0];
    let least = Infinity;
    return sorted.reduce((sum, point, at) => {
      least = Math.min(least, point[0]);
      const depth = (sorted[at + 1] ?? reference)[axis] - point[axis];
      if (depth === 0) return sum;
      return sum + depth * (axis === 1 ? reference[0] - least : volume(sorted.slice(0, at + 1), axis - 1));
    }, 0);
  };
  return inside.length > 0 ? volume(inside, reference.length - 1) : 0;
}
