// Content-addressed storage of files and folders. A file is streamed, so only one piece of it is in memory at a time.
import { type FileStore, type Parts, PIECE_BYTES } from "../engine/files/store.ts";
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { decodeText } from "../formats/text/encoding.ts";

/** A progress callback, with the fraction done from 0 to 1. */
export type Report = (fraction: number) => void;

export function sizeOfParts(parts: Parts): number {
  return [...parts.values()].reduce((sum, { size }) => sum + size, 0);
}

/** The bytes of a blob, in order. An empty blob gives one empty piece. */
export async function* piecesOf(blob: Blob, size = PIECE_BYTES): AsyncIterable<Uint8Array<ArrayBuffer>> {
  for (let start = 0; start === 0 || start < blob.size; start += size)
    yield new Uint8Array(await blob.slice(start, start + size).arrayBuffer());
}

async function digestOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Stores a file or folder unless it is there already, and gives its id. */
export async function storeContent(
  store: FileStore,
  name: string,
  parts: Parts,
  report: Report,
): Promise<string> {
  if (!crypto.subtle)
    throw new PlasmError("files can be kept only when the page comes from https or from localhost");
  const paths = [...parts.keys()].sort();
  const work = 2 * sizeOfParts(parts) + 1;
  let done = 0;
  async function readAll(
    use: (path: string, bytes: Uint8Array<ArrayBuffer>) => Promise<unknown>,
  ): Promise<void> {
    for (const path of paths) {
      for await (const bytes of piecesOf(parts.get(path)!)) {
        await use(path, bytes);
        report((done += bytes.length) / work);
      }
    }
  }

  // The browser's SHA-256 takes no stream, so the id is the digest of a list of the digests of the pieces.
  const digests: string[][] = [];
  await readAll(async (path, bytes) => digests.push([path, await digestOf(bytes)]));
  const kind = parts.has("") ? "file" : "folder";
  const id = `${kind}-${(await digestOf(new TextEncoder().encode(JSON.stringify(digests)))).slice(0, 32)}`;
  await store.sweep();
  const draft = await store.draft(id);
  try {
    if (draft) await readAll((path, bytes) => draft.append(path, bytes));
    await draft?.finish(kind, name);
  } catch (error) {
    await draft?.abandon();
    throw error;
  }
  return id;
}

export function isFolderId(id: string): boolean {
  return id.startsWith("folder-");
}

/** A text file, read whole. */
export async function textOf(blob: Blob, warn?: (message: string) => void): Promise<string> {
  checkLimit("file", blob.size);
  return decodeText(new Uint8Array(await blob.arrayBuffer()), warn);
}
