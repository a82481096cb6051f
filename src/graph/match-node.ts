// Whether an expression is what a single node means. Nothing is built here.
import { type Expression, spine } from "../program/expression.ts";
import { clauseOf, variablesIn } from "../program/traverse.ts";
import type { GraphNode } from "./document.ts";
import type { NodePort } from "./ports.ts";
import type { Snippet, Snippets } from "./snippets.ts";

/** A node before it is wired: the expression for each port, by bracket. */
export interface Call {
  readonly node: GraphNode;
  readonly given: readonly (readonly (readonly [NodePort, Expression])[])[];
  readonly isWhole: boolean;
}

/** The node that the head of a call stands for, and its ports. */
export type Callee = (
  head: Expression,
) => { node: GraphNode; brackets: readonly (readonly NodePort[])[] } | undefined;

/** `node`, whose ports are the variables of a snippet. */
export function snippetCall(node: GraphNode, { ports }: Snippet): Call {
  const given = [...ports].map(([id, name]) => [{ name } as NodePort, { kind: "variable", id }] as const);
  return { node, given: [given], isWhole: true };
}

export function formulaCall(snippet: Snippet): Call {
  return snippetCall({ type: "formula", code: snippet.code }, snippet);
}

/** The operation or function that an expression calls, if each of its arguments fits a bracket of ports. */
export function fitCall(expression: Expression, calleeOf: Callee): Call | undefined {
  const { head, args } = spine(expression);
  const callee = calleeOf(head);
  if (!callee) return undefined;
  const { node, brackets } = callee;
  const given = args.map((argument, index) => {
    const ports = brackets.at(index) ?? [];
    const items = ports.length === 1 ? [argument] : argument.kind === "sequence" ? argument.items : [];
    const fits =
      items.length > 0 &&
      items.length <= ports.length &&
      ports.slice(items.length).every((port) => port.optional);
    return fits ? items.map((item, at) => [ports[at], item] as const) : undefined;
  });
  return given.every((each) => each !== undefined)
    ? { node, given, isWhole: args.length === brackets.length }
    : undefined;
}

/** One node for a function's body, if each parameter goes straight to one port, in the order of the ports. */
export function fitFunction(
  value: Expression,
  isEach: boolean,
  snippets: Snippets,
  calleeOf: Callee,
): Call | undefined {
  const { brackets, locals, body } = clauseOf(value);
  if (locals.length > 0 || brackets.flat().some(({ check }) => check)) return undefined;
  const wanted = brackets.map((parameters) => parameters.map(({ id }) => id));
  const ids = wanted.flat();
  const isAsWanted = (groups: readonly (readonly string[])[]): boolean => {
    const found = (isEach ? [groups.flat()] : groups).map((group) => group.filter((id) => ids.includes(id)));
    return JSON.stringify(found.filter((group) => group.length > 0)) === JSON.stringify(wanted);
  };
  const formula = snippets.formula(body, ids);
  if (formula && isAsWanted([[...formula.ports.keys()]])) return formulaCall(formula);
  const call = fitCall(body, calleeOf);
  const uses = variablesIn(body).filter((id) => ids.includes(id));
  if (!call || (isEach && !call.isWhole) || uses.length !== ids.length) return undefined;
  const direct = call.given.map((ports) =>
    ports.flatMap(([port, each]) => (each.kind === "variable" && !port.optional ? each.id : [])),
  );
  return isAsWanted(direct) ? call : undefined;
}
