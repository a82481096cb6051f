// A node's value as a file for the page to download. The worker writes nothing itself.
import type { Value } from "../fl/value.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { type Offer, offers } from "../formats/shapes.ts";
import { type FormatName, written } from "../formats/writers.ts";
import type { WriteOptions } from "../formats/io/write-options.ts";

export interface ExportRequest {
  readonly format: FormatName;
  readonly options: WriteOptions;
}

export function exported(
  value: Value,
  { format, options }: ExportRequest,
): { file: Blob; warnings: string[] } {
  const warnings = new Set<string>();
  const blocks = written(value, format, { ...options, warn: (message) => warnings.add(message) });
  return { file: new Blob([...blocks] as BlobPart[]), warnings: [...warnings] };
}

/** The file that SAVE or SVG would have written. */
export function offerOf(value: Value): Offer | undefined {
  return value instanceof Hpc ? offers.get(value) : undefined;
}
