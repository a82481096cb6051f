import type { Catalogue } from "../program/catalogue.ts";
import { reachable } from "../program/topological-order.ts";
import { type FunctionId, type Graph, type GraphNode, idSupply, mapSources, wiredInto } from "./document.ts";
import { withFilesOf } from "./files.ts";
import { leftBy, waitingFor } from "./waiting.ts";

/** For a node or function, what must come along with it: its sources, its target, or its members. */
export function needsIn(graph: Graph): (id: string) => string[] {
  const members = new Map<string, string[]>(Object.keys(graph.functions).map((id) => [id, []]));
  for (const [id, { scope }] of [...Object.entries(graph.nodes), ...Object.entries(graph.functions)]) {
    if (scope !== undefined) members.get(scope)!.push(id);
  }
  return (id) => members.get(id) ?? [...wiredInto(graph.nodes[id]), ...targetOf(graph, graph.nodes[id])];
}

function targetOf(graph: Graph, node: GraphNode): string[] {
  if (node.type === "call") return node.function in graph.functions ? [node.function] : [];
  return node.type === "reference" && node.node in graph.nodes ? [node.node] : [];
}

/** The graph under other ids, wherever they are mentioned. An id that `ids` lacks stays. */
export function renamed(graph: Graph, ids: ReadonlyMap<string, string>): Graph {
  const rename = (id: string): string => ids.get(id) ?? id;
  const table = <T>(all: Readonly<Record<string, T>>, change: (each: T) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(all).map(([id, each]) => [rename(id), change(each)]));
  const placed = <T extends { scope?: string; owner?: string }>(each: T): T => ({
    ...each,
    ...(each.scope !== undefined && { scope: rename(each.scope) }),
    ...(each.owner !== undefined && { owner: rename(each.owner) }),
  });
  const nodes = table(graph.nodes, (stored): GraphNode => {
    const node = placed(
      mapSources(stored, (source) => ("from" in source ? { from: rename(source.from) } : source)),
    );
    if (node.type === "reference") return { ...node, node: rename(node.node) };
    if (node.type !== "call") return node;
    return {
      ...node,
      function: rename(node.function),
      ...(node.bypass !== undefined && { bypass: rename(node.bypass) }),
      ...(node.inputs && { inputs: table(node.inputs, (input) => input) }),
    };
  });
  const functions = table(graph.functions, (each) =>
    placed({ ...each, brackets: each.brackets.map((one) => one.map(rename)) }),
  );
  return { ...graph, nodes, functions, layout: table(graph.layout, (position) => position) };
}

export interface Copy {
  readonly graph: Graph;
  /** The new id of each node and function that was copied. */
  readonly ids: ReadonlyMap<string, string>;
}

/**
 * Copies nodes and functions into a scope of another graph, with the functions that they call and the nodes that
 * they refer to. A wire from a node that was not chosen leaves its value, or a waiting input. `isShared` names
 * targets that the other graph has already under the same id, and that are not to be copied.
 */
export function copyInto(
  source: Graph,
  chosen: readonly string[],
  target: Graph,
  scope: FunctionId | undefined,
  catalogue: Catalogue,
  isShared: (id: string) => boolean = () => false,
): Copy {
  const needs = needsIn(source);
  const picked = new Set(chosen);
  const copied = reachable(chosen, (id) => {
    if (id in source.functions) return needs(id);
    const targets = targetOf(source, source.nodes[id]).filter((each) => !isShared(each));
    return picked.has(id) ? targets : [...wiredInto(source.nodes[id]), ...targets];
  });
  const isOutermost = ({ scope: home }: { scope?: string }): boolean =>
    home === undefined || !copied.has(home);
  const pick = <T extends { scope?: string; owner?: string }>(
    all: Readonly<Record<string, T>>,
    change: (each: T) => T,
  ): Record<string, T> =>
    Object.fromEntries(
      Object.entries(all).flatMap(([id, stored]) => {
        if (!copied.has(id)) return [];
        const { scope: home, owner, ...each } = change(stored);
        const place = {
          ...(!isOutermost(stored) && { scope: home }),
          ...(owner && copied.has(owner) && { owner }),
        };
        return [[id, { ...each, ...place } as T]];
      }),
    );
  const nodes = pick(source.nodes, (node): GraphNode => {
    // Away from its function, an input has no value, and an Output is no longer the main one.
    if (node.type === "input" && isOutermost(node)) {
      const { label } = node;
      return { type: "formula", code: "given", label, inputs: { given: waitingFor(label ?? "") } };
    }
    const wired = mapSources(node, (each) =>
      "from" in each && !copied.has(each.from) ? leftBy(source, each.from, catalogue) : each,
    );
    return wired.type === "output" ? { ...wired, main: undefined } : wired;
  });
  const layout = Object.fromEntries(Object.entries(source.layout).filter(([id]) => copied.has(id)));
  const fresh = idSupply(target);
  const ids = new Map([...copied].map((id) => [id, fresh()]));
  const part = renamed({ name: "", nodes, functions: pick(source.functions, (each) => each), layout }, ids);
  const homed = <T extends { scope?: string }>(all: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(all).map(([id, each]) => [id, scope && !each.scope ? { ...each, scope } : each]),
    );
  const graph = {
    ...target,
    nodes: { ...target.nodes, ...homed(part.nodes) },
    functions: { ...target.functions, ...homed(part.functions) },
    layout: { ...target.layout, ...part.layout },
  };
  return { graph: withFilesOf(source, graph, Object.keys(part.nodes)), ids };
}
