import type { Catalogue } from "../../catalogue.ts";
import { type Definition, type Expression, type Origin, type Program, variable } from "../../expression.ts";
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
        const value = replace(adopted(each.value, prefix, part.origin));
        added.push({ ...each, id: prefix + each.id, generated: true, value });
      }
    }
    return { ...variable(prefix + id), origin: part.origin };
  }

  const replaced = mapProgram(program, replace);
  return { ...replaced, definitions: [...added, ...replaced.definitions] };
}

/** With `prefix` before each id, and the origin of the node's first use, which a refusal then names. */
function adopted(expression: Expression, prefix: string, origin: Origin | undefined): Expression {
  const part = { ...mapChildren(expression, (child) => adopted(child, prefix, origin)), origin };
  const renamed = <T extends { readonly id: string }>(each: T): T => ({ ...each, id: prefix + each.id });
  if (part.kind === "variable") return renamed(part);
  if (part.kind === "function") return { ...part, parameters: part.parameters.map(renamed) };
  return part.kind === "let" ? { ...part, definitions: part.definitions.map(renamed) } : part;
}
