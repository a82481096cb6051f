// Marching cubes over shared vertices, two layers of samples at a time. Each vertex is moved onto the field's true zero
// by regula falsi. A layer of outside samples surrounds the box at no distance, which closes the solid there.
// Invariant: each edge of the mesh is passed as often one way as the other. Cost: linear in the samples.
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { show } from "../../../fl/show.ts";
import { warn } from "../../../fl/warnings.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { grown } from "../../maths/typed-arrays.ts";
import type { Vector } from "../../maths/vector.ts";
import { solidInside } from "../../mesh/solid.ts";
import { CUBE_CASES } from "./cube-cases.ts";

export type Field = (x: number, y: number, z: number) => number;

/** Crossings within this share of an edge from a sample become one vertex, so no triangle is too small for an STL. */
const SNAP = 4e-3;
/** A zero is found to this share of an edge, or in so many steps. */
const PRECISION = 1e-7;
const MOST_STEPS = 40;
/** After so many steps the field is grazed or jumps, and every other step is a bisection. */
const FAST_STEPS = 6;

/** The samples at one height, with a border. Each has four vertex numbers, or -1: on its three edges, and at itself. */
interface Layer {
  readonly values: Float64Array;
  readonly vertices: Int32Array;
}

class CubeMarcher {
  private points = new Float64Array(3 * 1024);
  private triangles = new Int32Array(3 * 1024);
  private pointCount = 0;
  private cornerCount = 0;
  private readonly width: number;
  private readonly layers: Layer[];

  /** `ticks` has the coordinates of the samples along each axis. The first and last are the border's. */
  constructor(
    private readonly field: Field,
    private readonly ticks: readonly Float64Array[],
  ) {
    this.width = ticks[0].length;
    const size = this.width * ticks[1].length;
    this.layers = [0, 1].map(() => ({ values: new Float64Array(size), vertices: new Int32Array(4 * size) }));
  }

  run(): { points: Float64Array; triangles: Int32Array } {
    this.sample(0);
    for (let k = 0; k + 1 < this.ticks[2].length; k++) {
      this.sample(k + 1);
      this.march(k);
      checkLimit("cells", this.cornerCount / 3);
    }
    return {
      points: this.points.slice(0, 3 * this.pointCount),
      triangles: this.triangles.slice(0, this.cornerCount),
    };
  }

  private sample(k: number): void {
    const [xs, ys, zs] = this.ticks;
    const { values, vertices } = this.layers[k & 1];
    values.fill(Infinity);
    vertices.fill(-1);
    if (k === 0 || k === zs.length - 1) return;
    for (let j = 1; j < ys.length - 1; j++) {
      for (let i = 1; i < xs.length - 1; i++) values[i + this.width * j] = this.field(xs[i], ys[j], zs[k]);
    }
  }

  private march(k: number): void {
    const { width } = this;
    const [below, above] = [this.layers[k & 1].values, this.layers[(k + 1) & 1].values];
    for (let j = 0; j + 1 < this.ticks[1].length; j++) {
      for (let i = 0, at = width * j + 1, inside = 0; i + 1 < width; i++, at++) {
        const far =
          +(below[at] <= 0) |
          (+(below[at + width] <= 0) << 2) |
          (+(above[at] <= 0) << 4) |
          (+(above[at + width] <= 0) << 6);
        inside = ((inside >> 1) & 0x55) | (far << 1);
        if (inside === 0 || inside === 255) continue;
        const edges = CUBE_CASES[inside];
        for (let e = 0; e < edges.length; e += 3)
          this.addTriangle(
            this.vertexOn(edges[e], i, j, k),
            this.vertexOn(edges[e + 1], i, j, k),
            this.vertexOn(edges[e + 2], i, j, k),
          );
      }
    }
  }

  private addTriangle(a: number, b: number, c: number): void {
    if (a === b || b === c || c === a) return;
    if (this.cornerCount === this.triangles.length) this.triangles = grown(this.triangles);
    this.triangles[this.cornerCount++] = a;
    this.triangles[this.cornerCount++] = b;
    this.triangles[this.cornerCount++] = c;
  }

  private addPoint(x: number, y: number, z: number): number {
    if (3 * this.pointCount === this.points.length) this.points = grown(this.points);
    this.points[3 * this.pointCount] = x;
    this.points[3 * this.pointCount + 1] = y;
    this.points[3 * this.pointCount + 2] = z;
    return this.pointCount++;
  }

