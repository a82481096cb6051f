import { PlasmError } from "../fl/error.ts";
import { withinStack } from "../fl/limits.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Expression } from "../program/expression.ts";
import { parseLoneExpression } from "../program/parse-items.ts";
import { libraryMeaning, resolve } from "../program/resolve.ts";
import { fold } from "../program/tokens.ts";
import { partsOf } from "../program/traverse.ts";
import type { GraphNode } from "./document.ts";

/** The text of a Formula, or the check of an input, once it is read. Its variables are its ports. */
export type Formula =
  | { readonly ports: readonly string[]; readonly expression: Expression }
  /** Text that does not parse keeps the ports that it had, so that no wire is lost while it is typed. */
  | { readonly ports: readonly string[]; readonly fault: string };

const formulas = new WeakMap<GraphNode, { catalogue: Catalogue; formula: Formula }>();

export function formulaOf(node: GraphNode, code: string, catalogue: Catalogue): Formula {
  if (formulas.get(node)?.catalogue !== catalogue) {
    const known = new Set([...Object.keys(node.inputs ?? {}), ...(node.ports ?? [])]);
    formulas.set(node, { catalogue, formula: readFormula(code, [...known], catalogue) });
  }
  return formulas.get(node)!.formula;
}

/**
 * The ports are the names that the library lacks, its one-letter names that are never applied, and the names
 * in `connected`, in the order of their first use.
 */
export function readFormula(code: string, connected: readonly string[], catalogue: Catalogue): Formula {
  try {
    return withinStack(() => formulaFrom(parseLoneExpression(code), connected, catalogue));
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    const { place } = error.blame;
    return { ports: connected, fault: place ? `column ${place.column}: ${error.reason}` : error.reason };
  }
}

/** The folded names that the text applies to an argument. None, if it does not parse. */
export function appliedNames(code: string): Set<string> {
  try {
    return calleesAmong(withinStack(() => partsOf(parseLoneExpression(code))));
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    return new Set();
  }
}

function calleesAmong(parts: readonly Expression[]): Set<string> {
  return new Set(
    parts.flatMap((part) =>
      part.kind === "apply" && part.callee.kind === "variable" ? fold(part.callee.id) : [],
    ),
  );
}

function formulaFrom(written: Expression, connected: readonly string[], catalogue: Catalogue): Formula {
  const parts = partsOf(written);
  const names = parts.flatMap((part) => (part.kind === "variable" ? [part.id] : []));
  const applied = calleesAmong(parts);
  const ports = new Map<string, string>();
  for (const name of names) {
    const key = fold(name);
    const known = connected.find((each) => fold(each) === key);
    const isFree = !libraryMeaning(name, catalogue) || (key.length === 1 && !applied.has(key));
    if (!ports.has(key) && (known || isFree)) ports.set(key, known ?? name);
  }
  const binders = [...ports.values()].map((name) => ({ id: name, label: name }));
  return { ports: [...ports.values()], expression: resolve(written, catalogue, binders) };
}
