import type { Bounds, Triple } from "../cloud/bounds.ts";
import type { Paint } from "./appearance.ts";
import { type ModelMatrix, SPACE_ROWS } from "./model-matrix.ts";
import type { LeafMesh } from "./leaf-mesh.ts";
import { ROW_TEXELS } from "./scene.ts";

/** The numbers of the placements of one leaf in one draw group. */
export type Copies = number[];

/** A record starts with the extent of its leaf below and above its position, on each axis. */
const EXTENT_SLOTS = 6;

/**
 * Instance data in flat arrays. Each placement is a position, in float64, and a record, which holds all else
 * that a batch needs. Placements that differ only by a shift can share a record.
 */
export class Placements {
  private readonly records: number[] = [];
  private recordOf = new Int32Array(64);
  private positions = new Float64Array(64 * 3);
  private readonly copiesOf: Copies[] = [];
  private readonly low = new Float64Array(3).fill(Infinity);
  private readonly high = new Float64Array(3).fill(-Infinity);

  /** `shrink` scales each leaf about its own position, and leaves the bounds as they would be without it. */
  constructor(private readonly shrink: number) {}

  get count(): number {
    return this.copiesOf.length;
  }

  get bounds(): Bounds | undefined {
    const { low, high } = this;
    if (![...low, ...high].every(Number.isFinite)) return undefined;
    return { min: [low[0], low[1], low[2]], max: [high[0], high[1], high[2]] };
  }

  positionOf(placement: number): Triple {
    const { positions } = this;
    return [positions[placement * 3], positions[placement * 3 + 1], positions[placement * 3 + 2]];
  }

  /** Puts a leaf where the first `rows` rows of a model matrix send it. */
  add(copies: Copies, leaf: LeafMesh, matrix: ModelMatrix, n: number, rows: number, paint: Paint): void {
    const { records, shrink } = this;
    const { anchor, middle, halfSize } = leaf;
    const record = records.length;
    const width = n + 1;
    for (let at = 0; at < SPACE_ROWS * width; at += width) {
      const centre = along(matrix, at, middle);
      const half =
        Math.abs(matrix[at]) * halfSize[0] +
        Math.abs(matrix[at + 1]) * halfSize[1] +
        Math.abs(matrix[at + 2]) * halfSize[2];
      records.push(centre - half, centre + half);
    }
    for (let at = 0; at < SPACE_ROWS * width; at += width) {
      records.push(matrix[at] * shrink, matrix[at + 1] * shrink, matrix[at + 2] * shrink, 0);
    }
    records.push(paint.colour, paint.opacity, paint.edgeColour, leaf.spacing);
    const anchored = (at: number): number => along(matrix, at, anchor) + matrix[at + n];
    for (let at = SPACE_ROWS * width; at < rows * width; at += width) {
      records.push(matrix[at], matrix[at + 1], matrix[at + 2], anchored(at));
    }
    this.reserve(1);
    this.put(copies, record, anchored(0), anchored(width), anchored(2 * width));
  }

  /** Adds the placements from `from` up to `to` again, shifted. */
  repeat(from: number, to: number, [x, y, z]: Triple): void {
    this.reserve(to - from);
    const { copiesOf, recordOf, positions } = this;
    for (let at = from; at < to; at++) {
      this.put(
        copiesOf[at],
        recordOf[at],
        positions[at * 3] + x,
        positions[at * 3 + 1] + y,
        positions[at * 3 + 2] + z,
      );
    }
  }

  /** A batch's instance buffer, for parts with equally many copies: `size` numbers each, relative to `origin`. */
  packed(parts: readonly Copies[], size: number, origin: Triple): Float32Array {
    const { records, recordOf, positions } = this;
    const [needed, row] = [parts.length * parts[0].length * size, ROW_TEXELS * 4];
    const packed = new Float32Array(needed <= row ? needed : Math.ceil(needed / row) * row);
    const [x, y, z] = origin;
    for (let part = 0; part < parts.length; part++) {
      const copies = parts[part];
      for (let copy = 0; copy < copies.length; copy++) {
        const placement = copies[copy];
        const from = recordOf[placement] + EXTENT_SLOTS;
        const to = (copy * parts.length + part) * size;
        for (let at = 0; at < size; at += 4) {
          packed[to + at] = records[from + at];
          packed[to + at + 1] = records[from + at + 1];
          packed[to + at + 2] = records[from + at + 2];
          packed[to + at + 3] = records[from + at + 3];
        }
        packed[to + 3] = positions[placement * 3] - x;
        packed[to + 7] = positions[placement * 3 + 1] - y;
        packed[to + 11] = positions[placement * 3 + 2] - z;
      }
    }
    return packed;
  }

  private reserve(more: number): void {
    const { count, recordOf, positions } = this;
    if (count + more <= recordOf.length) return;
    const room = Math.max(count + more, 4 * count);
    (this.recordOf = new Int32Array(room)).set(recordOf);
    (this.positions = new Float64Array(room * 3)).set(positions);
  }

  private put(copies: Copies, record: number, x: number, y: number, z: number): void {
    const { count, positions } = this;
    copies.push(count);
    this.copiesOf.push(copies);
    this.recordOf[count] = record;
    positions[count * 3] = x;
    positions[count * 3 + 1] = y;
    positions[count * 3 + 2] = z;
    this.extend(0, x, record);
    this.extend(1, y, record);
    this.extend(2, z, record);
  }

  private extend(axis: number, position: number, record: number): void {
    const { records, low, high } = this;
    const least = position + records[record + axis * 2];
    const most = position + records[record + axis * 2 + 1];
    if (least < low[axis]) low[axis] = least;
    if (most > high[axis]) high[axis] = most;
  }
}

function along(matrix: ModelMatrix, at: number, vector: Triple): number {
  return matrix[at] * vector[0] + matrix[at + 1] * vector[1] + matrix[at + 2] * vector[2];
}
