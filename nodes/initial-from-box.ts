// Starting values for nodes that cut or crop, from the bounding box of their input.
import { type Bounds, longestSide } from "../src/cloud/bounds.ts";

/** Rounds to three digits of a box's size, so that 636800.2537 in a survey 200 m wide reads as 636800. */
function rounded(box: Bounds, value: number, round: (x: number) => number): number {
  const exponent = Math.floor(Math.log10(longestSide(box) || 1)) - 2;
  return Number(`${round(value / 10 ** exponent)}e${exponent}`);
}

/** Round numbers for the corners of a box that holds all of `box`. */
export function roundedOut(box: Bounds): { min: number[]; max: number[] } {
  // A quotient can round to a whole number that is a hair inside the box, and then the next one is taken.
  const outward = (value: number, way: 1 | -1): number => {
    const round = way > 0 ? Math.ceil : Math.floor;
    const near = rounded(box, value, round);
    return (near - value) * way >= 0 ? near : rounded(box, value, (x) => round(x) + way);
  };
  return { min: box.min.map((x) => outward(x, -1)), max: box.max.map((x) => outward(x, 1)) };
}

/** A level plane through the middle of a box, unless the usual one, at `height`, already crosses it. */
export function levelPlane(box: Bounds, height: number): { plane?: number[] } {
  const [low, high] = [box.min[2], box.max[2]];
  if (low < height && height < high) return {};
  const middle = rounded(box, (low + high) / 2, Math.round);
  return { plane: [0, 0, 1, 0 - (low <= middle && middle <= high ? middle : (low + high) / 2)] };
}
