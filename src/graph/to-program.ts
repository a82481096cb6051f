import type { Catalogue } from "../program/catalogue.ts";
import type { Definition, Program, Role, Statement } from "../program/expression.ts";
import { numbered } from "../program/print/names.ts";
import { psmName } from "../program/print/psm-name.ts";
import { fold } from "../program/tokens.ts";
import { type Graph, type GraphNode, type NodeId, nodesIn } from "./document.ts";
import { isParameter, resultNode } from "./parameters.ts";
import { Translation } from "./translation.ts";

/**
 * The program that a graph means. Ids of nodes and functions become the ids of their definitions.
 * Throws if an Output needs a node that has no meaning; any other such node is left out.
 */
export function toProgram(graph: Graph, catalogue: Catalogue): Program {
  const translation = new Translation(graph, catalogue);
  const main = resultNode(graph);
  const outputs = nodesIn(graph, undefined).flatMap(([id, node]) => (node.type === "output" ? [id] : []));
  const fault = [...(main ? [main] : []), ...outputs].map((id) => translation.faults.get(id)).find(Boolean);
  if (fault) throw fault;

  const taken = new Set<string>();
  const withRole = (definition: Definition): Definition => {
    const role = definition.id in graph.nodes ? roleOf(graph.nodes[definition.id]) : undefined;
    if (!role) return definition;
    // Callers tell parameters and outputs apart by name, so here two labels may not be the same.
    const label = numbered(definition.label, (each) => taken.has(fold(psmName(each))));
    taken.add(fold(psmName(label)));
    return { ...definition, label, role };
  };
  const order = new Map(Object.keys(graph.nodes).map((id, index) => [id, index]));
  const rank = ({ id }: Definition): number =>
    id in graph.nodes && isParameter(graph.nodes[id]) ? order.get(id)! : order.size;
  const definitions = translation
    .definitions(undefined)
    .toSorted((a, b) => rank(a) - rank(b))
    .map(withRole);

  const statement = (id: NodeId): Statement => {
    const { type, label, comment } = graph.nodes[id];
    const isBare = type === "output" && !label && !definitions.some((each) => each.id === id);
    return { value: translation.use(id), ...(isBare && comment && { comment }) };
  };
  const statements = outputs.filter((id) => id !== main && !graph.nodes[id].label).map(statement);
  return { comment: graph.comment, definitions, statements, result: main ? statement(main) : undefined };
}

function roleOf(node: GraphNode): Role | undefined {
  if (node.type === "output") return node.label ? { kind: "output" } : undefined;
  if (!isParameter(node)) return undefined;
  if (node.type !== "slider") return { kind: "parameter" };
  return {
    kind: "parameter",
    range: { min: node.min, max: node.max, ...(node.step && { step: node.step }) },
  };
}
