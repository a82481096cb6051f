// The sliders and references that give typed names their values.
import { isSequence } from "../../fl/value.ts";
import { type Graph, type GraphNode, idSupply, type NodeId, nodesIn } from "../../graph/document.ts";
import { applyEdit, type Edit, type Slot } from "../../graph/edits.ts";
import { sizeOf } from "../../graph/node-size.ts";
import type { Row } from "../../graph/rows.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Expression } from "../../program/expression.ts";
import { ADAPTER_WIDTH, adapterEdits } from "./adapters.ts";
import { visibleNode } from "./names.ts";
import { freePlace } from "./placing.ts";
import { heldBy, sliderFor } from "./new-nodes.ts";

/** A slider for one name in `written`. It starts at the number whose place it takes, unless that would show nothing. */
export function sliderWithin(
  graph: Graph,
  row: Row,
  written: Expression,
  name: string,
  catalogue: Catalogue,
): GraphNode {
  const isName = (part: Expression): boolean => part.kind === "variable" && part.id === name;
  const held = heldBy(row);
  const at = written.kind === "sequence" ? written.items.findIndex(isName) : -1;
  const value = (held !== undefined && (isSequence(held) ? held[at] : isName(written) && held)) || 1;
  // It goes into the Formula as it is, so it cannot be in degrees.
  const plain: Row = { ...row, type: { ...row.type, control: "number" }, filling: { value } };
  return { ...sliderFor(graph, catalogue, plain), label: name };
}

/** Adds a slider at the top level, where it is a parameter, beside the first call of the function that wants it. */
function addingOutside(
  graph: Graph,
  slider: GraphNode,
  user: NodeId,
  catalogue: Catalogue,
): Edit & { type: "add" } {
  const top = nodesIn(graph, undefined);
  const [beside] =
    top.find(([, node]) => node.type === "call" && node.function === graph.nodes[user].scope) ?? top[0] ?? [];
  const [x, y] = beside ? graph.layout[beside] : [0, 0];
  const at = freePlace(graph, undefined, sizeOf(graph, slider, catalogue), [x - ADAPTER_WIDTH, y], catalogue);
  return { type: "add", id: idSupply(graph)(), node: slider, at };
}

/** The edits that feed `slot` from the node that has the slider's name, after adding the slider if there is none. */
export function sourceEdits(graph: Graph, slot: Slot, slider: GraphNode, catalogue: Catalogue): Edit[] {
  const { scope } = graph.nodes[slot.node];
  const known = visibleNode(graph, scope, slider.label!);
  if (known && graph.nodes[known].scope === scope) return [{ type: "fill", slot, filling: { from: known } }];
  if (known) return adapterEdits(graph, slot, { type: "reference", node: known }, catalogue);
  if (scope === undefined) return adapterEdits(graph, slot, slider, catalogue);
  const add = addingOutside(graph, slider, slot.node, catalogue);
  return [
    add,
    ...adapterEdits(applyEdit(graph, add, catalogue), slot, { type: "reference", node: add.id }, catalogue),
  ];
}
