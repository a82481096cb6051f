import type { Drawing } from "../../building/plan/drawing.ts";
import { PlasmError } from "../../fl/error.ts";
import { onDemand } from "../../fl/on-demand.ts";
import { readWhole } from "../io/bytes.ts";
import { withFileName, openPath } from "../io/file-host.ts";
import { formatByName, readerOf, type ReaderOf } from "../readers.ts";

const samples = onDemand(() => import("../drawing/samples.ts"));

function bytesAt(path: string): Uint8Array {
  if (path.startsWith("sample:")) return samples().sampleDrawing(path);
  const entry = openPath(path);
  if (entry.kind === "folder") throw new PlasmError(`${path}: expected a drawing, but it is a folder`);
  return withFileName(path, () => readWhole(entry.bytes));
}

/** It may throw `Pending`. */
export function loadDrawing(
  path: string,
  format: ReaderOf<"drawing"> = formatByName("drawing", path) ?? "svg",
): Drawing {
  const [read, bytes] = [readerOf("drawing", format), bytesAt(path)];
  return withFileName(path, () => read(bytes));
}
