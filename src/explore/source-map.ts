// A text is swept as a graph, but its errors must point into the text.
import { messageOf, type Place, PlasmError } from "../fl/error.ts";
import { emptyGraph, type Graph, idSupply } from "../graph/document.ts";
import { GraphBuilder } from "../graph/from-program.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { operationName } from "../program/curry.ts";
import { type Expression, type Program, spine } from "../program/expression.ts";
import { partsOf } from "../program/traverse.ts";

/** By node, where it stands, and where each operation that it calls just once does. */
export type Places = Readonly<
  Record<string, { readonly own?: Place; readonly operations: Readonly<Record<string, Place>> }>
>;

/** A formula is one node for a whole expression, so the operation that refused tells where in it. */
function operationsIn(formula: Expression, catalogue: Catalogue): Record<string, Place> {
  const calls = partsOf(formula).flatMap((part) => {
    const { head } = spine(part);
    const place = part.kind === "apply" && part.origin?.place;
    const definition = head.kind === "library" && catalogue.find(head.name);
    return place && definition ? [[operationName(definition), place] as const] : [];
  });
  const repeated = new Set<string>();
  const places = new Map<string, Place>();
  for (const [operation, place] of calls) {
    if (places.has(operation)) repeated.add(operation);
    places.set(operation, place);
  }
  return Object.fromEntries([...places].filter(([operation]) => !repeated.has(operation)));
}

/** The graph of a text, with no layout, and the places of its nodes. */
export function placedGraph(
  program: Program,
  name: string,
  catalogue: Catalogue,
): { graph: Graph; places: Places } {
  const builder = new GraphBuilder(program, catalogue, idSupply(emptyGraph(name)));
  builder.build();
  const { nodes, functions, sources } = builder;
  const places = [...sources].map(([id, source]) => {
    const own = (source.kind === "let" ? source.body : source).origin?.place;
    return [id, { own, operations: nodes[id]?.type === "formula" ? operationsIn(source, catalogue) : {} }];
  });
  return { graph: { name, nodes, functions, layout: {} }, places: Object.fromEntries(places) };
}

/** An error's message, with a line and a column in place of the node where those are known. */
export function placedMessage(error: unknown, places: Places = {}): string {
  if (!(error instanceof PlasmError) || !error.blame.node) return messageOf(error);
  const { node, operation } = error.blame;
  const { own, operations } = places[node.id] ?? {};
  const place = operations?.[operation?.split(" › ")[0] ?? ""] ?? own;
  return place ? new PlasmError(error.reason, { operation, place }).message : error.message;
}
