// What the readers of drawings share: maps of the plane, arcs, and the lines gathered so far.
import type { Label } from "../../building/plan/drawing.ts";
import type { Xy } from "../../geometry/maths/vector2.ts";
import { PlasmError } from "../../fl/error.ts";
import type { Affine } from "../../geometry/maths/affine.ts";
import type { Point } from "../../geometry/maths/points.ts";
import { cosSin } from "../../geometry/maths/affine-maps.ts";

/** A curve turns by at most this from one segment to the next, so a circle loses 0.04% of its area. */
export const CURVE_STEP = (2 * Math.PI) / 128;

export const DEGREE = Math.PI / 180;

/** x ↦ (a·x + c·y + e, b·x + d·y + f), in the order in which SVG writes it. */
export function planeMap(a: number, b: number, c: number, d: number, e = 0, f = 0): Affine {
  return { n: 2, linear: Float64Array.of(a, c, b, d), shift: Float64Array.of(e, f) };
}

export const shifting = (x: number, y: number): Affine => planeMap(1, 0, 0, 1, x, y);

export function turning(degrees: number): Affine {
  const [cos, sin] = cosSin(degrees * DEGREE);
  return planeMap(cos, sin, -sin, cos);
}

/** Points of centre + u·cos t + v·sin t, from `start` through `sweep`, both ends included. */
export function arcPoints([x, y]: Xy, u: Xy, v: Xy, start: number, sweep: number): Xy[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / CURVE_STEP - 1e-9));
  return Array.from({ length: count + 1 }, (_, at) => {
    const [cos, sin] = cosSin(start + (sweep * at) / count);
    return [x + u[0] * cos + v[0] * sin, y + u[1] * cos + v[1] * sin];
  });
}

export function faultAt(line: number, reason: string): PlasmError {
  return new PlasmError(`line ${line}: ${reason}`);
}

/** A map of space is seen from above. */
function moved({ n, linear, shift }: Affine, [x, y, z = 0]: Point): Xy {
  const along = (row: number): number =>
    linear[n * row] * x + linear[n * row + 1] * y + (n > 2 ? linear[n * row + 2] * z : 0) + shift[row];
  const image: Xy = [along(0), along(1)];
  if (!image.every(Number.isFinite)) throw new PlasmError("a coordinate is too large to be a number");
  return image;
}

export class Linework {
  readonly layers = new Map<string, Xy[][]>();
  readonly labels: Label[] = [];

  draw(layer: string, map: Affine, line: readonly Point[]): void {
    if (line.length < 2) return;
    if (!this.layers.has(layer)) this.layers.set(layer, []);
    this.layers.get(layer)!.push(line.map((point) => moved(map, point)));
  }

  write(layer: string, map: Affine, at: Point, words: string): void {
    const text = words.replace(/\s+/g, " ").trim();
    if (text !== "") this.labels.push({ text, at: moved(map, at), layer });
  }
}
