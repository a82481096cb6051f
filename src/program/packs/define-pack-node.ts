// `defineNode` as the library exports it. A pack's code is not type-checked with ours, so its declarations and its
// results are checked here.
import { PlasmError } from "../../fl/error.ts";
import { explainOverflow } from "../../fl/limits.ts";
import { Pending } from "../../fl/pending.ts";
import { type Fn, type Kind, Opaque, type Value } from "../../fl/value.ts";
import { Catalogue } from "../catalogue.ts";
import type { Operation } from "../curry.ts";
import {
  type NodeDefinition,
  nodeDefinition,
  type NodeSpecification,
  type UntypedSpecification,
} from "../define-node.ts";
import { expect, type Type } from "../types.ts";
import { specificationFault } from "./check-specification.ts";

export type PackNodeSpecification<Inputs, T, K extends Kind> = NodeSpecification<Inputs, T, K> & {
  /** Its section of the palette and the reference. The pack's name, unless given. */
  readonly group?: string;
  /** The nodes of packs that `plasm` calls. It sees the built-in nodes without this. */
  readonly uses?: readonly PackNode[];
};

/** What `defineNode` gives: the node's curried function, which carries its declaration. */
export interface PackNode {
  readonly definition: NodeDefinition;
  readonly uses: readonly PackNode[];
}

export function isPackNode(value: unknown): value is PackNode & Fn {
  return typeof value === "function" && "definition" in value;
}

export function definePackNode(given: unknown, builtIn: Catalogue): PackNode & Fn {
  const fault = specificationFault(given);
  const { name } = Object(given) as { name?: unknown };
  const refusal = (reason: string): PlasmError =>
    new PlasmError(`defineNode${typeof name === "string" ? ` of ${name}` : ""}: ${reason}`);
  if (fault) throw refusal(fault);
  const {
    group = "",
    uses = [],
    ...specification
  } = given as UntypedSpecification & Partial<PackNode> & { group?: string };
  if (!Array.isArray(uses) || !uses.every(isPackNode))
    throw refusal("uses must be an array of nodes that defineNode made. Built-in nodes need no listing");
  const definition = nodeDefinition(specification, group, (each) => guarded(each, specification.output));
  if (definition.plasm) {
    const used = [...new Set(uses)].map((each) => each.definition);
    try {
      definition.plasm.link(new Catalogue([...builtIn.definitions, ...used]));
      definition.plasm.read();
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const hint = error.message.includes("is not defined")
        ? " To call a node of a pack, list it in uses."
        : "";
      throw refusal(`in plasm, ${error.message}${hint}`);
    }
  }
  return Object.assign(definition.value as Fn, { definition, uses });
}

type Kernel = NonNullable<Operation["apply"]>;

/** Whatever the kernel throws becomes an error on its node, and a result must be of the declared type. */
function guarded(operation: Operation, output: Type): Operation {
  const checked =
    (kernel: Kernel): Kernel =>
    (...values) =>
      checkedResult(
        reporting(() => kernel(...values)),
        output,
      );
  const { apply, prepare, name } = operation;

  function reporting<T>(compute: () => T): T {
    try {
      return compute();
    } catch (thrown) {
      throw asUserError(thrown, name);
    }
  }

  if (apply) return { ...operation, apply: checked(apply) };
  return { ...operation, prepare: (...values) => checked(reporting(() => prepare!(...values))) };
}

function asUserError(thrown: unknown, name: string): unknown {
  // Evaluation also throws to wait for data, to unwind a deep recursion, and when the stack runs out.
  if (typeof thrown === "string") return new PlasmError(thrown);
  if (!(thrown instanceof Error) || thrown instanceof PlasmError || thrown instanceof Pending) return thrown;
  if (explainOverflow(thrown) !== thrown) return thrown;
  const reason =
    thrown.name === "Error" ? thrown.message : `the code of ${name} threw ${thrown.name}: ${thrown.message}`;
  return Object.assign(new PlasmError(reason), { cause: thrown });
}

function checkedResult(result: Value, output: Type): Value {
  const stray = nonValueIn(result, new Set());
  if (stray)
    throw new PlasmError(
      `its result ${Array.isArray(result) ? "holds" : "is"} ${stray}, but should be ${output.wanted}`,
    );
  try {
    expect(output, result);
  } catch (error) {
    throw error instanceof PlasmError
      ? new PlasmError(`its result does not fit its output type: ${error.reason}`)
      : error;
  }
  return result;
}

/** Describes the first thing in a result that PLaSM has no value for. */
function nonValueIn(result: unknown, seen: Set<unknown>): string | undefined {
  if (typeof result === "number") return Number.isFinite(result) ? undefined : String(result);
  if (["bigint", "boolean", "string", "function"].includes(typeof result) || result instanceof Opaque)
    return undefined;
  if (result instanceof Promise) return "a promise (apply cannot be async)";
  if (ArrayBuffer.isView(result)) return "a typed array (use Array.from)";
  if (!Array.isArray(result))
    return typeof result === "object" && result ? "a JavaScript object" : String(result);
  // Sequences may share their parts.
  if (seen.has(result)) return undefined;
  seen.add(result);
  for (const item of result) {
    const stray = nonValueIn(item, seen);
    if (stray) return stray;
  }
  return undefined;
}
