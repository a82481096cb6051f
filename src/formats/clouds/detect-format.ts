import { PlasmError } from "../../fl/error.ts";
import { type ByteSource, readHead } from "../io/bytes.ts";

export const FORMAT_NAMES = {
  las: "a LAS file",
  laz: "a LAZ file",
  copc: "a COPC file",
  e57: "an E57 file",
  ply: "a PLY file",
  pcd: "a PCD file",
  text: "a text file of points",
  potree: "a Potree folder",
};

export type CloudFormat = keyof typeof FORMAT_NAMES;

/** The format of a file, by its first bytes. What has no mark of its own is taken for text. */
export function formatOf(source: ByteSource): Exclude<CloudFormat, "potree"> {
  if (source.size === 0) throw new PlasmError("the file is empty");
  const head = readHead(source, 4096);
  const start = String.fromCharCode(...head);
  if (start.startsWith("LASF"))
    return head[104] > 0x3f ? (start.startsWith("copc", 377) ? "copc" : "laz") : "las";
  if (start.startsWith("ASTM-E57")) return "e57";
  // Without its zeros and its byte-order mark, UTF-16 starts as any other text does.
  const text = start.replaceAll("\0", "").replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)*\s*/, "");
  if (/^ply\s/i.test(text)) return "ply";
  if (/^[ \t]*(FIELDS|COLUMNS)[ \t]/im.test(text) && /^[ \t]*(DATA|TYPE|WIDTH)[ \t]/im.test(text))
    return "pcd";
  return "text";
}
