// A z-buffer rasterizer, with hidden-line removal by depth test. Cost: linear in the pixels that the triangles
// cover.
import type { Vector } from "../../geometry/maths/vector.ts";

/** How far behind a surface, in pixels, an edge may be and still count as lying on it. */
const BIAS = 0.3;

/** A picture with a depth at each pixel. A point is its x, its y downward, and its nearness, all in pixels. */
export class Raster {
  readonly rgb: Uint8Array;
  private readonly nearness: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.rgb = new Uint8Array(3 * width * height).fill(255);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
  }

  triangle(a: Vector, b: Vector, c: Vector, color: readonly number[]): void {
    const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    const area = ux * vy - uy * vx;
    if (Math.abs(area) < 1e-6) return;
    const byX = ((b[2] - a[2]) * vy - (c[2] - a[2]) * uy) / area;
    const byY = ((c[2] - a[2]) * ux - (b[2] - a[2]) * vx) / area;
    const [top, middle, bottom] = [a, b, c].sort((p, q) => p[1] - q[1]);
    const xAt = (p: Vector, q: Vector, y: number): number =>
      p[0] + ((y - p[1]) * (q[0] - p[0])) / (q[1] - p[1]);
    for (let y = Math.ceil(top[1]); y < bottom[1]; y++) {
      const long = xAt(top, bottom, y);
      const short = y < middle[1] ? xAt(top, middle, y) : xAt(middle, bottom, y);
      for (let x = Math.ceil(Math.min(long, short)), end = Math.max(long, short); x < end; x++)
        this.plot(x, y, a[2] + byX * (x - a[0]) + byY * (y - a[1]), color);
    }
  }

  /** Of two faces in one plane, the later shows. */
  plot(x: number, y: number, nearness: number, color: readonly number[]): void {
    const at = y * this.width + x;
    if (!(nearness > this.nearness[at] - 1e-3)) return;
    this.nearness[at] = nearness;
    for (let channel = 0; channel < 3; channel++) this.rgb[3 * at + channel] = color[channel];
  }

  /** The stretches of a segment that nothing hides, each as the shares of the way at which it starts and ends. */
  visible(a: Vector, b: Vector): [number, number][] {
    const steps = Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1])) || 1;
    const stretches: [number, number][] = [];
    for (let step = 0, start = 0; step <= steps; step++) {
      const t = (step + 0.5) / steps;
      if (
        step < steps &&
        this.shows(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]))
      )
        continue;
      // A hidden edge shows for a pixel or two where it comes out from behind its own face.
      if (step - start > 3 || step - start === steps) stretches.push([start / steps, step / steps]);
      start = step + 1;
    }
    return stretches;
  }

  private shows(x: number, y: number, nearness: number): boolean {
    const { width, nearness: around } = this;
    const at = Math.floor(y) * width + Math.floor(x);
    return (
      nearness + BIAS >= Math.min(around[at], around[at + 1], around[at + width], around[at + width + 1])
    );
  }
}
