// Rotation-minimising frames on a polyline, by parallel transport. A frame does not turn along a segment, and at a vertex
// it turns about the normal of the corner, which is what double reflection gives there. What a closed curve
// leaves of twist (its holonomy) is spread evenly over its length. Cost: linear in the points and the frames.
import { checkLimit } from "../../fl/limits.ts";
import { ArcLength } from "../curves/arc-length.ts";
import type { Curve } from "../curves/chains.ts";
import { Frame } from "../frames/frame.ts";
import { cross, dot, plusScaled, scaled, type Vector } from "../maths/vector.ts";

/** A vector square to the unit vector `from`, under the least rotation that takes that to `to`. */
export function transported(vector: Vector, from: Vector, to: Vector): Vector {
  const sum = plusScaled(from, to, 1);
  const square = dot(sum, sum);
  // A curve that doubles back turns about the vector itself.
  return square < 1e-18 ? vector : plusScaled(vector, sum, (-2 * dot(vector, sum)) / square);
}

/** The frame of each segment, at its start, and the angle about z that would close the last onto the first. */
export function segmentFrames(table: ArcLength): { frames: Frame[]; holonomy: number } {
  const frames = [Frame.at(table.path[0], table.directionOf(0))];
  for (let segment = 1; segment < table.path.length - 1; segment++) {
    const [{ x, z }, direction] = [frames[segment - 1], table.directionOf(segment)];
    frames.push(Frame.at(table.path[segment], direction, transported(x, z, direction)));
  }
  if (!table.curve.isClosed) return { frames, holonomy: 0 };
  const [first, last] = [frames[0], frames.at(-1)!];
  const back = transported(last.x, last.z, first.z);
  return { frames, holonomy: Math.atan2(dot(cross(back, first.x), first.z), dot(back, first.x)) };
}

/** At the ends of `count` pieces of equal length, with z along the curve. The first has a level x. */
export function curveFrames(curve: Curve, count: number): Frame[] {
  checkLimit("vertices", count);
  const table = new ArcLength(curve);
  const { frames, holonomy } = segmentFrames(table);
  let start: number | undefined;
  return table.divided(count).map((station, at) => {
    const [{ x, z }, tangent] = [frames[station.segment], table.tangentAt(station)];
    const side = transported(x, z, tangent);
    const up = cross(tangent, side);
    if (start === undefined) {
      const level = Frame.at(station.point, tangent).x;
      start = Math.atan2(dot(level, up), dot(level, side));
    }
    const turn = start + (holonomy * at) / count;
    return Frame.at(station.point, tangent, plusScaled(scaled(side, Math.cos(turn)), up, Math.sin(turn)));
  });
}
