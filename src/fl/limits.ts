import { PlasmError } from "./error.ts";
import { watchHeap } from "./heap.ts";

/** docs/limits.md is written from this table. */
export const LIMITS = {
  nesting: { value: 200, counts: "levels of brackets" },
  json: { value: 500, counts: "levels of nested JSON" },
  recursion: { value: 20_000, counts: "nested calls" },
  dimension: { value: 64, counts: "dimensions" },
  sequence: { value: 10_000_000, counts: "items" },
  contents: { value: 25_000_000, counts: "items in one value, at all depths" },
  arithmetic: { value: 2_000_000_000, counts: "multiplications in one operation" },
  cells: { value: 5_000_000, counts: "cells" },
  overlaps: { value: 10_000_000, counts: "pairs of cells or faces that overlap" },
  points: { value: 30_000_000, counts: "points in memory" },
  scattered: { value: 200_000_000, counts: "random points" },
  neighbours: { value: 1000, counts: "neighbours" },
  clusters: { value: 100_000, counts: "clusters" },
  bins: { value: 30_000_000, counts: "grid cells" },
  vertices: { value: 6_000_000, counts: "vertices" },
  coordinates: { value: 50_000_000, counts: "coordinates of one shape" },
  facets: { value: 1_000_000, counts: "faces of one cell" },
  polytope: { value: 100_000_000, counts: "steps on one cell of four or more dimensions" },
  orientations: { value: 1_000_000, counts: "different turns or scalings of one part" },
  nonzeros: { value: 50_000_000, counts: "nonzeros of a sparse matrix" },
  link: { value: 8_000_000, counts: "decompressed bytes of a share link" },
  designs: { value: 1_000_000, counts: "designs" },
  drawing: { value: 1_000_000, counts: "elements of a drawing" },
  parts: { value: 1_000_000, counts: "parts of a building" },
  file: { value: 250_000_000, counts: "bytes of a file read whole" },
  decompressed: { value: 2_000_000_000, counts: "decompressed bytes" },
  line: { value: 5_000_000, counts: "characters of one line or outline" },
  depth: { value: 25_000, counts: "levels of nested elements or blocks" },
  attributes: { value: 4096, counts: "attributes of a point" },
  steps: { value: 5000, counts: "steps of one flight" },
  digits: { value: 1_000_000, counts: "digits" },
};

export type Limit = keyof typeof LIMITS;

/** The values that the limits start with. */
export const USUAL_LIMITS = Object.fromEntries(
  Object.entries(LIMITS).map(([limit, { value }]) => [limit, value]),
) as Readonly<Record<Limit, number>>;

let isInEditor = false;

/** Those that are not as usual, as `cells=9000000,parts=2000000`. A worker gets this as its name, before any message. */
export function changedLimits(): string {
  return Object.entries(LIMITS)
    .flatMap(([limit, { value }]) => (value === USUAL_LIMITS[limit as Limit] ? [] : `${limit}=${value}`))
    .join();
}

/** For the editor's page and workers: sets every limit from what `changedLimits` gave, in this version or another. */
export function adoptLimits(changed: string): void {
  isInEditor = true;
  const values = new Map(changed.split(",").map((each) => each.split("=") as [string, string]));
  for (const [limit, usual] of Object.entries(USUAL_LIMITS)) {
    const value = Number(values.get(limit));
    setLimit(limit, value >= 1 ? value : usual);
  }
}

/** Changes a limit for the rest of this process or worker. */
export function setLimit(limit: string, value: number): void {
  if (!Object.hasOwn(LIMITS, limit)) {
    throw new PlasmError(
      `there is no limit named ${limit}; the limits are ${Object.keys(LIMITS).join(", ")}`,
    );
  }
  if (!(value >= 1)) throw new PlasmError(`the ${limit} limit must be a number from 1 up`);
  LIMITS[limit as Limit].value = value;
}

const ENDLESS = "the function may lack an end: a case in which it does not call itself.";

/** The value is of the right kind, but too large. */
export class LimitError extends PlasmError {}

/** Refuses a size past its limit. Call it before the work is tried. */
export function checkLimit(limit: Limit, size: number): void {
  const { value, counts } = LIMITS[limit];
  if (size <= value) return watchHeap();
  throw new LimitError(
    (limit === "recursion" ? `${ENDLESS} ` : "") +
      `${Number.isFinite(size) ? size : "so many"} ${counts} would pass the ${limit} limit of ${value}. ` +
      (isInEditor
        ? "Raise it under File › Limits"
        : `Raise it with --limit ${limit}=N, or setLimit("${limit}", N) in code`),
  );
}

/** Turns the runtime's own refusal to go deeper into a user's error, and passes anything else through. */
export function explainOverflow(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof PlasmError) return error;
  // V8 aborts the process if it must compile a regular expression with the stack nearly full.
  if (!error.message.includes("call stack") && !error.message.includes("too much recursion")) return error;
  return new PlasmError(
    "the nesting or recursion met the limit of the call stack. A function that calls itself may lack an end. " +
      (isInEditor
        ? "A browser fixes the limit; on the command line, raise it"
        : "If it has one, raise the limit") +
      " with node --stack-size",
  );
}

/** For work that recurses as deeply as its input nests. */
export function withinStack<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw explainOverflow(error);
  }
}