  /** The vertex on an edge of the cube whose first corner is sample i, j, k. */
  private vertexOn(edge: number, i: number, j: number, k: number): number {
    const [corner, axis] = [(edge / 3) | 0, edge % 3];
    i += corner & 1;
    j += (corner >> 1) & 1;
    k += corner >> 2;
    const { vertices } = this.layers[k & 1];
    const slot = 4 * (i + this.width * j) + axis;
    if (vertices[slot] < 0)
      vertices[slot] = this.crossing(i, j, k, i + +(axis === 0), j + +(axis === 1), k + +(axis === 2));
    return vertices[slot];
  }

  private crossing(i: number, j: number, k: number, nextI: number, nextJ: number, nextK: number): number {
    const [xs, ys, zs] = this.ticks;
    const [dx, dy, dz] = [xs[nextI] - xs[i], ys[nextJ] - ys[j], zs[nextK] - zs[k]];
    let low = this.layers[k & 1].values[i + this.width * j];
    let high = this.layers[nextK & 1].values[nextI + this.width * nextJ];
    let t = high === Infinity ? 0 : low === Infinity ? 1 : low / (low - high);
    // The Anderson–Björck form: an end that stays has its value scaled down.
    const enough = PRECISION * Math.abs(high - low);
    for (let step = 0, from = 0, to = 1; step < MOST_STEPS && t > 0 && t < 1; step++) {
      const value = this.field(xs[i] + t * dx, ys[j] + t * dy, zs[k] + t * dz);
      if (Math.abs(value) <= enough) break;
      const isLow = value <= 0 === low <= 0;
      const ratio = 1 - value / (isLow ? low : high);
      const factor = ratio > 0 ? ratio : 0.5;
      [from, to, low, high] = isLow ? [t, to, value, factor * high] : [from, t, factor * low, value];
      t = from + (to - from) * (step >= FAST_STEPS && step % 2 === 0 ? 0.5 : low / (low - high));
    }
    const [x, y, z] = [xs[i] + t * dx, ys[j] + t * dy, zs[k] + t * dz];
    if (t > SNAP && t < 1 - SNAP) return this.addPoint(x, y, z);
    return t < 0.5 ? this.vertexAt(i, j, k, x, y, z) : this.vertexAt(nextI, nextJ, nextK, x, y, z);
  }

  /** The one vertex for all the crossings beside a sample: the first of them, or on the box the sample itself. */
  private vertexAt(i: number, j: number, k: number, x: number, y: number, z: number): number {
    const [xs, ys, zs] = this.ticks;
    const { vertices } = this.layers[k & 1];
    const slot = 4 * (i + this.width * j) + 3;
    const isOnBox =
      i === 1 || j === 1 || k === 1 || i === xs.length - 2 || j === ys.length - 2 || k === zs.length - 2;
    if (vertices[slot] < 0)
      vertices[slot] = isOnBox ? this.addPoint(xs[i], ys[j], zs[k]) : this.addPoint(x, y, z);
    return vertices[slot];
  }
}

/** The solid where a field is at most 0 within a box, from samples at most `cell` apart. */
export function isoSolid(field: Field, min: Vector, max: Vector, cell: number): Hpc {
  const reversed = min.findIndex((low, axis) => low > max[axis]);
  if (reversed >= 0)
    throw new PlasmError(
      `expected the box as <min, max>, but ${"xyz"[reversed]} falls from ${show(min[reversed])} to ${show(max[reversed])}`,
    );
  if (cell === 0 || min.some((low, axis) => low === max[axis])) return Hpc.empty(3);
  const counts = min.map((low, axis) => Math.max(1, Math.ceil((max[axis] - low) / cell - 1e-9)));
  checkLimit(
    "bins",
    counts.reduce((all, count) => all * (count + 1), 1),
  );
  const ticks = counts.map((count, axis) =>
    Float64Array.from({ length: count + 3 }, (_, at) =>
      at > count ? max[axis] : min[axis] + (Math.max(0, at - 1) * (max[axis] - min[axis])) / count,
    ),
  );
  const surface = new CubeMarcher(field, ticks).run();
  const solid = surface.triangles.length > 0 ? Hpc.leaf(solidInside(surface)) : Hpc.empty(3);
  if (solid.isEmpty)
    warn("the solid is empty: the field is below 0 at no sample. Check the box, or try a smaller cell");
  return solid;
}
