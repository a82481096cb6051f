import { checkLimit } from "../../fl/limits.ts";
import { grown } from "../maths/typed-arrays.ts";
import { NOT_COPLANAR, type PlaneSplitter, SPANNING } from "./plane-splitter.ts";
import { PLANE_STRIDE } from "./plane-table.ts";

/** The numbers of a trace: the blade that cuts along it, its direction, and its span along that. */
const TRACE = 9;
const DIRECTION = 4;
const SPAN = 7;

/** Cuts polygons along the traces that other polygons leave on their plane. */
export class Subdivider {
  private traces = new Float64Array(16 * TRACE);
  private count = 0;
  private readonly span = new Float64Array(2);

  constructor(private readonly knife: PlaneSplitter) {}

  /** Convex pieces of a polygon, none of which any of `faces` crosses or has an edge in. It stops short at `enough`. */
  divide(polygon: number, faces: readonly number[], coplanarSides: boolean, enough = Infinity): number[] {
    const { knife } = this;
    const { planeOf } = knife.soup;
    const host = planeOf[polygon];
    this.count = 0;
    for (const face of faces) {
      if (knife.aim(host, planeOf[face]) === NOT_COPLANAR) this.traceCrossing(host, face);
      else if (coplanarSides) this.traceSides(host, face);
    }
    const all: number[] = [];
    for (let trace = 0; trace < this.count; trace++) if (this.enters(trace, polygon)) all.push(trace);

    const pieces: number[] = [];
    const pending = [polygon];
    const lists = [all];
    while (pending.length > 0 && pieces.length < enough) {
      const piece = pending.pop()!;
      const traces = lists.pop()!;
      if (traces.length === 0) {
        checkLimit("cells", 2 * pieces.push(piece));
        continue;
      }
      const chosen = traces[traces.length >> 1];
      this.aimAlong(chosen);
      knife.measure(piece);
      for (const half of [knife.keep(piece, 1), knife.keep(piece, -1)]) {
        pending.push(half);
        lists.push(traces.filter((trace) => trace !== chosen && this.enters(trace, half)));
      }
    }
    return pieces;
  }

  private aimAlong(trace: number): void {
    for (let k = 0; k < 4; k++) this.knife.blade[k] = this.traces[TRACE * trace + k];
  }

  /** Whether a trace runs through the inside of a polygon. */
  private enters(trace: number, polygon: number): boolean {
    const { knife, traces, span } = this;
    this.aimAlong(trace);
    if (knife.measure(polygon) !== SPANNING) return false;
    const at = TRACE * trace;
    knife.chord(polygon, traces, at + DIRECTION, span);
    return Math.min(span[1] - traces[at + SPAN], traces[at + SPAN + 1] - span[0]) > knife.tolerance / 2;
  }

  /** Starts a trace where the blade meets the host plane. */
  private open(host: number): number {
    const at = TRACE * this.count;
    if (at === this.traces.length) this.traces = grown(this.traces);
    const { traces } = this;
    const { blade, soup } = this.knife;
    const n = PLANE_STRIDE * host;
    const x = blade[1] * soup.planes[n + 2] - blade[2] * soup.planes[n + 1];
    const y = blade[2] * soup.planes[n] - blade[0] * soup.planes[n + 2];
    const z = blade[0] * soup.planes[n + 1] - blade[1] * soup.planes[n];
    const length = Math.sqrt(x * x + y * y + z * z);
    for (let k = 0; k < 4; k++) traces[at + k] = blade[k];
    traces[at + DIRECTION] = x / length;
    traces[at + DIRECTION + 1] = y / length;
    traces[at + DIRECTION + 2] = z / length;
    return at;
  }

  /** Ends the trace at the span of a face along the blade, unless that is a mere point. */
  private close(at: number, face: number): void {
    const { knife, span, traces } = this;
    knife.chord(face, traces, at + DIRECTION, span);
    if (!(span[1] - span[0] > knife.tolerance / 2)) return;
    traces[at + SPAN] = span[0];
    traces[at + SPAN + 1] = span[1];
    this.count++;
  }

  private traceCrossing(host: number, face: number): void {
    const at = this.open(host);
    this.knife.aim(this.knife.soup.planeOf[face], host);
    this.close(at, face);
  }

  private traceSides(host: number, face: number): void {
    const { blade, soup, tolerance } = this.knife;
    const { xyz, planes } = soup;
    const n = PLANE_STRIDE * host;
    const end = soup.starts[face + 1];
    for (let a = end - 3, b = soup.starts[face]; b < end; a = b, b += 3) {
      const [dx, dy, dz] = [xyz[b] - xyz[a], xyz[b + 1] - xyz[a + 1], xyz[b + 2] - xyz[a + 2]];
      blade[0] = dy * planes[n + 2] - dz * planes[n + 1];
      blade[1] = dz * planes[n] - dx * planes[n + 2];
      blade[2] = dx * planes[n + 1] - dy * planes[n];
      const length = Math.hypot(blade[0], blade[1], blade[2]);
      if (length <= tolerance) continue;
      for (let axis = 0; axis < 3; axis++) blade[axis] /= length;
      blade[3] = -(blade[0] * xyz[a] + blade[1] * xyz[a + 1] + blade[2] * xyz[a + 2]);
      this.close(this.open(host), face);
    }
  }
}
