// First-order pattern matching. A node's pattern is its expression with a hole for each input, so an expression
// that matches it is that same node with other inputs. A match costs the size of the pattern and its bindings.
import { PlasmError } from "../../fl/error.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Expression } from "../../program/expression.ts";
import { childrenOf, variablesIn } from "../../program/traverse.ts";
import type { Graph, GraphNode, Input } from "../document.ts";
import { nodeExpression } from "../node-expression.ts";
import type { KeyOf } from "./keys.ts";

const HOLE = "?";

/** The variable that stands for a port, or for one item of it. */
export function holeFor(port: string, index?: number): string {
  return `${HOLE}${port} ${index ?? ""}`;
}

/**
 * A node's pattern; undefined if it has no meaning. With `wholePorts`, a many-input port is one hole. The parameter
 * for an open or "each" port has the id `/port`.
 */
export function patternOf(
  graph: Graph,
  node: GraphNode,
  wholePorts: boolean,
  catalogue: Catalogue,
): Expression | undefined {
  const inputs = Object.entries(node.inputs ?? {}).map(([port, input]): [string, Input] => {
    if (!("items" in input)) return [port, { from: holeFor(port), each: input.each }];
    const items = input.items.map(({ spread }, index) => ({ from: holeFor(port, index), spread }));
    return [port, wholePorts ? { from: holeFor(port) } : { items }];
  });
  try {
    return nodeExpression(graph, "", catalogue, { ...node, inputs: Object.fromEntries(inputs) });
  } catch (error) {
    if (error instanceof PlasmError) return undefined;
    throw error;
  }
}

/** What `expression` has in each hole; undefined if it does not match. `nodeOf` gives the node of a variable. */
export function match(
  pattern: Expression,
  expression: Expression,
  keyOf: KeyOf,
  nodeOf: (id: string) => string | undefined,
): Map<string, Expression> | undefined {
  const holes = new Map<string, Expression>();
  /** By a parameter of the expression, that of the pattern. */
  const parameters = new Map<string, string>();

  function fits(wanted: Expression, part: Expression): boolean {
    if (wanted.kind === "variable" && wanted.id.startsWith(HOLE)) {
      const earlier = holes.get(wanted.id);
      if (earlier) return keyOf(earlier) === keyOf(part);
      holes.set(wanted.id, part);
      return parameters.size === 0 || !variablesIn(part).some((id) => parameters.has(id));
    }
    if (wanted.kind === "variable")
      return part.kind === "variable" && (parameters.get(part.id) ?? nodeOf(part.id)) === wanted.id;
    if (wanted.kind === "literal" || wanted.kind === "library") return keyOf(wanted) === keyOf(part);
    if (wanted.kind === "function" && part.kind === "function") {
      if (wanted.parameters.length !== part.parameters.length) return false;
      for (const [index, { id }] of part.parameters.entries())
        parameters.set(id, wanted.parameters[index].id);
    }
    const [ours, theirs] = [childrenOf(wanted), childrenOf(part)];
    return (
      wanted.kind === part.kind &&
      ours.length === theirs.length &&
      ours.every((child, index) => fits(child, theirs[index]))
    );
  }

  return fits(pattern, expression) ? holes : undefined;
}
