// The last line of defence, for work whose parts are each within their limits. Only Node tells how full its heap is.
// A full heap may be mostly garbage, so the judgement waits for V8's next major collection. V8 starts one at the
// latest when half of the free room is used, so it always comes before the process would abort.
import type { GCProfiler, GCProfilerResult } from "node:v8";
import { PlasmError } from "./error.ts";

const STEPS_BETWEEN_CHECKS = 50_000;
/** Shares of the heap: from where collections are watched, and what may survive one. */
const WATCHED = 0.5;
const USABLE = 0.72;

type Space = readonly [name: string, size: number, used: number];

let steps = 0;
let profiler: GCProfiler | undefined;

function fullness(spaces: readonly Space[], limit: number): number {
  let [taken, room] = [0, limit];
  for (const [name, size, used] of spaces) {
    // The limit includes three halves of the young generation, where nothing stays.
    if (name === "new_space") room -= 1.5 * size;
    else taken += used;
  }
  return taken / room;
}

function stopProfiler(): GCProfilerResult["statistics"] {
  const collections = profiler?.stop().statistics ?? [];
  profiler = undefined;
  return collections;
}

/** Call it as memory is taken, with about the number of objects. It refuses where the process would soon abort. */
export function watchHeap(objects = 1): void {
  steps += objects;
  if (steps < STEPS_BETWEEN_CHECKS) return;
  steps = 0;
  const v8 = globalThis.process?.getBuiltinModule?.("node:v8");
  if (!v8) return;
  const limit = v8.getHeapStatistics().heap_size_limit;
  const major = stopProfiler().findLast(({ gcType }) => gcType === "MarkSweepCompact");
  const survivors = major?.afterGC.heapSpaceStatistics.map((space): Space => [
    space.spaceName,
    space.spaceSize,
    space.spaceUsedSize,
  ]);
  if (survivors && fullness(survivors, limit) > USABLE) {
    throw new PlasmError(
      `this would pass the memory limit of ${Math.round(limit / 2 ** 20)} MB. ` +
        "Raise it with NODE_OPTIONS=--max-old-space-size=N",
    );
  }
  const now = v8
    .getHeapSpaceStatistics()
    .map((space): Space => [space.space_name, space.space_size, space.space_used_size]);
  if (fullness(now, limit) < WATCHED) return;
  profiler = new v8.GCProfiler();
  profiler.start();
  // Evaluation is synchronous, so this runs when it ends.
  queueMicrotask(stopProfiler);
}
