import { type Graph, idSupply, mapSources, wiredInto } from "../../graph/document.ts";
import { tidy } from "../../graph/layout.ts";
import { resultNode } from "../../graph/parameters.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Help } from "../base/built-in-help.ts";
import { readProgram } from "../state/read-program.ts";

/** The graph of a node's example. Text has no word for a note or a reroute, so those are added here. */
export async function exampleGraph(
  { title, example = "" }: Help,
  catalogue: Catalogue,
  type?: string,
): Promise<Graph> {
  const { graph } = await readProgram(example, `${title} example`, catalogue);
  const [id, nodes] = [idSupply(graph)(), { ...graph.nodes }];
  if (type === "note") nodes[id] = { type, text: graph.comment ?? "" };
  else if (type === "reroute") {
    const [last] = wiredInto(nodes[resultNode(graph)!]);
    nodes[id] = { type, inputs: { value: { from: wiredInto(nodes[last])[0] } } };
    nodes[last] = mapSources(nodes[last], () => ({ from: id }));
  } else return graph;
  return { ...graph, nodes, layout: tidy({ ...graph, nodes }, undefined, catalogue) };
}
