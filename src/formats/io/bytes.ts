import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural } from "../../fl/show.ts";

/** A file's bytes. Reading never waits, so that evaluation can stay synchronous. */
export interface ByteSource {
  readonly size: number;
  /** Exactly `length` bytes, from a range that lies within the file. The caller does not change them. */
  read(offset: number, length: number): Uint8Array;
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Refuses a file that ends before `what` does. */
export function checkHolds(source: ByteSource, offset: number, length: number, what: string): void {
  if (offset >= 0 && length >= 0 && offset + length <= source.size) return;
  throw new PlasmError(
    `the file is cut off or its header is wrong: it would take ${plural(offset + length, "byte")} ` +
      `to hold ${what}, but it has ${plural(source.size, "byte")}`,
  );
}

/** The bytes of `what`, which the file claims to hold. */
export function readPart(source: ByteSource, offset: number, length: number, what: string): Uint8Array {
  checkHolds(source, offset, length, what);
  checkLimit("file", length);
  return source.read(offset, length);
}

export function readWhole(source: ByteSource): Uint8Array {
  checkLimit("file", source.size);
  return source.read(0, source.size);
}

/** Up to `length` bytes from the start. */
export function readHead(source: ByteSource, length: number): Uint8Array {
  return source.read(0, Math.min(length, source.size));
}

/** Exact up to 2^53, which no honest offset or count passes. */
export function uint64(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}

/** The text of a field that is padded with zeros. */
export function paddedText(bytes: Uint8Array, offset = 0, length = bytes.length): string {
  const field = bytes.subarray(offset, offset + length);
  const end = field.indexOf(0);
  return new TextDecoder().decode(end < 0 ? field : field.subarray(0, end)).trim();
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
