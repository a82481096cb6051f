// The library: every node as a function, and what exported code needs beside them.
import { catalogue } from "../nodes/catalogue.ts";
import { DIV, POWER } from "../nodes/library.ts";
import { PlasmError } from "./fl/error.ts";
import { explainOverflow } from "./fl/limits.ts";
import { mention } from "./fl/show.ts";
import type { Value } from "./fl/value.ts";
import { parse } from "./program/parse.ts";
import { run, type RunOptions } from "./program/run.ts";

export * from "../nodes/library.ts";
export { Cloud } from "./cloud/cloud.ts";
export { lazy } from "./fl/lazy.ts";
export { setLimit } from "./fl/limits.ts";
export { settle } from "./fl/pending.ts";
export type { Fn, Sequence, Value } from "./fl/value.ts";
export { memorySource } from "./formats/io/bytes.ts";
export { type FileHost, setFileHost, settleBeside } from "./formats/io/file-host.ts";
export { Hpc } from "./geometry/hpc/hpc.ts";
export { check, checkNumber, recursive, truth, unpack } from "./program/checks.ts";
export { describe, type Description } from "./program/describe.ts";
export { PlasmError, type RunOptions };

/** Runs PLaSM text, and gives its result. Rejects with a PlasmError that names the place and the cause. */
export async function evaluate(code: string, options: RunOptions = {}): Promise<Value> {
  if (typeof code !== "string") throw new PlasmError(`evaluate takes a text, but got ${mention(code)}`);
  const stray = Object.keys(options).find((key) => key !== "parameters" && key !== "output");
  if (stray) throw new PlasmError(`evaluate has no option ${stray}. Its options are parameters and output`);
  try {
    return await run(parse(code, catalogue).program, catalogue, options);
  } catch (error) {
    throw explainOverflow(error);
  }
}

/** `a / b / …`, where dividing by zero is an error. */
export function divide(...numbers: number[]): number {
  return DIV(numbers) as number;
}

/** `base ** exponent`, where a result that is not a finite number is an error. */
export function power(base: number, exponent: number): number {
  return POWER([base, exponent]) as number;
}
