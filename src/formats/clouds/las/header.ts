// The public header and the variable-length records of LAS 1.0 to 1.4, which LAZ and COPC share.
import { type Bounds, triple } from "../../../cloud/bounds.ts";
import type { Quantization } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { type ByteSource, checkHolds, paddedText, readPart, uint64, viewOf } from "../../io/bytes.ts";

export interface LasRecord {
  readonly user: string;
  readonly id: number;
  readonly read: () => Uint8Array;
}

export interface LasHeader {
  readonly minor: number;
  readonly standardTime: boolean;
  readonly format: number;
  readonly compressed: boolean;
  readonly stride: number;
  readonly count: number;
  /** The sum of the counts by return number, which many writers leave at 0. */
  readonly returns: number;
  readonly pointsAt: number;
  /** Where waveforms or extended records follow the points; otherwise the end of the file. */
  readonly pointsEnd: number;
  readonly quantization: Quantization;
  /** As claimed. */
  readonly box: Bounds;
  readonly records: readonly LasRecord[];
}

export const HEADER_SIZES = { legacy: 227, waveform: 235, extended: 375, record: 54, extendedRecord: 60 };

/** Refuses a quantization on which some whole number of 32 bits would not be a finite coordinate. */
export function checkQuantization({ scale, offset }: Quantization): void {
  if (scale.every((step, k) => step !== 0 && Number.isFinite(2 ** 32 * Math.abs(step) + Math.abs(offset[k]))))
    return;
  throw new PlasmError("the header is damaged: its scale is zero, or its scale or offset is out of range");
}

export function readLasHeader(source: ByteSource): LasHeader {
  const fixed = viewOf(readPart(source, 0, HEADER_SIZES.legacy, "a LAS header"));
  const [major, minor] = [fixed.getUint8(24), fixed.getUint8(25)];
  if (major !== 1) throw new PlasmError(`expected LAS 1.0 to 1.4, but the header says ${major}.${minor}`);
  const size = fixed.getUint16(94, true);
  const pointsAt = fixed.getUint32(96, true);
  if (size < HEADER_SIZES.legacy || pointsAt < size) {
    throw new PlasmError(`the header is damaged: its size is ${size} and the points start at ${pointsAt}`);
  }
  checkHolds(source, 0, pointsAt, "its header and variable-length records");
  const view = viewOf(source.read(0, size));
  const double = (at: number): number => view.getFloat64(at, true);

  const quantization = {
    scale: triple((k) => double(131 + 8 * k)),
    offset: triple((k) => double(155 + 8 * k)),
  };
  checkQuantization(quantization);
  const isExtended = minor >= 4 && size >= HEADER_SIZES.extended;
  const waveformsAt = minor >= 3 && size >= HEADER_SIZES.waveform ? uint64(view, 227) : 0;
  const extendedCount = isExtended ? view.getUint32(243, true) : 0;
  const extendedAt = extendedCount > 0 ? uint64(view, 235) : 0;
  const format = view.getUint8(104) & 0x3f;
  const [narrow, wide] = [view.getUint32(107, true), isExtended ? uint64(view, 247) : 0];
  return {
    minor,
    standardTime: minor >= 2 && (view.getUint16(6, true) & 1) === 1,
    format,
    compressed: view.getUint8(104) > 0x3f,
    stride: view.getUint16(105, true),
    // Where the two counts differ, the older one holds, in the formats that may have it.
    count: format < 6 && wide < 2 ** 32 ? narrow || wide : wide || narrow,
    returns: [111, 115, 119, 123, 127].reduce((sum, at) => sum + view.getUint32(at, true), 0),
    pointsAt,
    pointsEnd: Math.min(source.size, ...[waveformsAt, extendedAt].filter((at) => at >= pointsAt)),
    quantization,
    box: { min: triple((k) => double(187 + 16 * k)), max: triple((k) => double(179 + 16 * k)) },
    records: [
      ...leadingRecords(source, size, view.getUint32(100, true), pointsAt),
      ...trailingRecords(source, extendedAt, extendedCount),
    ],
  };
}

function recordAt(source: ByteSource, head: Uint8Array, at: number, length: number): LasRecord {
  const read = (): Uint8Array => readPart(source, at + head.length, length, "a variable-length record");
  return { user: paddedText(head, 2, 16), id: viewOf(head).getUint16(18, true), read };
}

// Some writers count a record that they never wrote, so the start of the points ends the list.
function* leadingRecords(source: ByteSource, at: number, count: number, end: number): Iterable<LasRecord> {
  for (let index = 0; index < count && at + HEADER_SIZES.record <= end; index++) {
    const head = source.read(at, HEADER_SIZES.record);
    const length = viewOf(head).getUint16(20, true);
    yield recordAt(source, head, at, length);
    at += head.length + length;
  }
}

function* trailingRecords(source: ByteSource, at: number, count: number): Iterable<LasRecord> {
  const what = "its points and the records after them";
  checkHolds(source, at, count * HEADER_SIZES.extendedRecord, what);
  for (let index = 0; index < count; index++) {
    const head = readPart(source, at, HEADER_SIZES.extendedRecord, what);
    const length = uint64(viewOf(head), 20);
    checkHolds(source, at + head.length, length, what);
    yield recordAt(source, head, at, length);
    at += head.length + length;
  }
}

export function findRecord({ records }: LasHeader, user: string, id: number): Uint8Array | undefined {
  return records.findLast((record) => record.user === user && record.id === id)?.read();
}
