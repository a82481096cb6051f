import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "./catalogue.ts";
import {
  apply,
  type Binder,
  type Definition,
  type Expression,
  type ExpressionOf,
  library,
  literal,
} from "./expression.ts";
import type { Warning } from "./parse-expression.ts";
import { unknownNameHint } from "./search/find-nodes.ts";
import { fold } from "./tokens.ts";
import { mapChildren } from "./traverse.ts";

/** The library's meaning for a name as written, shorthands included. */
export function libraryMeaning(name: string, catalogue: Catalogue): Expression | undefined {
  const position = /^S([1-9]\d*)$/i.exec(name)?.[1];
  if (position) return apply(library("SEL"), literal(Number(position)));
  const definition = catalogue.find(name);
  if (!definition) return undefined;
  return typeof definition.value === "boolean" ? literal(definition.value) : library(definition.name);
}

/** Binders by their folded names, innermost scope first. */
type Scopes = readonly ReadonlyMap<string, Binder>[];

/**
 * Gives each binder of a written expression a unique id, and each name its meaning:
 * a binder in scope, one of `outer`, or the library's.
 */
export function resolve(
  written: Expression,
  catalogue: Catalogue,
  outer: readonly Binder[] = [],
  warnings: Warning[] = [],
): Expression {
  let count = 0;
  const unique = <B extends Binder>(binder: B): B => ({ ...binder, id: `${binder.label}#${++count}` });
  const scopeOf = (binders: readonly Binder[]): Map<string, Binder> =>
    new Map(binders.map((binder) => [fold(binder.label), binder]));

  function name({ id, origin }: ExpressionOf<"variable">, scopes: Scopes): Expression {
    const key = fold(id);
    const binder = scopes.find((scope) => scope.has(key))?.get(key);
    const meaning = libraryMeaning(id, catalogue);
    if (binder && meaning && id === key && id !== binder.label && origin?.place) {
      const message = `${id} is your ${binder.label} here, as case never matters. To use the library's ${id}, rename yours`;
      warnings.push({ message, place: origin.place });
    }
    if (binder) return { kind: "variable", id: binder.id, origin };
    if (meaning) return { ...meaning, origin };
    const own = scopes.flatMap((scope) => [...scope.values()].map((each) => each.label));
    throw new PlasmError(`${id} is not defined.${unknownNameHint(id, own, catalogue)}`, origin);
  }

  function latest(definitions: readonly Definition[]): Definition[] {
    const byName = new Map<string, Definition>();
    for (const definition of definitions) {
      const place = definition.origin?.place;
      if (byName.delete(fold(definition.label)) && place) {
        warnings.push({ message: `${definition.label} replaces an earlier definition of that name`, place });
      }
      byName.set(fold(definition.label), definition);
    }
    return [...byName.values()];
  }

  function visit(expression: Expression, scopes: Scopes): Expression {
    switch (expression.kind) {
      case "variable":
        return name(expression, scopes);
      case "function": {
        // A predicate sees the brackets before its own.
        const parameters = expression.parameters.map((each) =>
          unique(each.check ? { ...each, check: visit(each.check, scopes) } : each),
        );
        return { ...expression, parameters, body: visit(expression.body, [scopeOf(parameters), ...scopes]) };
      }
      case "let": {
        const definitions = latest(expression.definitions).map(unique);
        const inner = [scopeOf(definitions), ...scopes];
        return mapChildren({ ...expression, definitions }, (child) => visit(child, inner));
      }
      default:
        return curriedForm(mapChildren(expression, (child) => visit(child, scopes)));
    }
  }

  /** `p COLOR c` as `COLOR:c:p`, so that later passes meet one form. */
  function curriedForm(expression: Expression): Expression {
    if (expression.kind !== "apply") return expression;
    const { callee, argument, origin } = expression;
    if (callee.kind !== "library" || argument.kind !== "sequence" || argument.items.length !== 2)
      return expression;
    if (!catalogue.find(callee.name)?.infix) return expression;
    return { ...apply({ ...apply(callee, argument.items[1]), origin }, argument.items[0]), origin };
  }

  return visit(written, [scopeOf(outer)]);
}
