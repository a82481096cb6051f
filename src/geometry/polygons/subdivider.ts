// Subdivides a polygon along its intersection segments ("traces") with other polygons, by a binary space partition of
// its plane.
// Invariant: the pieces are convex, cover the polygon, and no trace passes through the interior of one.
// Cost: about O(n log n) for n traces that do not cross, and O(n²) pieces if they all do.
import { checkLimit } from "../../fl/limits.ts";
import { grown } from "../maths/typed-arrays.ts";
import { NOT_COPLANAR, type PlaneSplitter, SPANNING } from "./plane-splitter.ts";
import { PLANE_STRIDE } from "./plane-table.ts";

/** A trace takes 9 numbers: the plane that cuts along it, its direction, and its range along that direction. */
const TRACE_STRIDE = 9;
const DIRECTION = 4;
const SPAN = 7;

export class Subdivider {
  private traces = new Float64Array(16 * TRACE_STRIDE);
  private count = 0;
  private readonly span = new Float64Array(2);

  constructor(private readonly splitter: PlaneSplitter) {}

  /**
   * Convex pieces of a polygon that none of `faces` crosses. With `coplanarEdges`, the edges of coplanar faces cut
   * too. It stops early at `enough` pieces.
   */
  divide(polygon: number, faces: readonly number[], coplanarEdges: boolean, enough = Infinity): number[] {
    const { splitter } = this;
    const { planeOf } = splitter.soup;
    const host = planeOf[polygon];
    this.count = 0;
    for (const face of faces) {
      if (splitter.setPlane(host, planeOf[face]) === NOT_COPLANAR) this.traceCrossing(host, face);
      else if (coplanarEdges) this.traceEdges(host, face);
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
      this.setPlaneOf(chosen);
      splitter.classify(piece);
      for (const half of [splitter.clip(piece, 1), splitter.clip(piece, -1)]) {
        pending.push(half);
        lists.push(traces.filter((trace) => trace !== chosen && this.enters(trace, half)));
      }
    }
    return pieces;
  }

  private setPlaneOf(trace: number): void {
    for (let k = 0; k < 4; k++) this.splitter.cuttingPlane[k] = this.traces[TRACE_STRIDE * trace + k];
  }

  /** Whether a trace runs through the inside of a polygon. */
  private enters(trace: number, polygon: number): boolean {
    const { splitter, traces, span } = this;
    this.setPlaneOf(trace);
    if (splitter.classify(polygon) !== SPANNING) return false;
    const at = TRACE_STRIDE * trace;
    splitter.chord(polygon, traces, at + DIRECTION, span);
    return Math.min(span[1] - traces[at + SPAN], traces[at + SPAN + 1] - span[0]) > splitter.tolerance / 2;
  }

  /** Starts a trace along the line where the cutting plane meets the host plane. */
  private beginTrace(host: number): number {
    const at = TRACE_STRIDE * this.count;
    if (at === this.traces.length) this.traces = grown(this.traces);
    const { traces } = this;
    const { cuttingPlane, soup } = this.splitter;
    const n = PLANE_STRIDE * host;
    const x = cuttingPlane[1] * soup.planes[n + 2] - cuttingPlane[2] * soup.planes[n + 1];
    const y = cuttingPlane[2] * soup.planes[n] - cuttingPlane[0] * soup.planes[n + 2];
    const z = cuttingPlane[0] * soup.planes[n + 1] - cuttingPlane[1] * soup.planes[n];
    const length = Math.sqrt(x * x + y * y + z * z);
    for (let k = 0; k < 4; k++) traces[at + k] = cuttingPlane[k];
    traces[at + DIRECTION] = x / length;
    traces[at + DIRECTION + 1] = y / length;
    traces[at + DIRECTION + 2] = z / length;
    return at;
  }

  /** Limits the trace to the chord of a face, or drops it if that chord is a single point. */
  private endTrace(at: number, face: number): void {
    const { splitter, span, traces } = this;
    splitter.chord(face, traces, at + DIRECTION, span);
    if (!(span[1] - span[0] > splitter.tolerance / 2)) return;
    traces[at + SPAN] = span[0];
    traces[at + SPAN + 1] = span[1];
    this.count++;
  }

  private traceCrossing(host: number, face: number): void {
    const at = this.beginTrace(host);
    this.splitter.setPlane(this.splitter.soup.planeOf[face], host);
    this.endTrace(at, face);
  }

  private traceEdges(host: number, face: number): void {
    const { cuttingPlane, soup, tolerance } = this.splitter;
    const { xyz, planes } = soup;
    const n = PLANE_STRIDE * host;
    const end = soup.starts[face + 1];
    for (let a = end - 3, b = soup.starts[face]; b < end; a = b, b += 3) {
      const [dx, dy, dz] = [xyz[b] - xyz[a], xyz[b + 1] - xyz[a + 1], xyz[b + 2] - xyz[a + 2]];
      cuttingPlane[0] = dy * planes[n + 2] - dz * planes[n + 1];
      cuttingPlane[1] = dz * planes[n] - dx * planes[n + 2];
      cuttingPlane[2] = dx * planes[n + 1] - dy * planes[n];
      const length = Math.hypot(cuttingPlane[0], cuttingPlane[1], cuttingPlane[2]);
      if (length <= tolerance) continue;
      for (let axis = 0; axis < 3; axis++) cuttingPlane[axis] /= length;
      cuttingPlane[3] = -(
        cuttingPlane[0] * xyz[a] +
        cuttingPlane[1] * xyz[a + 1] +
        cuttingPlane[2] * xyz[a + 2]
      );
      this.endTrace(this.beginTrace(host), face);
    }
  }
}
