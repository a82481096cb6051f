import { difference } from "../../geometry/booleans/boolean.ts";
import {
  areaOf,
  boundsOf,
  clipped,
  convexShape,
  type Loop,
  type Region,
  regionShape,
  regionsOf,
} from "../../geometry/regions/region.ts";

/** So many loops are taken from a region in one Boolean, whose work grows with their crossings. */
const AT_ONCE = 4;

function areaWithin([x0, y0, x1, y1]: readonly number[], loop: Loop): number {
  const sides = [
    { through: [x0, y0], normal: [1, 0] },
    { through: [x0, y0], normal: [0, 1] },
    { through: [x1, y1], normal: [-1, 0] },
    { through: [x1, y1], normal: [0, -1] },
  ] as const;
  return Math.abs(areaOf({ outer: clipped(loop, sides, 1e-9 * Math.max(x1 - x0, y1 - y0)), holes: [] }));
}

/**
 * What some convex loops leave of a region, without scraps of up to the `least` area. The largest loops go first,
 * and then most of the others miss what is left.
 */
export function uncovered(whole: Region, covers: readonly Loop[], least: number): Region[] {
  const done: Region[] = [];
  const waiting = [{ region: whole, covers }];
  for (const { region, covers: all } of waiting) {
    if (areaOf(region) <= least) continue;
    const bounds = boundsOf(region.outer);
    const loops = all
      .map((loop) => ({ loop, area: areaWithin(bounds, loop) }))
      .filter(({ area }) => area > 0)
      .sort((a, b) => b.area - a.area)
      .map(({ loop }) => loop);
    if (loops.length === 0) done.push(region);
    else {
      const rest = difference([regionShape(region), ...loops.slice(0, AT_ONCE).map(convexShape)]);
      for (const part of regionsOf(rest)) waiting.push({ region: part, covers: loops.slice(AT_ONCE) });
    }
  }
  return done;
}
