// One chunk of LAZ at a time, through laz-perf.
import { CHUNK_POINTS } from "../../../cloud/chunk.ts";
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { onDemand } from "../../../fl/on-demand.ts";
import { plural } from "../../../fl/show.ts";
import { viewOf } from "../../io/bytes.ts";
import { findRecord, type LasHeader } from "./header.ts";
import { checkLayers } from "./layers.ts";

export const codec = onDemand(async () => (await import("./codec.ts")).loadCodec());

/** The decoder does not know where a chunk ends, so what it may find beyond is set. */
const PADDING = 4096;

export interface Compression {
  readonly isChunked: boolean;
  /** Undefined where chunks differ in size. */
  readonly chunkPoints?: number;
}

export function compressionOf(header: LasHeader): Compression {
  const record = findRecord(header, "laszip encoded", 22204);
  if (!record || record.length < 40)
    throw new PlasmError("the points are compressed, but the LASzip record is missing");
  const view = viewOf(record);
  const { format } = header;
  const advice = "Decompress it with laszip or PDAL first";
  if (format === 4 || format === 5) {
    throw new PlasmError(`compressed waveform packets (point format ${format}) cannot be decoded. ${advice}`);
  }
  const wanted = format < 6 ? 2 : 3;
  for (let at = 34; at + 6 <= record.length; at += 6) {
    const version = view.getUint16(at + 4, true);
    if (version === wanted) continue;
    throw new PlasmError(
      `LASzip ${record[4]}.${record[5]} wrote it with version ${version} of its compressor, ` +
        `and only version ${wanted} can be decoded. ${advice}`,
    );
  }
  const size = view.getUint32(12, true);
  return {
    isChunked: view.getUint16(0, true) > 1,
    chunkPoints: size > 0 && size < 2 ** 32 - 1 ? size : undefined,
  };
}

/** Refuses a chunk of `size` bytes that cannot hold its points, or that would take too long to unpack. */
export function checkChunk(size: number, count: number, header: LasHeader): void {
  // The first point is stored as it is, and the coder never packs ten thousand in a byte.
  if (size < header.stride || count > size * 10_000) throw miscounted(header.count, "fewer");
  checkLimit("decompressed", count * header.stride);
}

export function miscounted(count: number, truth: "fewer" | "more"): PlasmError {
  return new PlasmError(`the header says ${plural(count, "point")}, but the file holds ${truth}`);
}

/** The records of a chunk. Each batch lies in the decoder's memory, and holds only until it is used again. */
export function* decompress(
  chunk: Uint8Array,
  count: number,
  header: LasHeader,
  filler = 0,
): Iterable<Uint8Array> {
  const { format, stride } = header;
  if (format >= 6) checkLayers(chunk, count, header);
  const { laz, decode } = codec();
  const batch = Math.min(count, CHUNK_POINTS, Math.ceil(2 ** 24 / stride));
  const input = laz._malloc(chunk.length + PADDING + batch * stride);
  if (input === 0) throw new PlasmError("a compressed chunk is too large for the decoder's memory");
  const output = input + chunk.length + PADDING;
  const decoder = new laz.ChunkDecoder();
  try {
    laz.HEAPU8.fill(filler, input + chunk.length, output).set(chunk, input);
    decoding(() => decoder.open(format, stride, input));
    for (let done = 0; done < count; done += batch) {
      const end = output + Math.min(batch, count - done) * stride;
      decoding(() => decode(decoder, output, end, stride));
      yield laz.HEAPU8.subarray(output, end);
    }
  } finally {
    decoder.delete();
    laz._free(input);
  }
}

function decoding(action: () => void): void {
  try {
    action();
  } catch {
    throw new PlasmError("the compressed points are damaged");
  }
}
