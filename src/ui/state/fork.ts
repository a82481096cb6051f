// When two tabs change one graph, the later one forks: it goes on in a copy, under a new id.
import type { Graph } from "../../graph/document.ts";

/** `wanted`, or else `wanted 2`, `wanted 3` and so on. */
export function freeName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

/** A state of the copy, under a name that no other graph has. */
export function namedApart(graph: Graph, taken: ReadonlySet<string>): Graph {
  return taken.has(graph.name) ? { ...graph, name: freeName(`${graph.name} copy`, taken) } : graph;
}
