import { type Graph, type GraphNode, sourcesOf } from "./document.ts";
import { passedOn } from "./passing.ts";
import { inputOf } from "./ports.ts";

/** What two nodes must share for one to be the other after an edit. */
function sortOf(graph: Graph, id: string): string {
  const node: GraphNode | undefined = graph.nodes[id];
  if (!node) return "function";
  if (node.type === "operation") return node.name;
  return node.type === "call" ? `call ${graph.functions[node.function]?.label}` : node.type;
}

/**
 * Finds, for the nodes and functions of an edited graph, those of the graph before that they continue.
 * It starts from `known` pairs, and goes by labels, then along wires, then by type alone.
 */
export function matchNodes(
  after: Graph,
  before: Graph,
  known: ReadonlyMap<string, string>,
  taken: ReadonlySet<string>,
): Map<string, string> {
  const matches = new Map(known);
  const used = new Set([...taken, ...known.values()]);
  const pending = [...known.keys()];
  const entry = (graph: Graph, id: string): { scope?: string; label?: string; owner?: string } =>
    graph.nodes[id] ?? graph.functions[id];
  const pair = (id: string, old: string | undefined): void => {
    if (old === undefined || matches.has(id) || used.has(old) || sortOf(after, id) !== sortOf(before, old))
      return;
    const { scope } = entry(after, id);
    if ((scope && (matches.get(scope) ?? scope)) !== entry(before, old).scope) return;
    matches.set(id, old);
    used.add(old);
    pending.push(id);
  };

  function follow(): void {
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      const old = matches.get(id)!;
      for (const [index, input] of after.functions[id]?.brackets.flat().entries() ?? []) {
        pair(input, before.functions[old].brackets.flat().at(index));
      }
      for (const [port, input] of Object.entries(after.nodes[id]?.inputs ?? {})) {
        const sources = sourcesOf(inputOf(before.nodes[old], matches.get(port) ?? port) ?? { items: [] });
        for (const source of sourcesOf(input)) {
          if (!("from" in source) || !(source.from in after.nodes) || after.nodes[source.from].label)
            continue;
          for (const candidate of sources) {
            if (!("from" in candidate)) continue;
            pair(source.from, passedOn(before.nodes[candidate.from]) ?? candidate.from);
          }
        }
      }
    }
  }

  function pairBy(key: (graph: Graph, id: string) => string | undefined): void {
    const idsOf = (graph: Graph): string[] => [...Object.keys(graph.functions), ...Object.keys(graph.nodes)];
    const candidates = new Map<string | undefined, string[]>();
    for (const old of idsOf(before).filter((each) => !used.has(each))) {
      const each = key(before, old);
      if (each !== undefined) candidates.set(each, [...(candidates.get(each) ?? []), old]);
    }
    for (const id of idsOf(after).filter((each) => !taken.has(each))) {
      for (const old of candidates.get(key(after, id)) ?? []) pair(id, old);
    }
    follow();
  }

  follow();
  pairBy((graph, id) => {
    const { label, owner } = entry(graph, id);
    return sortOf(graph, id) === "output"
      ? `output ${label}`
      : label && `${owner && entry(graph, owner)?.label} ${label}`;
  });
  pairBy((graph, id) => entry(graph, id).label);
  pairBy(sortOf);
  return matches;
}
