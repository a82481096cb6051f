// A study and its files travel by content hash, so what Redis has already is not sent again.
import { appendFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Redis } from "ioredis";
import { version } from "../../../package.json";
import { PlasmError } from "../../fl/error.ts";
import type { Work } from "../explore/study.ts";
import type { Copy } from "../explore/threads.ts";
import { contentKey, hashOf, KEEP_SECONDS, type Parcel } from "./protocol.ts";

/** Small enough to cross a slow link before the connection is taken for dead. */
const PIECE_BYTES = 1 << 20;

export interface Packed {
  readonly hash: string;
  /** Sends what Redis lacks. */
  upload(redis: Redis): Promise<void>;
}

export function pack({ study, limits, seconds, files, packs }: Work): Packed {
  const contents = new Map<string, () => Uint8Array>();
  const add = (read: () => Uint8Array): string => {
    const hash = hashOf(read());
    contents.set(hash, read);
    return hash;
  };
  const parcel: Parcel = {
    version,
    study,
    limits,
    seconds,
    packs,
    files: files.map(({ path, inner, file: { bytes } }) => {
      const pieces: string[] = [];
      for (let at = 0; at < bytes.size; at += PIECE_BYTES) {
        pieces.push(add(() => bytes.read(at, Math.min(PIECE_BYTES, bytes.size - at))));
      }
      return { path, inner, pieces };
    }),
  };
  return {
    hash: add(() => Buffer.from(JSON.stringify(parcel))),
    async upload(redis) {
      for (const [hash, read] of contents) {
        const isThere = await redis.expire(contentKey(hash), KEEP_SECONDS);
        if (!isThere) await redis.set(contentKey(hash), Buffer.from(read()), "EX", KEEP_SECONDS);
      }
    },
  };
}

/** Redis has lost a part of the parcel. The sweep will send it again. */
export class LostContent extends Error {}

/** Fetches a parcel, and puts its files in `folder`, under names that the parcel has no say in. */
export async function unpack(
  redis: Redis,
  hash: string,
  folder: string,
): Promise<Parcel & { copies: Copy[] }> {
  async function fetch(wanted: string): Promise<Buffer> {
    const bytes = await redis.getBuffer(contentKey(wanted));
    if (!bytes) throw new LostContent();
    if (hashOf(bytes) !== wanted)
      throw new PlasmError(`${contentKey(wanted)} in Redis is damaged; delete it`);
    return bytes;
  }
  const parcel = JSON.parse((await fetch(hash)).toString()) as Parcel;
  if (parcel.version !== version) {
    throw new PlasmError(`it runs PlasmFlow ${version}, but the sweep runs ${parcel.version}`);
  }
  const copies: Copy[] = [];
  for (const { path, inner, pieces } of parcel.files) {
    const location = join(folder, String(copies.length));
    await writeFile(location, "");
    for (const piece of pieces) await appendFile(location, await fetch(piece));
    copies.push({ path, inner, location });
  }
  return { ...parcel, copies };
}
