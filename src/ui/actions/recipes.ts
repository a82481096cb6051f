// Several nodes that PLaSM needs for what other editors do with one.
import { catalogue } from "../../../nodes/catalogue.ts";
import type { GraphNode } from "../../graph/document.ts";
import { HEADER } from "../../graph/metrics.ts";
import { newOperation } from "../../graph/ports.ts";
import type { Session } from "../state/session.ts";
import { ADAPTER_WIDTH } from "./feeding.ts";
import { addNode, type Placement } from "./nodes.ts";

const operation = (name: string): GraphNode => newOperation(catalogue.find(name)!);

/** A Rotate that runs for each of some even angles and, once it has a shape, an Assemble of the copies. */
export function addCircularArray(session: Session, placement: Placement): void {
  const { editor } = session;
  const gesture = Symbol();
  addNode(session, operation("R"), { ...placement, before: undefined }, [], gesture);
  const [rotate] = editor.selected;
  const [x, y] = editor.graph.layout[rotate];
  const slot = { node: rotate, port: "angle" };
  addNode(session, operation("SPLIT_2PI"), { at: [x - 48, y + HEADER / 2], wire: { slot } }, [], gesture);
  if (placement.wire) {
    const after: Placement = { at: [x + ADAPTER_WIDTH, y + HEADER / 2], wire: { from: rotate } };
    addNode(session, operation("STRUCT"), after, [], gesture);
  }
  const [last] = editor.selected;
  if (placement.before)
    editor.edit({ type: "fill", slot: placement.before, filling: { from: last } }, gesture);
  editor.request({ type: "frame", ids: [rotate, last] });
}
