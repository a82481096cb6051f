import { needsIn } from "../../graph/copy.ts";
import type { Item, NodeId } from "../../graph/document.ts";
import { HEADER } from "../../graph/node-size.ts";
import { resultsOf } from "../../graph/results.ts";
import { reachable } from "../../program/topological-order.ts";
import type { Session } from "../state/session.ts";
import { ADAPTER_WIDTH } from "./adapters.ts";
import { addNode } from "./nodes.ts";

/** Those of some nodes that give a shape or several, as inputs for an Assemble. */
function shapesAmong({ evaluation }: Session, ids: readonly NodeId[]): (Item & { readonly from: NodeId })[] {
  return ids.flatMap((from) => {
    const report = evaluation.latest(from);
    if (report.status !== "value") return [];
    if (report.kind === "shape") return [{ from }];
    return report.kind === "sequence" && report.draws === "shapes" ? [{ from, spread: true as const }] : [];
  });
}

/** The shapes that the viewport shows together while there is no Output. Code gives only one of them. */
export function looseShapes(session: Session): NodeId[] {
  return shapesAmong(session, resultsOf(session.editor.graph, undefined)).map(({ from }) => from);
}

/** Adds an Assemble of the shapes among some nodes of the scope on show, to the right of them. One that goes into another is left out. */
export function assemble(session: Session, ids: readonly NodeId[]): void {
  const { graph, notices } = session.editor;
  const [shapes, needs] = [shapesAmong(session, ids), needsIn(graph)];
  const used = reachable(
    shapes.flatMap(({ from }) => needs(from)),
    needs,
  );
  const items = shapes
    .filter(({ from }) => !used.has(from))
    .sort((a, b) => graph.layout[a.from][1] - graph.layout[b.from][1]);
  if (items.length === 0) return notices.show({ text: "None of these nodes gives a shape." });
  const places = items.map(({ from }) => graph.layout[from]);
  const right = places.reduce((most, [x]) => Math.max(most, x), -Infinity) + ADAPTER_WIDTH;
  const level = Math.round((places[0][1] + places.at(-1)![1] + HEADER) / 2);
  addNode(
    session,
    { type: "operation", name: "STRUCT", inputs: { items: { items } } },
    { at: [right, level] },
  );
}
