// Builds a closed surface from flat faces that are given as chains of edges, and from small patches.
// A face's edges may cross or run backward: it then covers each point as often as they wind around it.
import { lerp, cross, dot, length, plusScaled, scaled, type Vector } from "../../maths/vector.ts";
import type { Triangles } from "../../mesh/mesh.ts";
import { Triangulator } from "../../mesh/triangulation.ts";

/** Anything with a normal. The object itself identifies a face. */
export interface Flat {
  readonly normal: Vector;
}

export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(length(cross(a, b)), dot(a, b));

/** The vector that has turned the share `t` of the way between two of equal length. */
export function slerp(a: Vector, b: Vector, t: number): Vector {
  const angle = angleBetween(a, b);
  if (angle < 1e-9) return lerp(a, b, t);
  return plusScaled(
    scaled(a, Math.sin((1 - t) * angle) / Math.sin(angle)),
    b,
    Math.sin(t * angle) / Math.sin(angle),
  );
}

export function meanOf(points: readonly Vector[]): Vector {
  return scaled(
    points.reduce((sum, point) => plusScaled(sum, point, 1)),
    1 / points.length,
  );
}

export class SurfaceBuilder {
  readonly points: Vector[] = [];
  private readonly corners: number[] = [];
  private readonly chains = new Map<Flat, number[]>();

  add(point: Vector): number {
    return this.points.push(point) - 1;
  }

  /** Part of a face's boundary, with the face on its left. */
  path(face: Flat, vertices: readonly number[]): void {
    let chain = this.chains.get(face);
    if (!chain) this.chains.set(face, (chain = []));
    for (let at = 1; at < vertices.length; at++)
      if (vertices[at - 1] !== vertices[at]) chain.push(vertices[at - 1], vertices[at]);
  }

  /** Triangles from the first vertex to each side of the rest. */
  fan(vertices: readonly number[]): void {
    const [a] = vertices;
    for (let at = 2; at < vertices.length; at++) {
      const [b, c] = [vertices[at - 1], vertices[at]];
      if (a !== b && b !== c && c !== a) this.corners.push(a, b, c);
    }
  }

  /** Triangles between two rows of any lengths. They run along the first row, and back along the second. */
  strip(first: readonly number[], second: readonly number[]): void {
    const [m, n] = [first.length - 1, second.length - 1];
    for (let i = 0, j = 0; i < m || j < n;) {
      if (j === n || (i < m && (2 * i + 1) * n <= (2 * j + 1) * m))
        this.fan([second[j], first[i], first[++i]]);
      else this.fan([second[j], first[i], second[++j]]);
    }
  }

  /**
   * A triangle on a sphere, whose sides are there already. `left` and `right` have equal lengths and run from
   * the apex to the two ends of `base`. It runs along `left` and `base`, and back along `right`.
   */
  sphericalTriangle(
    centre: Vector,
    left: readonly number[],
    base: readonly number[],
    right: readonly number[],
  ): void {
    const rows = left.length - 1;
    let above: readonly number[] = [left[0]];
    for (let row = 1; row < rows; row++) {
      const count = Math.ceil((row * (base.length - 1)) / rows);
      const below = this.arc(centre, left[row], right[row], count);
      this.strip(below, above);
      above = below;
    }
    this.strip(base, above);
  }

  /** The vertices of a great arc in so many segments, with the two given ends. */
  arc(centre: Vector, from: number, to: number, count: number): number[] {
    const [a, b] = [from, to].map((vertex) => plusScaled(this.points[vertex], centre, -1));
    const vertices = [from];
    for (let k = 1; k < count; k++) vertices.push(this.add(plusScaled(centre, slerp(a, b, k / count), 1)));
    return [...vertices, to];
  }

  build(): Triangles {
    const points = new Float64Array(3 * this.points.length);
    this.points.forEach((point, at) => points.set(point, 3 * at));
    const triangulator = new Triangulator(points);
    const corners = this.corners.slice();
    for (const [{ normal }, chain] of this.chains) {
      const net = new Map<number, number>();
      for (let at = 0; at < chain.length; at += 2) {
        const [from, to] = [chain[at], chain[at + 1]];
        const key = Math.min(from, to) * this.points.length + Math.max(from, to);
        net.set(key, (net.get(key) ?? 0) + (from < to ? 1 : -1));
      }
      for (const [key, times] of net) {
        const [low, high] = [Math.floor(key / this.points.length), key % this.points.length];
        if (times !== 0)
          triangulator.addEdge(times > 0 ? low : high, times > 0 ? high : low, Math.abs(times));
      }
      triangulator.run(Float64Array.from(normal), 0);
      for (let triangle = 0; triangle < triangulator.count; triangle++) {
        const times = triangulator.windings[triangle];
        for (let left = Math.abs(times); left > 0; left--)
          for (let k = 0; k < 3; k++)
            corners.push(triangulator.corners[3 * triangle + (times > 0 ? k : 2 - k)]);
      }
    }
    return { points, triangles: Int32Array.from(corners) };
  }
}
