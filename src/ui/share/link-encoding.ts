// A graph as text for a link: a version, a dot, and its file, compressed with zlib and written in base64url.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit, LIMITS } from "../../fl/limits.ts";
import type { Graph } from "../../graph/document.ts";
import { type OpenedGraph, readGraph, writeGraph } from "../../graph/file.ts";
import type { Catalogue } from "../../program/catalogue.ts";

const VERSION = 1;
/** Chromium opens no address longer than 2 MB, and Firefox none longer than 1 MB. */
const MOST_CHARACTERS = 1e6;
/** A link can unpack to a thousand times its length. Fed in small pieces, the decompressor cannot run far past the bound. */
const PIECE = 4096;

export async function packGraph(graph: Graph): Promise<string> {
  const file = new Blob([writeGraph(graph)]);
  const compressed = new Response(file.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await compressed.arrayBuffer());
  const digits = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  if (file.size > LIMITS.link.value || digits.length > MOST_CHARACTERS)
    throw new PlasmError("this graph is too large for a link; export it as a file instead");
  return `${VERSION}.${digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function unpackGraph(packed: string, catalogue: Catalogue): Promise<OpenedGraph> {
  // Mail and chat programs may take the punctuation after a link for a part of it.
  const [, version, digits = ""] = /^(\d+)\.([\w-]*)/.exec(packed) ?? [];
  if (Number(version) > VERSION)
    throw new PlasmError(`this link has version ${version}, and needs a newer PlasmFlow`);
  const text = await inflate(digits).catch((error: unknown) => {
    if (error instanceof PlasmError) throw error;
    throw new PlasmError("the link is cut off or damaged; ask for it again, and copy all of it");
  });
  return readGraph(text, catalogue);
}

async function inflate(digits: string): Promise<string> {
  const binary = atob(digits.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  let [offset, size] = [0, 0];
  const pieces = new ReadableStream<BufferSource>({
    pull: (queue) =>
      offset < bytes.length ? queue.enqueue(bytes.subarray(offset, (offset += PIECE))) : queue.close(),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: BlobPart[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    checkLimit("link", (size += part.value.length));
    parts.push(part.value);
  }
  return new Blob(parts).text();
}
