// Polygon offsetting by winding numbers (Chen and McMains, 2005). Each edge moves sideways, and the gaps are joined.
// The raw curve winds once about the region, and once more (or less) about the strip of each edge and the wedge of each join,
// so the result is where its winding number is positive. Cost: that of the raw curve's arrangement.
import { warn } from "../../fl/warnings.ts";
import { inheritedProperties } from "../booleans/operands.ts";
import { edgeGraphOf, showPoint } from "../curves/chains.ts";
import type { Frame } from "../frames/frame.ts";
import { Hpc } from "../hpc/hpc.ts";
import { upTo } from "../maths/points.ts";
import { directionOf, distance, cross, dot, step, type Xy } from "../maths/vector2.ts";
import { type FlatRegion, inPlaceOf, layFlat, planeOf } from "../regions/flat-region.ts";
import type { Loop } from "../regions/region.ts";
import { fillLoops } from "../regions/winding.ts";
import { type Join, MITRE_LIMIT, ROUND_STEP } from "./joins.ts";

/** A corner that turns by less than this many radians is straight. */
const STRAIGHT = 1e-9;

/** The raw offset of a loop, to its right if `amount` is positive. Corners that are too sharp to mitre go into `cutOff`. */
function rawOffset(loop: Loop, amount: number, join: Join, cutOff: Xy[]): Xy[] {
  const raw: Xy[] = [];
  const reach = Math.abs(amount);
  loop.forEach((corner, at) => {
    const [before, after] = [loop.at(at - 1)!, loop[(at + 1) % loop.length]];
    const [u, v] = [directionOf(before, corner), directionOf(corner, after)];
    const [from, to] = [step(corner, [u[1], -u[0]], amount), step(corner, [v[1], -v[0]], amount)];
    const isEnd = before === after;
    // Positive where the two moved edges leave a gap.
    const turn = isEnd ? Math.PI : Math.sign(amount) * Math.atan2(cross(u, v), dot(u, v));
    const mitre = reach * Math.tan(turn / 2);
    if (turn < STRAIGHT) {
      // Where the edges are long enough to hold the overlap of their strips, leaving it out saves crossings.
      const room = Math.min(distance(before, corner), distance(corner, after));
      if (turn > -STRAIGHT || -2 * mitre <= room) raw.push(step(from, u, mitre));
      else raw.push(from, corner, to);
    } else if (join === "round") {
      const count = Math.ceil(turn / ROUND_STEP);
      raw.push(from);
      for (let k = 1; k < count; k++) {
        const angle = (turn * k) / count;
        raw.push(step(step(corner, [u[1], -u[0]], amount * Math.cos(angle)), u, reach * Math.sin(angle)));
      }
      raw.push(to);
    } else if (join === "bevel" || isEnd) raw.push(from, to);
    else if (mitre <= MITRE_LIMIT * reach) raw.push(step(from, u, mitre));
    else {
      cutOff.push(corner);
      raw.push(step(from, u, MITRE_LIMIT * reach), step(to, v, -MITRE_LIMIT * reach));
    }
  });
  return raw;
}

function offsetLoops(
  loops: readonly Loop[],
  amount: number,
  join: Join,
  { frame, rn }: { frame: Frame; rn: number },
): Hpc {
  const cutOff: Xy[] = [];
  const raw = loops.map((loop) => rawOffset(loop, amount, join, cutOff));
  if (cutOff.length > 0) {
    const others = cutOff.length > 1 ? ` and ${cutOff.length - 1} more` : "";
    warn(
      `the mitre at ${showPoint(frame.toWorld(cutOff[0]), rn)}${others} would reach past ${MITRE_LIMIT} times the distance, and is cut off there`,
    );
  }
  return fillLoops(raw, "positive");
}

/** Grown, or shrunk if `amount` is negative. */
export function offsetRegion(region: FlatRegion, amount: number, join: Join): Hpc {
  if (amount === 0 || region.shape.isEmpty) return inPlaceOf(region, region.shape);
  const loops = region.pieces.flatMap(({ outer, holes }) => [outer, ...holes]);
  const result = offsetLoops(loops, amount, join, region);
  if (result.isEmpty) warn(`the region is nowhere wider than ${-2 * amount}, so nothing is left`);
  return inPlaceOf(region, result);
}

/** The walks around a plane graph that keep it on their left. Each edge is passed once each way. */
function walksAround(flat: Hpc): Loop[] {
  const { vertices, edges } = edgeGraphOf(flat);
  const points = vertices.map(([x, y]): Xy => [x, y]);
  // Half-edge h starts at starts[h], and h ^ 1 runs back.
  const starts = edges.flat();
  const angles = starts.map((from, half) => {
    const [x, y] = directionOf(points[from], points[starts[half ^ 1]]);
    return Math.atan2(y, x);
  });
  const fans = points.map((): number[] => []);
  for (const half of upTo(starts.length).sort((a, b) => angles[a] - angles[b])) fans[starts[half]].push(half);
  const next = new Int32Array(starts.length);
  for (const fan of fans) fan.forEach((half, at) => (next[half ^ 1] = fan[(at + 1) % fan.length]));
  const walks: Loop[] = [];
  const isWalked = new Uint8Array(starts.length);
  for (let first = 0; first < starts.length; first++) {
    const walk: Xy[] = [];
    for (let half = first; !isWalked[half]; half = next[half]) {
      isWalked[half] = 1;
      walk.push(points[starts[half]]);
    }
    if (walk.length > 0) walks.push(walk);
  }
  return walks;
}

/** The region that a pen covers along flat curves. */
export function stroke(curves: Hpc, width: number, join: Join): Hpc {
  const place = {
    frame: planeOf(curves),
    rn: Math.max(2, curves.rn),
    properties: inheritedProperties([curves]),
  };
  if (width === 0) return Hpc.empty(place.rn);
  return inPlaceOf(place, offsetLoops(walksAround(layFlat(curves, place.frame)), width / 2, join, place));
}
