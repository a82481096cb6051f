// Normal estimation by principal component analysis: the eigenvector of least variance of each point's k nearest
// neighbours. Cost: O(n k log n).
import { type Chunk, NORMALS } from "./chunk.ts";
import { Cloud, withAttributes } from "./cloud.ts";
import { kdTreeOf } from "./neighbours.ts";

export interface Normals {
  readonly nx: Float32Array;
  readonly ny: Float32Array;
  readonly nz: Float32Array;
  /** The share of the neighbours' variance that lies along the normal: 0 on a plane, 1/3 in a blob. */
  readonly curvature: Float32Array;
}

/** The unit normal, never pointing down, of the plane that best fits each point and its `k` nearest. */
export function estimateNormals(chunk: Chunk, k: number, tree = kdTreeOf(chunk)): Normals {
  const { x, y, z, count } = chunk;
  const [nx, ny, nz, curvature] = Array.from({ length: 4 }, () => new Float32Array(count));
  const fit = new PlaneFit();
  for (const point of tree.order) {
    tree.nearest(x[point], y[point], z[point], k + 1);
    const { normal } = fit.to(chunk, tree.found);
    const sign = (normal[2] || normal[1] || normal[0]) < 0 ? -1 : 1;
    nx[point] = sign * normal[0];
    ny[point] = sign * normal[1];
    nz[point] = sign * normal[2];
    curvature[point] = fit.curvature;
  }
  return { nx, ny, nz, curvature };
}

export function withNormals(cloud: Cloud, k: number): Cloud {
  const chunk = cloud.collect();
  const columns = new Map([...chunk.columns, ...Object.entries(estimateNormals(chunk, k))]);
  const added = [...NORMALS, "curvature"].map((name) => ({ name, type: "float32" as const }));
  return Cloud.of([{ ...chunk, columns }], withAttributes(cloud.traits, added));
}

/** The least-squares plane of some points. One object serves many fits, and allocates nothing. */
export class PlaneFit {
  readonly centre = new Float64Array(3);
  readonly normal = new Float64Array(3);
  curvature = 0;
  readonly #moments = new Float64Array(9);
  readonly #axes = new Float64Array(9);

  to({ x, y, z }: Chunk, points: ArrayLike<number>): this {
    const { centre } = this;
    const m = this.#moments.fill(0);
    centre.fill(0);
    for (let i = 0; i < points.length; i++) {
      centre[0] += x[points[i]];
      centre[1] += y[points[i]];
      centre[2] += z[points[i]];
    }
    for (let axis = 0; axis < 3; axis++) centre[axis] /= points.length;
    for (let i = 0; i < points.length; i++) {
      const u = x[points[i]] - centre[0];
      const v = y[points[i]] - centre[1];
      const w = z[points[i]] - centre[2];
      m[0] += u * u;
      m[4] += v * v;
      m[8] += w * w;
      m[1] = m[3] += u * v;
      m[2] = m[6] += u * w;
      m[5] = m[7] += v * w;
    }
    const total = m[0] + m[4] + m[8];
    this.#diagonalize(total * 1e-14);
    const least = m[8] <= m[0] && m[8] <= m[4] ? 2 : m[4] <= m[0] ? 1 : 0;
    for (let axis = 0; axis < 3; axis++) this.normal[axis] = this.#axes[3 * axis + least];
    this.curvature = total > 0 ? Math.max(m[4 * least], 0) / total : 0;
    return this;
  }

  /** Jacobi's rotations, which stay accurate where eigenvalues are nearly equal. */
  #diagonalize(negligible: number): void {
    const m = this.#moments;
    const axes = this.#axes.fill(0);
    axes[0] = axes[4] = axes[8] = 1;
    for (let turn = 0; turn < 30 && Math.abs(m[1]) + Math.abs(m[2]) + Math.abs(m[5]) > negligible; turn++) {
      const p = turn % 3;
      const q = (p + 1) % 3;
      const r = (p + 2) % 3;
      const off = m[3 * p + q];
      if (off === 0) continue;
      const ratio = (m[4 * q] - m[4 * p]) / (2 * off);
      const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
      const cos = 1 / Math.sqrt(tan * tan + 1);
      const sin = tan * cos;
      const rp = m[3 * r + p];
      const rq = m[3 * r + q];
      m[4 * p] -= tan * off;
      m[4 * q] += tan * off;
      m[3 * p + q] = m[3 * q + p] = 0;
      m[3 * r + p] = m[3 * p + r] = cos * rp - sin * rq;
      m[3 * r + q] = m[3 * q + r] = sin * rp + cos * rq;
      for (let row = 0; row < 9; row += 3) {
        const old = axes[row + p];
        axes[row + p] = cos * old - sin * axes[row + q];
        axes[row + q] = sin * old + cos * axes[row + q];
      }
    }
  }
}
