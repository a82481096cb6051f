// Estimates the memory that a result keeps alive. Invariant: an object is charged once, to the first result that holds
// it, so a Translate of a large mesh costs a few bytes. Cost: linear in the objects that are new.
import { Cloud } from "../cloud/cloud.ts";
import { isFunction, isSequence, type Value } from "../fl/value.ts";
import type { Complex } from "../geometry/convex/complex.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { SparseMatrix } from "../geometry/maths/sparse-matrix.ts";

/** The figures for geometry include what comes to hang on it: its triangulation for drawing, its index, its measures. */
const BYTES = { object: 280, item: 12, part: 600, leaf: 3000, coordinate: 200, cell: 200, cloudPoint: 64 };
/** A cloud keeps at most about this many of the points of a file. */
const STREAMED_POINTS = 6_000_000;
/** What a closure holds cannot be seen, so it is judged by how long it took to make. */
const CLOSURE_BYTES_PER_MS = 20_000;

function bytesOfLeaf(complex: Complex): number {
  // A leaf that sets `isEmpty` may count its cells lazily, so it is not asked.
  const cells = complex.isEmpty === undefined ? complex.cellCount : 0;
  return BYTES.leaf + BYTES.coordinate * complex.points.length + BYTES.cell * cells;
}

function bytesOfCloud({ supply: { count = Infinity, resident } }: Cloud): number {
  return BYTES.cloudPoint * Math.min(count, resident && count < Infinity ? count : STREAMED_POINTS);
}

export class Footprints {
  private readonly charged = new WeakSet<object>();

  /** The bytes of what is new in some values. `hasClosure` says that a closure is kept beside them. */
  of(values: readonly Value[], milliseconds: number, hasClosure: boolean): number {
    const waiting = [...values];
    let bytes = 0;
    while (waiting.length > 0) {
      const value = waiting.pop()!;
      if (typeof value === "string") bytes += 2 * value.length;
      else if (typeof value === "bigint") bytes += value.toString(16).length;
      else if (typeof value === "object" || isFunction(value)) {
        if (!this.isNew(value)) continue;
        hasClosure ||= isFunction(value);
        bytes += BYTES.object + this.ownBytes(value, waiting);
      }
    }
    return bytes + (hasClosure ? CLOSURE_BYTES_PER_MS * milliseconds : 0);
  }

  private isNew(value: object): boolean {
    // Points are too many to mark. One that is shared is charged each time.
    if (Array.isArray(value) && value.length <= 4 && value.every((item) => typeof item === "number"))
      return true;
    return !this.charged.has(value) && Boolean(this.charged.add(value));
  }

  /** Adds the values that it holds to `waiting`. */
  private ownBytes(value: Value, waiting: Value[]): number {
    if (isSequence(value)) {
      for (const item of value) if (typeof item !== "number") waiting.push(item);
      return BYTES.item * value.length;
    }
    if (value instanceof Hpc) {
      const { form, parts } = value;
      for (const part of parts) waiting.push(part);
      if (form.kind === "tagged") waiting.push(...form.properties.values());
      const complex = form.kind === "leaf" ? form.complex : form.kind === "group" ? form.source : undefined;
      return (
        BYTES.part + BYTES.item * parts.length + (complex && this.isNew(complex) ? bytesOfLeaf(complex) : 0)
      );
    }
    if (value instanceof SparseMatrix)
      return value.starts.byteLength + value.indices.byteLength + value.values.byteLength;
    return value instanceof Cloud ? bytesOfCloud(value) : BYTES.part;
  }
}
