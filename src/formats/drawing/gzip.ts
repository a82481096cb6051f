import { Gunzip } from "fflate";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { checkLimit, LIMITS } from "../../fl/limits.ts";
import { joinBytes, viewOf } from "../io/bytes.ts";

/** Fed this much at a time, the decompressor cannot run far past the size that a file claims. */
const PIECE = 16_384;

export function gunzipped(bytes: Uint8Array): Uint8Array {
  const size = bytes.length < 18 ? 0 : viewOf(bytes).getUint32(bytes.length - 4, true);
  // Deflate packs at most 1032 bytes in one. A larger claim is the end of a file that was cut off.
  if (size <= 1032 * bytes.length) checkLimit("file", size);
  const parts: Uint8Array[] = [];
  let room = Math.min(size, LIMITS.file.value);
  const stream = new Gunzip((part) => {
    if ((room -= part.length) < 0) throw new Error("it is cut off, or longer than it says");
    parts.push(part);
  });
  try {
    for (let at = 0; at < bytes.length; at += PIECE)
      stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    return joinBytes(parts);
  } catch (error) {
    throw new PlasmError(`it is compressed, and cannot be unpacked: ${messageOf(error)}`);
  }
}
