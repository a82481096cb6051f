// The library: every node as a function, and what exported code needs beside them.
import { catalogue } from "../nodes/catalogue.ts";
import { DIV, POWER } from "../nodes/library.ts";
import { PlasmError } from "./fl/error.ts";
import { explainOverflow } from "./fl/limits.ts";
import { mention } from "./fl/show.ts";
import type { Fn, Kind, Value } from "./fl/value.ts";
import {
  definePackNode,
  isPackNode,
  type PackNode,
  type PackNodeSpecification,
} from "./program/packs/define-pack-node.ts";
import { withPack } from "./program/packs/load-packs.ts";
import { parse } from "./program/parse.ts";
import { run, type RunOptions } from "./program/run.ts";
import type { Brackets, Curried, ResultOf } from "./program/signature.ts";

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

// For the authors of packs. docs/node-packs.md describes these.
export { checkLimit } from "./fl/limits.ts";
export { warn } from "./fl/warnings.ts";
export { vertexListing } from "./geometry/assembly/decompose.ts";
export { box as boundingBox, measure } from "./geometry/hpc/measure.ts";
export type { Box, Point } from "./geometry/maths/points.ts";
export { mkpol as fromCells } from "./geometry/primitives/vertex-lists.ts";
export { type Port, port } from "./program/ports.ts";
export { atLeast, convert, either, listOf, oneOrMore, refine, type Type, type } from "./program/types.ts";
export type { PackNode };

/** Declares a node for a pack, and gives its curried function. Throws a PlasmError if the declaration is wrong. */
export function defineNode<const Inputs extends Brackets, T, K extends Kind>(
  specification: PackNodeSpecification<Inputs, T, K>,
): Curried<Inputs, ResultOf<T, K>> & PackNode {
  return definePackNode(specification, catalogue) as PackNode as Curried<Inputs, ResultOf<T, K>> & PackNode;
}

/** A node in a pack's default export. Exported code calls this for a node that the pack does not export by name. */
export function packNode(pack: readonly PackNode[], name: string): Fn {
  const node = pack.find(({ definition }) => definition.name === name);
  if (!isPackNode(node)) throw new PlasmError(`the pack has no node named ${name}`);
  return node;
}

export interface EvaluateOptions extends RunOptions {
  /** Further nodes that the text may call: the default export of a pack, or those of several joined. */
  readonly nodes?: readonly PackNode[];
}

/** Runs PLaSM text, and gives its result. Rejects with a PlasmError that names the place and the cause. */
export async function evaluate(code: string, options: EvaluateOptions = {}): Promise<Value> {
  if (typeof code !== "string") throw new PlasmError(`evaluate takes a text, but got ${mention(code)}`);
  const stray = Object.keys(options).find((key) => !["parameters", "output", "nodes"].includes(key));
  if (stray)
    throw new PlasmError(
      `evaluate has no option ${stray}. Its options are parameters and output, and nodes for a pack`,
    );
  const known = options.nodes
    ? withPack(catalogue, { name: "nodes", url: "", specifier: "" }, { default: options.nodes })
    : catalogue;
  try {
    return await run(parse(code, known).program, known, options);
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
