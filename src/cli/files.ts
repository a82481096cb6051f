import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { messageOf, PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { draftOf } from "../formats/io/atomic-write.ts";
import { onInterruption } from "../formats/io/interruption.ts";
import { decodeText } from "../formats/text/encoding.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
};

function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** A pipe has no size, so what is read is counted too. */
function bytesAt(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    checkLimit("file", fstatSync(descriptor).size);
    const [block, parts] = [new Uint8Array(1 << 16), [] as Uint8Array[]];
    for (let size = 0, got; (got = readSync(descriptor, block)) > 0; parts.push(block.slice(0, got)))
      checkLimit("file", (size += got));
    return Buffer.concat(parts);
  } finally {
    closeSync(descriptor);
  }
}

export function readText(path: string): string {
  try {
    return decodeText(bytesAt(path), (message) => console.error(`warning: ${path}: ${message}`));
  } catch (error) {
    throw new PlasmError(`cannot read ${path}: ${causeOf(error)}`);
  }
}

export function writeFault(path: string, error: unknown): PlasmError {
  return error instanceof PlasmError ? error : new PlasmError(`cannot write ${path}: ${causeOf(error)}`);
}

export type Content =
  | string
  | Uint8Array
  | Iterable<string | Uint8Array>
  | AsyncIterable<string | Uint8Array>;

/** Makes the first block, which takes most of the computing, while there is no draft and Ctrl-C still acts at once. */
async function started(content: Content): Promise<Content> {
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  const rest = (async function* () {
    yield* content;
  })();
  const first = await rest.next();
  return (async function* () {
    if (!first.done) yield first.value;
    yield* rest;
  })();
}

/** A device or a pipe, such as /dev/stdout, is written directly. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  try {
    const blocks = await started(content);
    const draft = draftOf(path);
    const release = draft && onInterruption(draft.discard);
    try {
      await writeFile(draft?.path ?? path, blocks, draft && { mode: draft.mode, flush: true });
      draft?.commit();
    } finally {
      draft?.discard();
      release?.();
    }
  } catch (error) {
    throw writeFault(path, error);
  }
}
