// The region that closed loops enclose, by a rule on their winding number. The loops may cross and overlap.
// Cost: that of their arrangement, about O((n + k) log n) for n edges and k crossings.
import { placedAt } from "../hpc/placed-at.ts";
import { partitionPlane } from "../arrangements/arrangement-2d.ts";
import { fuseRegions, visitWindings } from "../arrangements/planar-regions.ts";
import { Hpc } from "../hpc/hpc.ts";
import { checkVertices } from "../maths/points.ts";
import { MatrixBuilder } from "../maths/sparse-matrix.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { boundsOf, type Loop } from "./region.ts";

export const FILL_RULES = {
  positive: (winding: number): boolean => winding > 0,
  nonzero: (winding: number): boolean => winding !== 0,
  evenodd: (winding: number): boolean => winding % 2 !== 0,
};

export function fillLoops(loops: readonly Loop[], rule: keyof typeof FILL_RULES): Hpc {
  const all = loops.flat();
  checkVertices(all.length, 2);
  if (all.length === 0) return Hpc.empty(2);
  const bounds = boundsOf(all);
  const size = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
  const origin = localOrigin(bounds.slice(0, 2), size);
  const [points, ends] = [new Float64Array(3 * all.length), new Int32Array(2 * all.length)];
  const chain = new MatrixBuilder(all.length, all.length, 1);
  let at = 0;
  for (const loop of loops) {
    const first = at;
    for (const [x, y] of loop) {
      points[3 * at] = x - origin[0];
      points[3 * at + 1] = y - origin[1];
      ends[2 * at] = at;
      ends[2 * at + 1] = at + 1 < first + loop.length ? at + 1 : first;
      chain.add(at++, 1);
    }
  }
  chain.endColumn();
  const partition = partitionPlane(
    { points, ends, chains: chain.build() },
    flushTolerance(size, maxAbsCoordinate(bounds)),
  );
  const chosen = new Uint8Array(partition.count);
  visitWindings(
    partition,
    (region, windings) => (chosen[region] = Number(FILL_RULES[rule](windings.get(0) ?? 0))),
  );
  return placedAt(fuseRegions(partition, chosen), origin);
}
