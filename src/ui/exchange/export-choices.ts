import { distinctNames } from "../../graph/distinct-names.ts";
import { type NodeId, nodesIn } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import { resultsOf } from "../../graph/results.ts";
import type { Running } from "../state/session.ts";

/** Some nodes whose values can be written as one file. */
export interface ExportChoice {
  readonly title: string;
  readonly nodes: readonly NodeId[];
  /** The graph's name, with the title added unless this is the whole model. */
  readonly fileName: string;
  readonly warning?: string;
}

const NAMED_NODES = 3;

/** What can be exported. The first is all that the viewport shows; then come single nodes, the selected ones first. */
export function exportChoices({ editor, evaluation }: Running): ExportChoice[] {
  const { graph, scope, selected, catalogue } = editor;
  const preview = evaluation.previews.shown$.value;
  const drawn = (preview?.nodes ?? []).filter((id) => id in graph.nodes);
  // Markers, such as frames or the corners of its box, are not part of the model.
  const solid = drawn.filter((id) => {
    const report = evaluation.latest(id);
    return report.status !== "value" || report.draws !== "markers";
  });
  const shown = solid.length > 0 ? solid : drawn;
  const outputs = nodesIn(graph, undefined).flatMap(([id, { type }]) => (type === "output" ? id : []));
  const all = new Set(
    [...shown, ...selected, resultNode(graph) ?? [], ...outputs, ...resultsOf(graph, scope)].flat(),
  );
  const ids = [...all].filter((id) => graph.nodes[id].type !== "note");
  const names = distinctNames(graph, ids, catalogue);
  const isModel = !preview?.isSelection && scope === undefined;

  const choice = (nodes: readonly NodeId[], title: string, isFirst: boolean): ExportChoice => {
    const isWhole =
      (isFirst && isModel) || (nodes.length === 1 && outputs.length === 1 && nodes[0] === outputs[0]);
    const hasFailed = isFirst && shown.length > 0 && preview?.hasErrors;
    return {
      title,
      nodes,
      fileName: isWhole ? graph.name : `${graph.name} - ${nodes.length > 1 ? "selection" : title}`,
      warning: hasFailed ? "A result has an error, so this is not the finished model." : undefined,
    };
  };
  const singles = ids.map((id, at) => choice([id], names.get(id)!, at === 0 && shown.length <= 1));
  if (shown.length <= 1) return singles;
  const listed =
    shown.length > NAMED_NODES ? `${shown.length} nodes` : shown.map((id) => names.get(id)).join(", ");
  return [choice(shown, `All that is shown: ${listed}`, true), ...singles];
}
