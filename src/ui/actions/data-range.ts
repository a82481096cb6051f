// A new slider for a coordinate in some data, such as a corner of Crop to box, runs across that data.
import { type Graph, type NodeId, wiredInto } from "../../graph/document.ts";
import { type Edit, itemsOf } from "../../graph/edits.ts";
import { formulaOf } from "../../graph/formula.ts";
import { rowsOf } from "../../graph/rows.ts";
import { rangeAround } from "../../graph/slider-range.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Session } from "../state/session.ts";

/** The node wired into each item of a List, or of a Formula such as `<west, south, 0>`. */
function itemSources(graph: Graph, id: NodeId, catalogue: Catalogue): (NodeId | undefined)[] {
  const node = graph.nodes[id];
  const formula = node.type === "formula" && formulaOf(node, node.code, catalogue);
  const sequence =
    formula && "expression" in formula && formula.expression.kind === "sequence" && formula.expression;
  const inputs = sequence
    ? sequence.items.map((item) => (item.kind === "variable" ? node.inputs?.[item.id] : undefined))
    : itemsOf(node.type === "list" ? node.inputs?.items : undefined);
  return inputs.map((input) => (input && "from" in input ? input.from : undefined));
}

/** If a point is wired into node `id`, fits those of its sliders that `before` lacks to the node's shape or cloud. */
export async function fitNewSliders(
  { editor, evaluation }: Session,
  id: NodeId,
  before: Graph,
  gesture: symbol,
): Promise<void> {
  const { graph, catalogue } = editor;
  const data = wiredInto(graph.nodes[id]).find((from) => {
    const report = evaluation.latest(from);
    return report.status === "value" && (report.kind === "cloud" || report.kind === "shape");
  });
  const coordinates = rowsOf(graph, graph.nodes[id], catalogue)
    .flatMap(({ type, filling }) =>
      type.wanted.startsWith("a point") && filling && "from" in filling
        ? [...itemSources(graph, filling.from, catalogue).entries()]
        : [],
    )
    .flatMap(([axis, slider]) => (slider && !(slider in before.nodes) ? { axis, slider } : []));
  if (!data || coordinates.length === 0) return;
  // Without a box the sliders keep the ranges that they were made with.
  const box = await evaluation.engine.ask("box", data, undefined).catch(() => undefined);
  if (!box || editor.state.history.gesture !== gesture) return;
  const edits = coordinates.flatMap(({ axis, slider }): Edit[] => {
    const node = editor.graph.nodes[slider];
    if (node?.type !== "slider" || axis >= box.min.length) return [];
    return [{ type: "update", id: slider, changes: rangeAround(node.value, [box.min[axis], box.max[axis]]) }];
  });
  editor.edit(edits, gesture);
}
