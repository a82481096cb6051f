// What the page may ask about one node's value. Each runs in the worker and answers with plain data.
import { PlasmError } from "../fl/error.ts";
import type { Value } from "../fl/value.ts";
import { type Check, runCheck } from "../fl/warnings.ts";
import { readPart } from "../formats/io/bytes.ts";
import { openPath } from "../formats/io/file-host.ts";
import { reported } from "../formats/io/write-options.ts";
import { boundsOf } from "../scene/bounds.ts";
import { Hpc } from "../geometry/hpc/hpc.ts";
import { overlapCheck } from "../geometry/booleans/overlap-warning.ts";
import { type Detail, detailOf, type DetailRequest } from "../scene/cloud-lod.ts";
import { detailsOf, type Path, topicOf, valueAt } from "../scene/details.ts";
import { drawablesIn } from "../scene/drawables.ts";
import { offerOf } from "../formats/load/shapes.ts";
import { exportable, exported } from "./exporting.ts";

/** The bytes of an image that a shape names as its texture. */
function image(_shape: Value, path: string): Uint8Array<ArrayBuffer> {
  const file = openPath(path);
  if (file.kind === "folder") throw new PlasmError(`${path}: expected an image, but it is a folder`);
  return new Uint8Array(readPart(file.bytes, 0, file.bytes.size, "the image"));
}

/** Searches a shape for parts that overlap, for no longer than a tick of a drag can wait. */
function overlap(whole: Value, path: Path): ReturnType<Check> {
  const value = valueAt(whole, path);
  return value instanceof Hpc ? runCheck(overlapCheck(value), performance.now() + 4) : undefined;
}

export const queries = {
  overlap,
  details: detailsOf,
  topic: topicOf,
  cloudDetail: (value: Value, request: DetailRequest): Detail =>
    detailOf(drawablesIn([value]).clouds, request),
  image,
  box: boundsOf,
  exportable,
  exported,
  offer: offerOf,
  reported,
} satisfies Record<string, (value: Value, argument: never) => unknown>;

export type Query = keyof typeof queries;
export type QueryArgument<Q extends Query> = Parameters<(typeof queries)[Q]>[1];
export type QueryAnswer<Q extends Query> = Awaited<ReturnType<(typeof queries)[Q]>>;
