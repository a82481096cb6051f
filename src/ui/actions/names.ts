// The names that nodes have, and which node a typed name means. As in PLaSM, case never matters.
import {
  type FunctionId,
  type Graph,
  type GraphNode,
  type NodeId,
  nodesIn,
  scopeChain,
} from "../../graph/document.ts";
import { isParameter } from "../../graph/parameters.ts";
import { nearest } from "../../program/suggest.ts";
import { fold, tokenize } from "../../program/tokens.ts";

function isSetByUser(node: GraphNode): boolean {
  return node.type === "slider" || isParameter(node);
}

function namedIn(graph: Graph, scope: FunctionId | undefined): [NodeId, string][] {
  return nodesIn(graph, scope).flatMap(([id, { type, label }]) =>
    label && type !== "note" ? [[id, label]] : [],
  );
}

/** The node of one scope that has a name. Of several, a parameter comes first, and then one that is spelled the same. */
export function nodeNamed(graph: Graph, scope: FunctionId | undefined, name: string): NodeId | undefined {
  const rank = ([id, label]: [NodeId, string]): number =>
    2 * Number(isSetByUser(graph.nodes[id])) + Number(label === name);
  const matches = namedIn(graph, scope).filter(([, label]) => fold(label) === fold(name));
  return matches.sort((a, b) => rank(a) - rank(b)).at(-1)?.[0];
}

/** The same, in `scope` or else the nearest scope around it. */
export function visibleNode(graph: Graph, scope: FunctionId | undefined, name: string): NodeId | undefined {
  return scopeChain(graph, scope)
    .map((each) => nodeNamed(graph, each, name))
    .find(Boolean);
}

/** The name that `name` may be a slip for. `x2` beside `x1`, and `stepY` beside `stepX`, are none. */
export function nearName(graph: Graph, scope: FunctionId | undefined, name: string): string | undefined {
  const stem = (word: string): string => word.replace(/(?:\d+|(?<=\p{Ll})\p{Lu}|_.)$/u, "");
  const labels = scopeChain(graph, scope)
    .flatMap((each) => namedIn(graph, each))
    .map(([, label]) => label)
    .filter((label) => stem(label) !== stem(name) && /^\p{L}[\p{L}\d_]*$/u.test(label));
  return nearest(name, labels, Math.floor(name.length / 3));
}

/** `code` with another name in the place of each use of `name`. */
export function withName(code: string, name: string, other: string): string {
  return tokenize(code)
    .filter(({ kind, text }) => kind === "name" && fold(text) === fold(name))
    .reduceRight((text, { from, to }) => text.slice(0, from) + other + text.slice(to), code);
}

/** The node that could be mistaken for `id` if that had the name: they are in one scope, and one is a parameter. */
export function namesake(graph: Graph, id: NodeId, name: string): NodeId | undefined {
  const node = graph.nodes[id];
  return namedIn(graph, node.scope).find(
    ([other, label]) =>
      other !== id && fold(label) === fold(name) && [node, graph.nodes[other]].some(isSetByUser),
  )?.[0];
}

/** The names that more than one of the nodes have. The editor gives no name twice, but a file may. */
export function sharedNames(nodes: readonly (readonly [NodeId, GraphNode])[]): string[] {
  const labels = nodes.flatMap(([, { label }]) => label ?? []);
  const keys = labels.map(fold);
  return labels.filter((_, at) => keys.indexOf(keys[at]) === at && keys.lastIndexOf(keys[at]) > at);
}
