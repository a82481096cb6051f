// Zip files as blobs, which may be larger than memory.
import { Inflate, strFromU8, Zip, ZipPassThrough } from "fflate";
import type { Parts } from "../engine/files/store.ts";
import { messageOf, PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { uint64, viewOf } from "../formats/io/bytes.ts";
import { tidyPath } from "../graph/files.ts";
import { piecesOf, type Report, sizeOfParts } from "./contents.ts";

/** A size or offset with this value is in the Zip64 records, which fflate does not write. */
const OVERFLOW = 0xffff_ffff;
const MAX_FILES = 0xfffe;
const [STORED, DEFLATED] = [0, 8];
/** Deflate expands by up to a thousand, so it is fed a little at a time. */
const DEFLATED_PIECE = 64 * 1024;

/** Files are stored as they are: scans and images are compressed already, or gain little. */
export async function zip(parts: Parts, report: Report): Promise<Blob> {
  const size = sizeOfParts(parts);
  const headers = [...parts.keys()].reduce((sum, path) => sum + 100 + 6 * path.length, 0);
  if (size + headers >= OVERFLOW || parts.size > MAX_FILES)
    throw new PlasmError(
      "a bundle holds up to 4 GB and 65,534 files. Export the graph, and send its files beside it",
    );
  const output: Blob[] = [];
  let [done, source]: [number, { bytes: Uint8Array; blob: Blob }?] = [0];
  const archive = new Zip((error, bytes) => {
    if (error) throw error;
    // The zip refers to the stored bytes, and holds no copy of them.
    output.push(bytes === source?.bytes ? source.blob : new Blob([bytes as Uint8Array<ArrayBuffer>]));
  });
  for (const [path, blob] of parts) {
    const file = new ZipPassThrough(path);
    archive.add(file);
    let start = 0;
    for await (const bytes of piecesOf(blob)) {
      source = { bytes, blob: blob.slice(start, (start += bytes.length)) };
      file.push(bytes, start === blob.size);
      report((done += bytes.length) / (size + 1));
    }
  }
  archive.end();
  return new Blob(output);
}

interface Member {
  readonly path: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const damaged = (cause: string): PlasmError => new PlasmError(`the zip is cut off or damaged: ${cause}`);

/** The files in a zip, each checked against its CRC. `room` is the most bytes that they may come to. */
export async function unzip(archive: Blob, room: number, report: Report): Promise<Parts> {
  const members = await directoryOf(archive).catch((error: unknown) => {
    throw error instanceof RangeError ? damaged("its list of files cannot be read") : error;
  });
  const size = members.reduce((sum, member) => sum + member.size, 0);
  if (members.reduce((sum, { packedSize }) => sum + packedSize, 0) > archive.size)
    throw damaged("its files take more bytes than it has");
  const packed = members.filter(({ method }) => method !== STORED);
  checkLimit(
    "decompressed",
    packed.reduce((sum, member) => sum + member.size, 0),
  );
  if (size > room) throw new PlasmError("the zip holds more than the browser’s storage can");
  const parts = new Map<string, Blob>();
  let done = 0;
  for (const member of members)
    parts.set(member.path, await extract(archive, member, (bytes) => report((done += bytes) / (size + 1))));
  return parts;
}

async function viewAt(blob: Blob, start: number, length: number): Promise<DataView<ArrayBuffer>> {
  return new DataView(await blob.slice(start, start + length).arrayBuffer());
}

// The streaming reader of fflate finds the end of a stored file by a signature, which a large scan may hold by
// chance. The central directory gives every size.
async function directoryOf(archive: Blob): Promise<Member[]> {
  const tail = await viewAt(archive, Math.max(0, archive.size - 66_000), 66_000);
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== 0x0605_4b50) end--;
  if (end < 0) throw damaged("it has no list of files");
  let [length, start] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === 0x0706_4b50) {
    const wide = await viewAt(archive, uint64(tail, end - 12), 56);
    [length, start] = [uint64(wide, 40), uint64(wide, 48)];
  }
  if (start + length > archive.size) throw new RangeError();
  checkLimit("file", length);
  const list = await viewAt(archive, start, length);
  const members: Member[] = [];
  for (let at = 0; at < length;) {
    if (list.getUint32(at, true) !== 0x0201_4b50) throw new RangeError();
    const [flags, method, name, extra, comment] = [8, 10, 28, 30, 32].map((field) =>
      list.getUint16(at + field, true),
    );
    const bytes = (from: number, count: number): Uint8Array =>
      new Uint8Array(list.buffer, at + 46 + from, count);
    const fields = [24, 20, 42].map((field) => list.getUint32(at + field, true));
    const [size, packedSize, offset] = widened(fields, viewOf(bytes(name, extra)));
    const path = strFromU8(bytes(0, name));
    if (flags & 1) throw new PlasmError(`${path} is encrypted; unzip it first`);
    if (!/[\\/]$/.test(path))
      members.push({
        path: tidyPath(path),
        method,
        crc: list.getInt32(at + 16, true),
        size,
        packedSize,
        offset,
      });
    at += 46 + name + extra + comment;
  }
  return members;
}

/** Those of `fields` that overflowed follow each other in the extra field with tag 1. */
function widened(fields: readonly number[], extra: DataView): readonly number[] {
  if (!fields.includes(OVERFLOW)) return fields;
  let at = 0;
  while (extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  return fields.map((value) => (value === OVERFLOW ? uint64(extra, (at += 8) - 4) : value));
}

async function extract(archive: Blob, member: Member, advance: (bytes: number) => void): Promise<Blob> {
  const { path, method, offset } = member;
  if (method !== STORED && method !== DEFLATED)
    throw new PlasmError(`${path} is compressed by method ${method}, not by Deflate; unzip it first`);
  const header = await viewAt(archive, offset, 30);
  if (header.byteLength < 30) throw damaged(`${path} is not in it`);
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = archive.slice(start, start + member.packedSize);
  const sums = Object.assign(new ZipPassThrough(path), { ondata: () => {} });
  const inflated: Blob[] = [];
  const take = (bytes: Uint8Array, isLast: boolean): void => {
    sums.push(bytes, isLast);
    if (sums.size > member.size) throw new Error("it is longer than it says");
    if (method === DEFLATED) inflated.push(new Blob([bytes as Uint8Array<ArrayBuffer>]));
    advance(bytes.length);
  };
  const decoder = method === DEFLATED ? new Inflate(take) : { push: take };
  let read = 0;
  for await (const bytes of piecesOf(packed, method === DEFLATED ? DEFLATED_PIECE : undefined)) {
    try {
      decoder.push(bytes, (read += bytes.length) === packed.size);
    } catch (error) {
      throw damaged(`${path}: ${messageOf(error)}`);
    }
  }
  if ((sums.crc | 0) !== member.crc || sums.size !== member.size) throw damaged(`${path} fails its checksum`);
  return method === DEFLATED ? new Blob(inflated) : packed;
}
