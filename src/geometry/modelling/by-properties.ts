import { changeByProperties } from "../hpc/by-properties.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { upTo } from "../maths/points.ts";

/** As `changeByProperties`, for an operation that makes `count` shapes of each group of parts. */
export function splitByProperties(shape: Hpc, count: number, split: (parts: Hpc) => readonly Hpc[]): Hpc[] {
  const results: (readonly Hpc[])[] = [];
  return upTo(count).map((at) => {
    let group = 0;
    return changeByProperties(shape, (parts) => (results[group++] ??= split(parts))[at]);
  });
}
