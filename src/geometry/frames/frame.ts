import { PlasmError } from "../../fl/error.ts";
import { show } from "../../fl/show.ts";
import { Opaque } from "../../fl/value.ts";
import { type Affine, mapPoints, withoutShift } from "../maths/affine.ts";
import {
  cross,
  dot,
  length,
  minus,
  plusScaled,
  scaled,
  unit,
  type Vector,
  vectorsOf,
} from "../maths/vector.ts";

/** Directions at a smaller angle than this, in radians, are parallel. */
const PARALLEL = 1e-12;

/** Scaled first, so that the squares of tiny and huge components stay in range. */
function direction(vector: Vector, what: string): Vector {
  const largest = Math.max(...vector.map(Math.abs));
  if (largest === 0) throw new PlasmError(`expected ${what} that is not zero`);
  return unit([vector[0] / largest, vector[1] / largest, vector[2] / largest]);
}

/** A coordinate system: an origin and right-handed unit axes. */
export class Frame extends Opaque {
  static readonly WORLD = new Frame([0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]);

  override readonly kind = "frame";
  override readonly bulk = 12;

  /** The axes must be orthonormal and right-handed. */
  constructor(
    readonly origin: Vector,
    readonly x: Vector,
    readonly y: Vector,
    readonly z: Vector,
  ) {
    super();
  }

  /** z is along the normal. x is `toward` made square to it; without that, x is level. */
  static at(origin: Vector, normal: Vector, toward?: Vector): Frame {
    const z = direction(normal, "a normal");
    const level: Vector = Math.hypot(z[0], z[1]) < PARALLEL ? [1, 0, 0] : [-z[1], z[0], 0];
    const side = cross(z, direction(toward ?? level, "a direction for x"));
    if (length(side) < PARALLEL)
      throw new PlasmError(
        `expected a direction for x that is not along the normal, but got ${show(toward!)}`,
      );
    const y = unit(side);
    return new Frame(origin, cross(y, z), y, z);
  }

  /** On the plane ax + by + cz + d = 0, at its point nearest the origin. */
  static ofPlane([a, b, c, d]: readonly number[]): Frame {
    const normal = direction([a, b, c], "a normal");
    return Frame.at(scaled(normal, -d / Math.hypot(a, b, c)), normal);
  }

  /** Its xy plane, as a, b, c and d. */
  get plane(): number[] {
    return [...this.z, -dot(this.z, this.origin)];
  }

  /** From its own coordinates to the world's. */
  get map(): Affine {
    const { origin, x, y, z } = this;
    const linear = Float64Array.of(x[0], y[0], z[0], x[1], y[1], z[1], x[2], y[2], z[2]);
    return { n: 3, linear, shift: Float64Array.from(origin) };
  }

  /** From the world's coordinates to its own. */
  get inverse(): Affine {
    const { x, y, z } = this;
    return {
      n: 3,
      linear: Float64Array.of(...x, ...y, ...z),
      shift: Float64Array.from(this.toLocal([0, 0, 0])),
    };
  }

  /** The mirror image in its xy plane. */
  get reflection(): Affine {
    const { origin, z } = this;
    const linear = Float64Array.from(
      { length: 9 },
      (_, at) => Number(at % 4 === 0) - 2 * z[at % 3] * z[(at / 3) | 0],
    );
    return { n: 3, linear, shift: Float64Array.from(scaled(z, 2 * dot(z, origin))) };
  }

  toWorld([x, y, z = 0]: readonly number[]): Vector {
    const offset = plusScaled(plusScaled(scaled(this.x, x), this.y, y), this.z, z);
    return plusScaled(this.origin, offset, 1);
  }

  toLocal(point: Vector): Vector {
    const offset = minus(point, this.origin);
    return [dot(offset, this.x), dot(offset, this.y), dot(offset, this.z)];
  }

  movedTo(origin: Vector): Frame {
    return new Frame(origin, this.x, this.y, this.z);
  }

  /** Its origin, its x axis and its xy plane follow the map, and z stays on its side of that plane. */
  transformed(map: Affine): Frame {
    if (map.n > 3) throw new PlasmError(`expected a frame to stay in 3 dimensions, but the map has ${map.n}`);
    const [origin] = vectorsOf(mapPoints(map, Float64Array.from(this.origin), 3));
    const [x, y, z] = vectorsOf(
      mapPoints(withoutShift(map), Float64Array.of(...this.x, ...this.y, ...this.z), 3),
    );
    const normal = cross(x, y);
    if (length(normal) === 0) throw new PlasmError("the map flattens the frame's plane to a line");
    return Frame.at(origin, scaled(normal, Math.sign(dot(normal, z)) || 1), x);
  }

  override equals(other: Opaque): boolean {
    const numbers = ({ origin, x, z }: Frame): string => [origin, x, z].join();
    return other instanceof Frame && numbers(this) === numbers(other);
  }

  override summary(): string {
    return `frame at ${show(this.origin.map((value) => Number(value.toPrecision(4)) + 0))}`;
  }
}
