// Making one solid of parts that overlap, so that what they share counts once.
import type { GraphNode, NodeId } from "../../graph/document.ts";
import { type Filling, fillingOf } from "../../graph/edits.ts";
import { HEADER } from "../../graph/node-size.ts";
import type { Session } from "../state/session.ts";
import { ADAPTER_WIDTH, adapterEdits } from "./adapters.ts";
import { addNode } from "./nodes.ts";

/** A Union of one shape or, for a sequence, a Formula that fuses each of its shapes by itself. */
function fuser(filling: Filling): GraphNode {
  return filling.each
    ? { type: "formula", code: "UNION:<parts>", inputs: { parts: filling } }
    : { type: "operation", name: "UNION", inputs: { shapes: { items: [filling] } } };
}

/** What fuses the shape that a node measures, in one edit. Others that use the shape keep its parts. */
export function fusingInput({ editor }: Session, id: NodeId): (() => void) | undefined {
  const [node, slot] = [editor.graph.nodes[id], { node: id, port: "shape" }];
  const filling = node?.type === "operation" ? fillingOf(node, slot) : undefined;
  if (!filling) return undefined;
  return () => {
    const edits = adapterEdits(editor.graph, slot, fuser(filling), editor.catalogue);
    editor.edit(
      edits.map((edit) =>
        edit.type === "fill" ? { ...edit, filling: { ...edit.filling!, each: filling.each } } : edit,
      ),
    );
  };
}

/** Adds a Union of a node's shape beside it, and selects that. */
export function addFused(session: Session, from: NodeId): void {
  const [x, y] = session.editor.graph.layout[from];
  addNode(session, fuser({ from }), { at: [x + ADAPTER_WIDTH, y + HEADER / 2] });
}
