// Shapes from files and to files, for programs.
import { PlasmError } from "../../fl/error.ts";
import type { Value } from "../../fl/value.ts";
import { checkLimit } from "../../fl/limits.ts";
import { collectWarnings, warn } from "../../fl/warnings.ts";
import { type FileOffer, Hpc } from "../../geometry/hpc/hpc.ts";
import { cuboid } from "../../geometry/primitives/boxes.ts";
import { type ByteSource, joinBytes, memorySource } from "../io/bytes.ts";
import { withFileName, type OpenFile, openPath, savePath } from "../io/file-host.ts";
import { formatByContent, formatByName, readerOf, type ReaderOf } from "../readers.ts";
import { type FormatName, formatOfPath, written } from "../writers.ts";
import type { WriteOptions } from "../io/write-options.ts";

export type ShapeFormat = ReaderOf<"shape">;

/** A path that starts so is no file: it is read as a unit cube, and never written. */
const SAMPLE = "sample:";
const KEPT_SHAPES = 16;
const kept = new Map<string, { shape: Hpc; warnings: Set<string> }>();

function formatOf(path: string, source: ByteSource): ShapeFormat {
  return formatByName("shape", path) ?? formatByContent("shape", source) ?? "xml";
}

function fileAt(path: string): OpenFile {
  if (path.startsWith(SAMPLE)) {
    const format = formatOf(path, memorySource(new Uint8Array()));
    const bytes = joinBytes([...written(cuboid([1, 1, 1]), format, { name: "Cube" })]);
    return { kind: "file", version: path, bytes: memorySource(bytes) };
  }
  const entry = openPath(path);
  if (entry.kind === "folder") throw new PlasmError(`${path}: expected a file, but it is a folder`);
  if (entry.bytes.size === 0) throw new PlasmError(`${path}: the file is empty`);
  return entry;
}

/** The shape in a file. Without a format, its name or its first letters tell. It may throw `Pending`. */
export function loadShape(path: string, format?: ShapeFormat): Hpc {
  const { version, bytes } = fileAt(path);
  const key = `${format} ${version}`;
  function read(): Hpc {
    checkLimit("file", bytes.size);
    return readerOf("shape", format ?? formatOf(path, bytes))(bytes);
  }
  const warnings = kept.get(key)?.warnings ?? new Set();
  const shape = kept.get(key)?.shape ?? collectWarnings(warnings, () => withFileName(path, read));
  for (const warning of warnings) warn(`${path}: ${warning}`);
  kept.delete(key);
  kept.set(key, { shape, warnings });
  if (kept.size > KEPT_SHAPES) kept.delete(kept.keys().next().value!);
  return shape;
}

/** A file that a program asked for where files cannot be written. */
export interface Offer extends FileOffer {
  readonly format: FormatName;
  readonly options: WriteOptions;
}

/** The file that SAVE or SVG would have written, if this is the shape that it gave. */
export function offerOf(value: Value): Offer | undefined {
  return value instanceof Hpc && value.form.kind === "group" ? (value.form.offer as Offer) : undefined;
}

/** Writes a file, or where the host writes none, offers it. Gives the shape back. It may throw `Pending`. */
export function saveShape(
  shape: Hpc,
  path: string,
  format = formatOfPath(path) ?? "xml",
  width?: number,
): Hpc {
  if (path.trim() === "") throw new PlasmError("no file is chosen yet: give a name for it");
  const options = { name: path.replace(/^.*[\\/:]|(\.lar)?\.\w+$/g, ""), width };
  const blocks = (): Iterable<Uint8Array> =>
    written(shape, format, { ...options, warn: (message) => warn(`${path}: ${message}`) });
  if (!path.startsWith(SAMPLE) && withFileName(path, () => savePath(path, blocks))) return shape;
  const offer: Offer = { path, format, options };
  return shape.offeredAs(offer);
}
