// Every point format has ten or more small fields in the eight bytes after its position. A store for each field of each
// point would take longer than all the rest, so they are moved as words that hold two or four points.
import { type Column, COLUMN_TYPES } from "../../../cloud/chunk.ts";
import type { Field } from "../records/decode.ts";

/** Those of the fields that lie in these bytes. */
export function coreColumns(
  view: DataView,
  count: number,
  stride: number,
  fields: readonly Field[],
): [string, Column][] {
  const [at12, at14, at15] = split(view, count, stride, 12, 0);
  const [at18, at16, at17] = split(view, count, stride, 16, 16);
  const planes: Record<number, Int32Array<ArrayBuffer>> = {
    12: at12,
    14: at14,
    15: at15,
    16: at16,
    17: at17,
    18: at18,
  };
  return fields.flatMap(({ name, at, stored, bits, scaled }): [string, Column][] => {
    if (!planes[at] || stored === "int64" || stored === "uint64") return [];
    const { buffer } = bits ? masked(planes[at], bits.first, bits.count) : planes[at];
    const column = new COLUMN_TYPES[stored](buffer, 0, count);
    return [[name, scaled ? multiplied(column, scaled.scale) : column]];
  });
}

/** One word of each record as a column of 16 bits, which start at bit `turn`, and two columns of bytes. */
function split(
  view: DataView,
  count: number,
  stride: number,
  start: number,
  turn: 0 | 16,
): Int32Array<ArrayBuffer>[] {
  const groups = Math.ceil(count / 4);
  const [halves, low, high] = [new Int32Array(2 * groups), new Int32Array(groups), new Int32Array(groups)];
  const last = start + (count - 1) * stride;
  const other = 16 - turn;
  for (let i = 0, at = start; i < groups; i++, at += 4 * stride) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(Math.min(at + stride, last), true);
    const c = view.getInt32(Math.min(at + 2 * stride, last), true);
    const d = view.getInt32(Math.min(at + 3 * stride, last), true);
    halves[2 * i] = ((a >> turn) & 0xffff) | ((b >> turn) << 16);
    halves[2 * i + 1] = ((c >> turn) & 0xffff) | ((d >> turn) << 16);
    const ac = ((a >> other) & 0xffff) | ((c >> other) << 16);
    const bd = ((b >> other) & 0xffff) | ((d >> other) << 16);
    low[i] = (ac & 0x00ff00ff) | ((bd & 0x00ff00ff) << 8);
    high[i] = ((ac >> 8) & 0x00ff00ff) | (bd & 0xff00ff00);
  }
  return [halves, low, high];
}

/** Some bits of every byte. */
function masked(words: Int32Array, first: number, count: number): Int32Array<ArrayBuffer> {
  const mask = ((1 << count) - 1) * 0x01010101;
  const result = new Int32Array(words.length);
  for (let i = 0; i < words.length; i++) result[i] = (words[i] >> first) & mask;
  return result;
}

function multiplied(column: Column, factor: number): Float64Array {
  const result = new Float64Array(column.length);
  for (let i = 0; i < result.length; i++) result[i] = column[i] * factor;
  return result;
}
