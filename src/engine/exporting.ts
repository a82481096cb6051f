// A node's value as a file for the page to download. The worker writes nothing itself.
import { Cloud } from "../cloud/cloud.ts";
import { mergeClouds } from "../cloud/merge.ts";
import { plural } from "../fl/show.ts";
import { isSequence, type Value } from "../fl/value.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { FORMAT_NAMES, type FormatName, formatsFor, written } from "../formats/writers.ts";
import type { WriteOptions } from "../formats/io/write-options.ts";
import { drawablesIn, drawnAs } from "../scene/drawables.ts";

export interface ExportRequest {
  readonly format: FormatName;
  readonly options: WriteOptions;
}

/** What can be written of a value, and in which formats. */
export interface Exportable {
  readonly formats: readonly FormatName[];
  readonly warnings: readonly string[];
}

interface Part {
  readonly value: Value;
  /** For a warning that it is left out. */
  readonly noun?: string;
  readonly warning?: string;
}

/** A file holds one kind of thing, so a value offers all its shapes as one part and all its clouds as another. */
function partsOf(value: Value): Part[] {
  const kind = drawnAs(value);
  const isOneKind = !isSequence(value) || value.every((item) => item instanceof Hpc);
  if (isOneKind || kind === undefined || kind === "markers") return [{ value }];
  const { shapes, clouds } = drawablesIn([value]);
  const parts: Part[] = [];
  if (shapes.length > 0) parts.push({ value: shapes, noun: plural(shapes.length, "shape") });
  if (clouds.length > 0) {
    const systems = new Set(clouds.flatMap(({ traits }) => traits.crs ?? []));
    const warning =
      systems.size > 1 ? "The clouds have different coordinate systems, so the file has none." : undefined;
    parts.push({ value: mergeClouds(clouds), noun: plural(clouds.length, "point cloud"), warning });
  }
  return [...parts, { value }];
}

function isEmpty(value: Value): boolean {
  if (value instanceof Hpc) return value.isEmpty;
  if (isSequence(value)) return value.every(isEmpty);
  if (!(value instanceof Cloud)) return false;
  for (const chunk of value.scan({ attributes: [] })) if (chunk.count > 0) return false;
  return true;
}

const emptyWarning = (value: Value): string[] =>
  isEmpty(value) ? ["The result is empty, so there is nothing in the file."] : [];

export function exportable(value: Value): Exportable {
  const formats = new Set(partsOf(value).flatMap((part) => formatsFor(part.value)));
  return { formats: FORMAT_NAMES.filter((name) => formats.has(name)), warnings: emptyWarning(value) };
}

export function exported(
  value: Value,
  { format, options }: ExportRequest,
): { file: Blob; warnings: string[] } {
  const parts = partsOf(value);
  const chosen = parts.find((part) => formatsFor(part.value).includes(format)) ?? parts[0];
  const warnings = new Set([...emptyWarning(value), chosen.warning ?? []].flat());
  for (const { noun } of parts.filter((part) => part !== chosen))
    if (noun && chosen.noun) warnings.add(`Left out: ${noun}. One file holds either shapes or point clouds.`);
  const blocks = written(chosen.value, format, { ...options, warn: (message) => warnings.add(message) });
  return { file: new Blob([...blocks] as BlobPart[]), warnings: [...warnings] };
}
