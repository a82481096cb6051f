// Binary DXF has the groups of text DXF, with each number stored as its code says.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { paddedText, viewOf } from "../io/bytes.ts";

const SENTINEL = "AutoCAD Binary DXF\r\n\x1a";
const NEWLINE = 10;
/** Before release 13 a code is one byte, and this one says that two more follow. */
const LONG_CODE = 255;

/** Ranges of codes, with both ends. Any other code has a text that ends with a zero. */
// prettier-ignore
const CODES = {
  float: [[10, 59], [110, 149], [210, 239], [460, 469], [1010, 1059]],
  byte: [[290, 299]],
  short: [[60, 79], [170, 179], [270, 289], [370, 389], [400, 409], [1060, 1070]],
  int: [[90, 99], [420, 429], [440, 459], [1071, 1071]],
  long: [[160, 169]],
  blob: [[310, 319], [1004, 1004]],
};

const KINDS = new Map(
  Object.entries(CODES).flatMap(([kind, ranges]) =>
    ranges.flatMap(([from, to]) =>
      Array.from({ length: to - from + 1 }, (_, at) => [from + at, kind as keyof typeof CODES] as const),
    ),
  ),
);

export function isBinaryDxf(bytes: Uint8Array): boolean {
  return paddedText(bytes, 0, SENTINEL.length) === SENTINEL;
}

/** The same drawing as text DXF, with its texts still in their code page. */
export function asTextDxf(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  let at = SENTINEL.length + 1;
  const hasWideCodes = bytes[at + 1] === 0;
  /** Passes over some bytes, and gives where they start. */
  function take(size: number): number {
    if (at + size > bytes.length) throw new PlasmError("the file is cut short: it ends within a group");
    return (at += size) - size;
  }
  const readers = {
    float: () => view.getFloat64(take(8), true),
    byte: () => view.getUint8(take(1)),
    short: () => view.getInt16(take(2), true),
    int: () => view.getInt32(take(4), true),
    long: () => Number(view.getBigInt64(take(8), true)),
    // Nothing that is drawn lies in a blob, so its place stands for it.
    blob: () => take(view.getUint8(take(1))),
  };
  function text(): Uint8Array {
    const end = bytes.indexOf(0, at);
    const value = bytes.subarray(take((end < 0 ? bytes.length : end) + 1 - at), end);
    return value.map((byte) => Math.max(byte, 32));
  }

  const encoder = new TextEncoder();
  let [lines, length] = [new Uint8Array(0), 0];
  function put(line: number | Uint8Array): void {
    const content = typeof line === "number" ? encoder.encode(String(line)) : line;
    const [before, end] = [lines, length + content.length];
    if (end >= lines.length) (lines = new Uint8Array(2 * end + 1)).set(before);
    lines.set(content, length);
    lines[end] = NEWLINE;
    length = end + 1;
  }
  for (let count = 1; at < bytes.length; count++) {
    checkLimit("sequence", count);
    const first = hasWideCodes ? LONG_CODE : readers.byte();
    const code = first === LONG_CODE ? readers.short() : first;
    const kind = KINDS.get(code);
    const value = kind ? readers[kind]() : text();
    put(code);
    put(value);
    if (code === 0 && paddedText(value as Uint8Array) === "EOF") break;
  }
  return lines.subarray(0, length);
}
