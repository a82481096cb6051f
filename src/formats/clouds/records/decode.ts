// Points as binary records of one size, which is how LAS, PLY, PCD and Potree all store them.
import {
  among,
  type Attribute,
  AXES,
  type Chunk,
  CHUNK_POINTS,
  COLORS,
  type Column,
  type ColumnType,
  newColumn,
  sizeOf,
} from "../../../cloud/chunk.ts";
import { type ByteSource, viewOf } from "../../io/bytes.ts";

export type StoredType = ColumnType | "int64" | "uint64";

/** Where a record keeps a coordinate or an attribute. */
export interface Field {
  readonly name: string;
  readonly stored: StoredType;
  readonly at: number;
  /** The value is `stored * scale + offset`. */
  readonly scaled?: { readonly scale: number; readonly offset: number };
  /** The value is some bits of one byte. */
  readonly bits?: { readonly first: number; readonly count: number };
}

export interface Layout {
  /** Among them are x, y and z. */
  readonly fields: readonly Field[];
  readonly stride: number;
  readonly bigEndian?: boolean;
  /** Decodes many of the attributes at once. It pays when most are wanted. */
  readonly together?: (
    view: DataView,
    count: number,
    stride: number,
    fields: readonly Field[],
  ) => [string, Column][];
}

export function storedSize(type: StoredType): number {
  return type === "int64" || type === "uint64" ? 8 : sizeOf(type);
}

/** Fields one after another, with no gaps. */
export function packed<T extends Omit<Field, "at">>(
  items: readonly T[],
): { fields: (T & Field)[]; stride: number } {
  let stride = 0;
  const fields = items.map((item) => ({
    ...item,
    at: (stride += storedSize(item.stored)) - storedSize(item.stored),
  }));
  return { fields, stride };
}

function isAxis({ name }: Field): boolean {
  return name === "x" || name === "y" || name === "z";
}

function columnType(field: Field): ColumnType {
  const { stored, scaled } = field;
  return scaled || isAxis(field) || stored === "int64" || stored === "uint64" ? "float64" : stored;
}

export function attributesOf(fields: readonly Field[]): (Field & Attribute)[] {
  return fields.filter((field) => !isAxis(field)).map((field) => ({ ...field, type: columnType(field) }));
}

/** Makes a chunk from one column for each coordinate and each wanted attribute. */
export function chunkOf(
  fields: readonly Field[],
  count: number,
  wanted: readonly string[] | undefined,
  read: (field: Field) => Column,
): Chunk {
  const [x, y, z] = AXES.map((axis) => read(fields.find(({ name }) => name === axis)!) as Float64Array);
  const columns = new Map(among(attributesOf(fields), wanted).map((field) => [field.name, read(field)]));
  return { count, x, y, z, columns };
}

export function decodeRecords(bytes: Uint8Array, layout: Layout, wanted?: readonly string[]): Chunk {
  const { fields, stride, bigEndian } = layout;
  const view = viewOf(bytes);
  const count = Math.floor(bytes.length / stride);
  // Most of the time goes in passing over the records, so the usual triples take one pass each.
  const axes = AXES.flatMap((axis) =>
    fields.filter(({ name, stored }) => name === axis && stored === "int32"),
  );
  const channels = among(among(attributesOf(fields), wanted), COLORS).filter(({ type }) => type === "uint16");
  const wantsMost = !wanted || 2 * wanted.length > fields.length;
  const ready = new Map<string, Column>([
    ...((wantsMost && layout.together?.(view, count, stride, fields)) || []),
    ...(axes.length === 3 && !bigEndian ? readPositions(view, count, stride, axes) : []),
    ...(channels.length === 3 && !bigEndian ? readColors(view, count, stride, channels) : []),
  ]);
  return chunkOf(
    fields,
    count,
    wanted,
    (field) => ready.get(field.name) ?? decodeField(view, count, field, layout),
  );
}

function readPositions(view: DataView, count: number, stride: number, axes: Field[]): [string, Column][] {
  const [x, y, z] = axes.map(() => new Float64Array(count));
  const [ax, ay, az] = axes.map(({ at }) => at);
  const [sx, sy, sz] = axes.map(({ scaled }) => scaled?.scale ?? 1);
  const [ox, oy, oz] = axes.map(({ scaled }) => scaled?.offset ?? 0);
  for (let i = 0, at = 0; i < count; i++, at += stride) {
    x[i] = view.getInt32(at + ax, true) * sx + ox;
    y[i] = view.getInt32(at + ay, true) * sy + oy;
    z[i] = view.getInt32(at + az, true) * sz + oz;
  }
  return [x, y, z].map((column, k) => [axes[k].name, column]);
}

function readColors(view: DataView, count: number, stride: number, channels: Field[]): [string, Column][] {
  const [r, g, b] = channels.map(() => new Uint16Array(count));
  const [ar, ag, ab] = channels.map(({ at }) => at);
  for (let i = 0, at = 0; i < count; i++, at += stride) {
    r[i] = view.getUint16(at + ar, true);
    g[i] = view.getUint16(at + ag, true);
    b[i] = view.getUint16(at + ab, true);
  }
  return [r, g, b].map((column, k) => [channels[k].name, column]);
}

/** The chunks of `count` records that start at `offset`. */
export function* scanRecords(
  source: ByteSource,
  offset: number,
  count: number,
  layout: Layout,
  wanted?: readonly string[],
): Iterable<Chunk> {
  const { stride } = layout;
  const step = Math.min(CHUNK_POINTS, Math.ceil(2 ** 24 / stride));
  for (let start = 0; start < count; start += step) {
    const bytes = source.read(offset + start * stride, Math.min(step, count - start) * stride);
    yield decodeRecords(bytes, layout, wanted);
  }
}

export function decodeField(
  view: DataView,
  count: number,
  field: Field,
  { stride, bigEndian }: Omit<Layout, "fields">,
): Column {
  const { stored, at, scaled, bits } = field;
  const column = newColumn(columnType(field), count);
  if (bits) readBits(view, at, stride, column as Uint8Array, bits.first, (1 << bits.count) - 1);
  else READERS[stored](view, at, stride, column, !bigEndian);
  if (scaled) rescale(column as Float64Array, scaled.scale, scaled.offset);
  return column;
}

function readBits(
  view: DataView,
  at: number,
  step: number,
  to: Uint8Array,
  first: number,
  mask: number,
): void {
  for (let i = 0; i < to.length; i++, at += step) to[i] = (view.getUint8(at) >> first) & mask;
}

function rescale(values: Float64Array, scale: number, offset: number): void {
  for (let i = 0; i < values.length; i++) values[i] = values[i] * scale + offset;
}

type Copy = (view: DataView, at: number, step: number, column: Column, little: boolean) => void;

// A loop for each type, so that each compiles to plain loads and stores.
const READERS: Record<StoredType, Copy> = {
  int8(view, at, step, to) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getInt8(at);
  },
  uint8(view, at, step, to) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getUint8(at);
  },
  int16(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getInt16(at, little);
  },
  uint16(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getUint16(at, little);
  },
  int32(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getInt32(at, little);
  },
  uint32(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getUint32(at, little);
  },
  int64(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = Number(view.getBigInt64(at, little));
  },
  uint64(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = Number(view.getBigUint64(at, little));
  },
  float32(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getFloat32(at, little);
  },
  float64(view, at, step, to, little) {
    for (let i = 0; i < to.length; i++, at += step) to[i] = view.getFloat64(at, little);
  },
};
