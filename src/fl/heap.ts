// The last line of defence, for work whose parts are each within their limits. Only Node tells how full its heap is.
import { PlasmError } from "./error.ts";

const STEPS_BETWEEN_LOOKS = 50_000;
/** The rest is left for what is allocated between two looks. */
const USABLE = 0.8;

let steps = 0;

/** Call it as memory is taken, with about the number of objects. It refuses where the process would soon abort. */
export function watchHeap(objects = 1): void {
  steps += objects;
  if (steps < STEPS_BETWEEN_LOOKS) return;
  steps = 0;
  const v8 = globalThis.process?.getBuiltinModule?.("node:v8");
  if (!v8) return;
  const limit = v8.getHeapStatistics().heap_size_limit;
  const fullness = (): number => {
    let [used, room] = [0, limit];
    for (const {
      space_name: name,
      space_size: size,
      space_used_size: taken,
    } of v8.getHeapSpaceStatistics()) {
      // The limit includes three halves of the nursery, where nothing stays.
      if (name === "new_space") room -= 1.5 * size;
      else used += taken;
    }
    return used / room;
  };
  if (fullness() < USABLE) return;
  v8.setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("gc()");
  // The margin keeps full collections apart.
  if (fullness() < 0.9 * USABLE) return;
  throw new PlasmError(
    `this would pass the memory limit of ${Math.round(limit / 2 ** 20)} MB. ` +
      "Raise it with NODE_OPTIONS=--max-old-space-size=N",
  );
}
