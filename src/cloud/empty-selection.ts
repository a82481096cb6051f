import { warnLater } from "../fl/warnings.ts";
import type { Cloud } from "./cloud.ts";

/** A file of more points than this is not read just to learn that none was chosen. Its index may still tell. */
const QUICK_POINTS = 2_000_000;

function isSurelyEmpty(chosen: Cloud, source: Cloud): boolean {
  const { resident, count = Infinity } = source.supply;
  if (count === 0) return false;
  if (!resident && count > QUICK_POINTS) return chosen.supply.tiles?.()?.length === 0;
  for (const chunk of chosen.scan({ attributes: [] })) if (chunk.count > 0) return false;
  return true;
}

/** Gives the points chosen from a cloud back, and warns later if there are none. */
export function watchedForEmpty(chosen: Cloud, source: Cloud): Cloud {
  warnLater(() => (isSurelyEmpty(chosen, source) ? { text: "no point of the cloud is chosen" } : undefined));
  return chosen;
}
