// The fields that every point format has, in one pass over the records rather than one for each.
import type { Column } from "../../cloud/chunk.ts";

/** Formats 0 to 5. */
export function legacyCore(view: DataView, count: number, stride: number): Record<string, Column> {
  const [intensity, pointSourceId] = [new Uint16Array(count), new Uint16Array(count)];
  const scanAngle = new Int8Array(count);
  const [
    returnNumber,
    numberOfReturns,
    scanDirection,
    edgeOfFlightLine,
    classification,
    classFlags,
    userData,
  ] = Array.from({ length: 7 }, () => new Uint8Array(count));
  for (let i = 0, at = 12; i < count; i++, at += stride) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(at + 4, true);
    intensity[i] = a;
    returnNumber[i] = (a >> 16) & 7;
    numberOfReturns[i] = (a >> 19) & 7;
    scanDirection[i] = (a >> 22) & 1;
    edgeOfFlightLine[i] = (a >> 23) & 1;
    classification[i] = (a >> 24) & 31;
    classFlags[i] = a >>> 29;
    scanAngle[i] = b;
    userData[i] = b >> 8;
    pointSourceId[i] = b >> 16;
  }
  // prettier-ignore
  return {
    intensity, returnNumber, numberOfReturns, scanDirection, edgeOfFlightLine, classification, classFlags, scanAngle,
    userData, pointSourceId,
  };
}

/** Formats 6 to 10, less the scan angle. */
export function extendedCore(view: DataView, count: number, stride: number): Record<string, Column> {
  const [intensity, pointSourceId] = [new Uint16Array(count), new Uint16Array(count)];
  const [
    returnNumber,
    numberOfReturns,
    classFlags,
    scannerChannel,
    scanDirection,
    edgeOfFlightLine,
    classification,
    userData,
  ] = Array.from({ length: 8 }, () => new Uint8Array(count));
  for (let i = 0, at = 12; i < count; i++, at += stride) {
    const a = view.getInt32(at, true);
    const b = view.getUint16(at + 4, true);
    intensity[i] = a;
    returnNumber[i] = (a >> 16) & 15;
    numberOfReturns[i] = (a >> 20) & 15;
    classFlags[i] = (a >> 24) & 15;
    scannerChannel[i] = (a >> 28) & 3;
    scanDirection[i] = (a >> 30) & 1;
    edgeOfFlightLine[i] = a >>> 31;
    classification[i] = b;
    userData[i] = b >> 8;
    pointSourceId[i] = view.getUint16(at + 8, true);
  }
  // prettier-ignore
  return {
    intensity, returnNumber, numberOfReturns, classFlags, scannerChannel, scanDirection, edgeOfFlightLine,
    classification, userData, pointSourceId,
  };
}
