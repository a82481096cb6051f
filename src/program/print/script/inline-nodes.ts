import type { Catalogue } from "../../catalogue.ts";
import {
  type Definition,
  type Expression,
  library,
  type Origin,
  type Program,
  variable,
} from "../../expression.ts";
import type { Brackets } from "../../signature.ts";
import { mapChildren, mapProgram } from "../../traverse.ts";

/**
 * Replaces each node that is defined in PLaSM by a variable, and adds its DEFs to the program. From there on they are
 * planned and printed like the user's own functions.
 */
export function inlineNodes(program: Program, catalogue: Catalogue): Program {
  const inlined = new Set<string>();
  const added: Definition[] = [];

  function replace(part: Expression): Expression {
    const plasm = part.kind === "library" ? catalogue.find(part.name)?.plasm : undefined;
    if (part.kind !== "library" || !plasm) return mapChildren(part, replace);
    const { definitions, id } = plasm.read();
    // Each text numbers its binders from 1, so the node's name keeps their ids apart.
    const prefix = `${part.name}:`;
    if (!inlined.has(part.name)) {
      inlined.add(part.name);
      for (const each of definitions) {
        const own = each.id === id ? withChecks(each.value, catalogue.find(part.name)!.inputs) : each.value;
        const value = replace(adopted(own, prefix, part.origin));
        added.push({ ...each, id: prefix + each.id, generated: true, value });
      }
    }
    return { ...variable(prefix + id), origin: part.origin };
  }

  const replaced = mapProgram(program, replace);
  return { ...replaced, definitions: [...added, ...replaced.definitions] };
}

const CHECKS: Readonly<Record<string, string>> = { number: "ISNUM", shape: "ISPOL" };

/** Gives parameters the checks of their ports, which lets `a * b` be written with the target's own operator. */
function withChecks(value: Expression, [ports, ...rest]: Brackets): Expression {
  if (value.kind !== "function" || value.parameters.length !== ports?.length) return value;
  const parameters = value.parameters.map((parameter, index) => {
    const name = CHECKS[ports[index].type.kinds.join()];
    return parameter.check || !name ? parameter : { ...parameter, check: library(name) };
  });
  return { ...value, parameters, body: withChecks(value.body, rest) };
}

/** With `prefix` before each id, and the origin of the node's first use, which a refusal then names. */
function adopted(expression: Expression, prefix: string, origin: Origin | undefined): Expression {
  const part = { ...mapChildren(expression, (child) => adopted(child, prefix, origin)), origin };
  const renamed = <T extends { readonly id: string }>(each: T): T => ({ ...each, id: prefix + each.id });
  if (part.kind === "variable") return renamed(part);
  if (part.kind === "function") return { ...part, parameters: part.parameters.map(renamed) };
  return part.kind === "let" ? { ...part, definitions: part.definitions.map(renamed) } : part;
}
