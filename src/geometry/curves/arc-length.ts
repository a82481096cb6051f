// A polyline parameterised by arc length. Building the table is linear in its points, and a lookup is a binary search.
import { length, lerp, minus, plusScaled, unit, type Vector } from "../maths/vector.ts";
import type { Curve } from "./chains.ts";

/** A place this near a vertex, as a share of the whole length, is at it. */
const AT_VERTEX = 1e-12;

export interface Station {
  readonly point: Vector;
  /** The number of the segment that it lies on. At a vertex that is the one that starts there, if any does. */
  readonly segment: number;
  /** How far along that segment, from 0 to 1. */
  readonly share: number;
}

export class ArcLength {
  /** The points, with the first again at the end of a closed curve. */
  readonly path: readonly Vector[];
  /** The length up to each point of `path`. */
  readonly lengths: Float64Array;

  constructor(readonly curve: Curve) {
    const path = (this.path = curve.isClosed ? [...curve.points, curve.points[0]] : curve.points);
    this.lengths = new Float64Array(path.length);
    for (let at = 1; at < path.length; at++)
      this.lengths[at] = this.lengths[at - 1] + length(minus(path[at], path[at - 1]));
  }

  get total(): number {
    return this.lengths[this.path.length - 1];
  }

  /** At a share of the length, from 0 to 1. */
  at(t: number): Station {
    const { path, lengths, total } = this;
    const [wanted, tolerance] = [t * total, AT_VERTEX * total];
    let [segment, last] = [0, path.length - 2];
    while (segment < last) {
      const middle = (segment + last + 1) >> 1;
      if (lengths[middle] <= wanted + tolerance) segment = middle;
      else last = middle - 1;
    }
    if (wanted <= lengths[segment] + tolerance) return { point: path[segment], segment, share: 0 };
    if (wanted >= total - tolerance) return { point: path[segment + 1], segment, share: 1 };
    const share = (wanted - lengths[segment]) / (lengths[segment + 1] - lengths[segment]);
    return { point: lerp(path[segment], path[segment + 1], share), segment, share };
  }

  /** The ends of `count` pieces of equal length. A closed curve does not repeat the first. */
  divided(count: number): Station[] {
    const ends = count === 0 || this.curve.isClosed ? count : count + 1;
    return Array.from({ length: ends }, (_, at) => this.at(at / count));
  }

  directionOf(segment: number): Vector {
    return unit(minus(this.path[segment + 1], this.path[segment]));
  }

  /** Along its segment; at a vertex, halfway between the two that meet there. */
  tangentAt({ segment, share }: Station): Vector {
    const own = this.directionOf(segment);
    if (share > 0 || (segment === 0 && !this.curve.isClosed)) return own;
    const sum = plusScaled(own, this.directionOf(segment === 0 ? this.path.length - 2 : segment - 1), 1);
    return length(sum) > 1e-9 ? unit(sum) : own;
  }
}
