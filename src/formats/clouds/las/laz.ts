import type { Chunk } from "../../../cloud/chunk.ts";
import { Cloud, type Query } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { type ByteSource, readPart, viewOf } from "../../io/bytes.ts";
import { decodeRecords } from "../records/decode.ts";
import { IntegerDecoder } from "./arithmetic-decoder.ts";
import { checkChunk, codec, compressionOf, decompress, miscounted } from "./decompress.ts";
import { type LasHeader, readLasHeader } from "./header.ts";
import { wavelessChunk, wavelessHeader } from "./layers.ts";
import { layoutOf } from "./point-formats.ts";
import { traitsOf } from "./read.ts";

interface Packed {
  readonly at: number;
  readonly size: number;
  readonly count: number;
}

/** It may throw `Pending`. */
export function readLaz(source: ByteSource): Cloud {
  const header = readLasHeader(source);
  // This refuses records that are too short, before their packets are taken from them.
  layoutOf(header);
  const decoded = wavelessHeader(header);
  const layout = layoutOf(decoded);
  const chunks = chunksOf(source, header);
  for (const { size, count } of chunks) checkChunk(size, count, header);
  codec();
  const last = chunks.at(-1);
  if (last && header.format < 6 && header.returns !== header.count) checkEnd(source, last, header);
  function* scan({ attributes }: Query): Iterable<Chunk> {
    for (const { at, size, count } of chunks) {
      const chunk = wavelessChunk(readPart(source, at, size, "a chunk"), header);
      for (const records of decompress(chunk, count, decoded)) {
        yield decodeRecords(records, layout, attributes);
      }
    }
  }
  return new Cloud(traitsOf(header, layout), { count: header.count, scan });
}

function chunksOf(source: ByteSource, header: LasHeader): Packed[] {
  const { count, pointsAt, pointsEnd, stride } = header;
  const { isChunked, chunkPoints } = compressionOf(header);
  if (!isChunked) return count === 0 ? [] : [{ at: pointsAt, size: pointsEnd - pointsAt, count }];
  if (count === 0 && pointsEnd - pointsAt < 8 + stride) return [];
  const what = "its compressed points and their table";
  const pointerAt = (at: number): number =>
    Number(viewOf(readPart(source, at, 8, what)).getBigInt64(0, true));
  // A writer that cannot seek puts the table's place at the very end.
  const tableAt = pointerAt(pointerAt(pointsAt) === -1 ? source.size - 8 : pointsAt);
  if (tableAt < pointsAt + 8)
    throw new PlasmError("the table of chunks is missing: the file was never finished");
  const chunkCount = viewOf(readPart(source, tableAt, 8, what)).getUint32(4, true);
  const damaged = new PlasmError("the table of chunks is cut off or damaged");
  if (chunkCount > (tableAt - pointsAt) / stride + 1) throw damaged;
  const table = new IntegerDecoder(
    source.read(tableAt + 8, Math.min(source.size - tableAt - 8, 16 * chunkCount + 16)),
  );
  const chunks: Packed[] = [];
  let [at, total] = [pointsAt + 8, 0];
  for (let index = 0; index < chunkCount; index++) {
    const points = chunkPoints ? Math.min(chunkPoints, count - total) : table.next(0);
    const size = table.next(1);
    if (at + size > tableAt || table.used > table.bytes.length + 4) throw damaged;
    if (points === 0 && size >= stride) throw miscounted(count, "more");
    if (points > 0) chunks.push({ at, size, count: points });
    at += size;
    total += points;
  }
  if (total !== count) throw miscounted(count, total < count ? "fewer" : "more");
  return chunks;
}

/**
 * Before format 6, only the header tells how many points the last chunk has. If it is right,
 * the points depend on the chunk's last bytes, and not on what follows them.
 */
function checkEnd(source: ByteSource, { at, size, count }: Packed, header: LasHeader): void {
  const chunk = readPart(source, at, size, "a chunk");
  /** Undefined if the bytes cannot be decoded. */
  function ending(bytes: Uint8Array, filler: number): string | undefined {
    let records: Uint8Array = new Uint8Array();
    try {
      for (const batch of decompress(bytes, count, header, filler)) records = batch.slice(-4096);
    } catch {
      return undefined;
    }
    return records.join();
  }
  const plain = ending(chunk, 0);
  if (plain === undefined || ending(chunk, 255) !== plain) throw miscounted(header.count, "fewer");
  const spoiled = chunk.map((byte, index) => (index < size - 32 ? byte : byte >> 1));
  if (size > header.stride + 64 && ending(spoiled, 0) === plain) throw miscounted(header.count, "more");
}
