// A study and its files are content-addressed, so what Redis already has is not sent again.
import { appendFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Redis } from "ioredis";
import { version } from "../../../package.json";
import { PlasmError } from "../../fl/error.ts";
import type { StudyConfig } from "../explore/study.ts";
import type { ReceivedFile } from "../explore/threads.ts";
import { contentKey, hashOf, TTL_SECONDS, type StudyPayload } from "./protocol.ts";

/** Small enough to cross a slow link before the connection is taken for dead. */
const CHUNK_BYTES = 1 << 20;

export interface EncodedPayload {
  readonly hash: string;
  /** Sends what Redis lacks. */
  upload(redis: Redis): Promise<void>;
}

export function encodePayload({ study, limits, seconds, files, packs }: StudyConfig): EncodedPayload {
  const contents = new Map<string, () => Uint8Array>();
  const add = (read: () => Uint8Array): string => {
    const hash = hashOf(read());
    contents.set(hash, read);
    return hash;
  };
  const payload: StudyPayload = {
    version,
    study,
    limits,
    seconds,
    packs,
    files: files.map(({ path, inner, file: { bytes } }) => {
      const pieces: string[] = [];
      for (let at = 0; at < bytes.size; at += CHUNK_BYTES) {
        pieces.push(add(() => bytes.read(at, Math.min(CHUNK_BYTES, bytes.size - at))));
      }
      return { path, inner, pieces };
    }),
  };
  return {
    hash: add(() => Buffer.from(JSON.stringify(payload))),
    async upload(redis) {
      for (const [hash, read] of contents) {
        const isThere = await redis.expire(contentKey(hash), TTL_SECONDS);
        if (!isThere) await redis.set(contentKey(hash), Buffer.from(read()), "EX", TTL_SECONDS);
      }
    },
  };
}

/** Redis has lost a part of the payload. The sweep will send it again. */
export class MissingContent extends Error {}

/** Fetches a payload, and puts its files in `folder`, under numbered names, so that it cannot write elsewhere. */
export async function fetchPayload(
  redis: Redis,
  hash: string,
  folder: string,
): Promise<StudyPayload & { copies: ReceivedFile[] }> {
  async function fetch(wanted: string): Promise<Buffer> {
    const bytes = await redis.getBuffer(contentKey(wanted));
    if (!bytes) throw new MissingContent();
    if (hashOf(bytes) !== wanted)
      throw new PlasmError(`${contentKey(wanted)} in Redis is damaged; delete it`);
    return bytes;
  }
  const payload = JSON.parse((await fetch(hash)).toString()) as StudyPayload;
  if (payload.version !== version) {
    throw new PlasmError(`it runs PlasmFlow ${version}, but the sweep runs ${payload.version}`);
  }
  const copies: ReceivedFile[] = [];
  for (const { path, inner, pieces } of payload.files) {
    const location = join(folder, String(copies.length));
    await writeFile(location, "");
    for (const piece of pieces) await appendFile(location, await fetch(piece));
    copies.push({ path, inner, location });
  }
  return { ...payload, copies };
}
