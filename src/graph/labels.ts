import type { Graph } from "./document.ts";

/** Gives names that no node or function of `graph` has: the wanted one, or that with a number. */
export function labelSupply(graph: Graph): (wanted: string) => string {
  const named = [...Object.values(graph.nodes), ...Object.values(graph.functions)];
  const taken = new Set(named.map(({ label }) => label?.toUpperCase()));
  return (wanted) => {
    const stem = wanted.replace(/\d+$/, "");
    let label = wanted;
    for (let number = 2; taken.has(label.toUpperCase()); number++) label = `${stem}${number}`;
    taken.add(label.toUpperCase());
    return label;
  };
}

export function freeLabel(graph: Graph, wanted: string): string {
  return labelSupply(graph)(wanted);
}
