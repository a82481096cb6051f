// From format 6 on, a chunk of LAZ is one plain point, a count, the sizes of its layers, and the layers.
// laz-perf decodes no waveform packets, but they have a layer of their own, which can be cut out.
import { PlasmError } from "../../../fl/error.ts";
import { plural } from "../../../fl/show.ts";
import { joinBytes, viewOf } from "../../io/bytes.ts";
import type { LasHeader } from "./header.ts";

/** The bytes of a record and the layers of a chunk, without extra bytes, which have a layer each. */
const FORMATS: Readonly<Record<number, { bytes: number; layers: number; waveless?: number }>> = {
  6: { bytes: 30, layers: 9 },
  7: { bytes: 36, layers: 10 },
  8: { bytes: 38, layers: 11 },
  9: { bytes: 59, layers: 10, waveless: 6 },
  10: { bytes: 67, layers: 12, waveless: 8 },
};
const PACKET_SIZE = 29;

function layerSizes(chunk: Uint8Array, { format, stride }: LasHeader): number[] {
  const length = FORMATS[format].layers + stride - FORMATS[format].bytes;
  const start = stride + 4 + 4 * length;
  const view = viewOf(chunk);
  if (start <= chunk.length) {
    const sizes = Array.from({ length }, (_, layer) => view.getUint32(stride + 4 + 4 * layer, true));
    if (sizes.reduce((sum, size) => sum + size, start) <= chunk.length) return sizes;
  }
  throw new PlasmError("the compressed points are damaged: a chunk is too short");
}

/** The decoder allocates whatever size a layer claims, and takes the number of points on trust. */
export function checkLayers(chunk: Uint8Array, count: number, header: LasHeader): void {
  layerSizes(chunk, header);
  const held = viewOf(chunk).getUint32(header.stride, true);
  if (held === count) return;
  throw new PlasmError(
    `the header does not match the points: a chunk should have ${plural(count, "point")}, but has ${held}`,
  );
}

export function wavelessHeader(header: LasHeader): LasHeader {
  const format = FORMATS[header.format]?.waveless;
  return format ? { ...header, format, stride: header.stride - PACKET_SIZE } : header;
}

export function wavelessChunk(chunk: Uint8Array, header: LasHeader): Uint8Array {
  const waveless = FORMATS[header.format]?.waveless;
  if (!waveless) return chunk;
  const { bytes, layers } = FORMATS[waveless];
  const sizes = layerSizes(chunk, header);
  const sizeAt = (layer: number): number => header.stride + 4 + 4 * layer;
  const start = sizes.slice(0, layers).reduce((sum, size) => sum + size, sizeAt(sizes.length));
  return joinBytes([
    chunk.subarray(0, bytes),
    chunk.subarray(bytes + PACKET_SIZE, sizeAt(layers)),
    chunk.subarray(sizeAt(layers + 1), start),
    chunk.subarray(start + sizes[layers]),
  ]);
}
