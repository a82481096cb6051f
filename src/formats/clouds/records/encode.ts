// Points into binary records.
import { type Bounds, triple } from "../../../cloud/bounds.ts";
import {
  type Chunk,
  CHUNK_POINTS,
  type Column,
  columnOf,
  type ColumnType,
  section,
} from "../../../cloud/chunk.ts";
import type { Cloud, Quantization, Query } from "../../../cloud/cloud.ts";
import { viewOf } from "../../io/bytes.ts";
import type { Layout } from "./decode.ts";

/** A cloud's chunks, none of them large. */
export function* smallChunks(cloud: Cloud, query?: Query): Iterable<Chunk> {
  for (const chunk of cloud.scan(query)) {
    for (let start = 0; start < chunk.count; start += CHUNK_POINTS) {
      yield section(chunk, start, Math.min(start + CHUNK_POINTS, chunk.count));
    }
  }
}

/** The cloud's own quantization, which loses nothing; or else the finest decimal one whose 32 bits reach over a box. */
export function quantizationFor({ min, max }: Bounds, own?: Quantization): Quantization {
  const reach = 2 ** 31 - 2;
  const fits = (corner: readonly number[]): boolean =>
    corner.every((value, axis) => Math.abs((value - own!.offset[axis]) / own!.scale[axis]) < reach);
  if (own && fits(min) && fits(max)) return own;
  const offset = triple((axis) => Math.floor(min[axis]));
  const exponent = (axis: number): number =>
    Math.max(Math.ceil(Math.log10((max[axis] - offset[axis]) / reach)), -9);
  return { offset, scale: triple((axis) => Number(`1e${exponent(axis)}`)) };
}

/** Little-endian. A field that the chunk lacks is left at 0, and every value must fit its field. */
export function encodeRecords(chunk: Chunk, { fields, stride }: Layout): Uint8Array {
  const bytes = new Uint8Array(chunk.count * stride);
  for (const { name, stored, at, scaled, bits } of fields) {
    const given: Column | undefined = columnOf(chunk, name);
    if (!given) continue;
    const values = scaled ? steps(given, scaled.scale, scaled.offset) : given;
    if (bits) for (let i = 0; i < values.length; i++) bytes[at + i * stride] |= values[i] << bits.first;
    else WRITERS[stored as ColumnType](viewOf(bytes), at, stride, values);
  }
  return bytes;
}

function steps(values: Column, scale: number, offset: number): Int32Array {
  const whole = new Int32Array(values.length);
  for (let i = 0; i < whole.length; i++) whole[i] = Math.floor((values[i] - offset) / scale + 0.5);
  return whole;
}

type Write = (view: DataView, at: number, step: number, values: Column) => void;

const write8: Write = (view, at, step, values) => {
  for (let i = 0; i < values.length; i++, at += step) view.setUint8(at, values[i]);
};
const write16: Write = (view, at, step, values) => {
  for (let i = 0; i < values.length; i++, at += step) view.setUint16(at, values[i], true);
};
const write32: Write = (view, at, step, values) => {
  for (let i = 0; i < values.length; i++, at += step) view.setInt32(at, values[i], true);
};

const WRITERS: Record<ColumnType, Write> = {
  int8: write8,
  uint8: write8,
  int16: write16,
  uint16: write16,
  int32: write32,
  uint32: write32,
  float32(view, at, step, values) {
    for (let i = 0; i < values.length; i++, at += step) view.setFloat32(at, values[i], true);
  },
  float64(view, at, step, values) {
    for (let i = 0; i < values.length; i++, at += step) view.setFloat64(at, values[i], true);
  },
};
