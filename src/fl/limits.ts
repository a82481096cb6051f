import { PlasmError } from "./error.ts";

/** docs/limits.md is written from this table. */
export const LIMITS = {
  nesting: { value: 200, counts: "levels of brackets" },
  recursion: { value: 20_000, counts: "nested calls" },
  dimension: { value: 64, counts: "dimensions" },
  sequence: { value: 10_000_000, counts: "items" },
  cells: { value: 5_000_000, counts: "cells" },
  points: { value: 30_000_000, counts: "points in memory" },
  scattered: { value: 200_000_000, counts: "random points" },
  neighbours: { value: 1000, counts: "neighbours" },
  clusters: { value: 100_000, counts: "clusters" },
  bins: { value: 30_000_000, counts: "grid cells" },
  vertices: { value: 6_000_000, counts: "vertices" },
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
  digits: { value: 1_000_000, counts: "digits" },
};

export type Limit = keyof typeof LIMITS;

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

/** Refuses a size past its limit. Call it before the work is tried. */
export function checkLimit(limit: Limit, size: number): void {
  const { value, counts } = LIMITS[limit];
  if (size <= value) return;
  throw new PlasmError(
    `${Number.isFinite(size) ? size : "so many"} ${counts} would pass the ${limit} limit of ${value}. ` +
      `Raise it with --limit ${limit}=N, or setLimit("${limit}", N) in code`,
  );
}

/** Turns the runtime's own refusal to go deeper into a user's error, and passes anything else through. */
export function explainOverflow(error: unknown): unknown {
  if (!(error instanceof Error) || !/call stack|too much recursion/i.test(error.message)) return error;
  if (error instanceof PlasmError) return error;
  return new PlasmError(
    "the nesting or recursion met the limit of the call stack. Raise it with node --stack-size",
  );
}
