import { inverse as inverseMatrix } from "../../fl/matrices.ts";
import { type Affine, mapPoints } from "./affine.ts";
import { upTo } from "./points.ts";

/** The map must be invertible, as every placement is. */
export function inverse({ n, linear, shift }: Affine): Affine {
  const rows = inverseMatrix(upTo(n).map((row) => Array.from(linear.subarray(n * row, n * (row + 1)))));
  const back = { n, linear: Float64Array.from(rows.flat()), shift: new Float64Array(n) };
  return { ...back, shift: mapPoints(back, shift, n).map((x) => -x) };
}
