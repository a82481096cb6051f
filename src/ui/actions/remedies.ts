// The edits that mend what a warning is about: fusing parts that overlap, and refining a shape before it is bent.
import type { Remedy } from "../../fl/warnings.ts";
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

function refiner(length: number, filling: Filling): GraphNode {
  return { type: "operation", name: "REFINE", inputs: { length: { value: length }, shape: filling } };
}

/** A button's title, and the one edit that puts a node before the input `shape`. Others that use the shape keep it as it is. */
export function remedyFor(
  { editor }: Session,
  id: NodeId,
  remedy?: Remedy,
): [string, () => void] | undefined {
  const [node, slot] = [editor.graph.nodes[id], { node: id, port: "shape" }];
  const filling = node?.type === "operation" ? fillingOf(node, slot) : undefined;
  if (!remedy || !filling) return undefined;
  const [title, inserted] =
    remedy === "fuse"
      ? ["Fuse the parts", fuser(filling)]
      : ["Refine the shape", refiner(remedy.refine, filling)];
  function mend(): void {
    const edits = adapterEdits(editor.graph, slot, inserted, editor.catalogue);
    editor.edit(
      edits.map((edit) =>
        edit.type === "fill" ? { ...edit, filling: { ...edit.filling!, each: filling!.each } } : edit,
      ),
    );
  }
  return [title, mend];
}

/** Adds a Union of a node's shape beside it, and selects that. */
export function addFused(session: Session, from: NodeId): void {
  const [x, y] = session.editor.graph.layout[from];
  addNode(session, fuser({ from }), { at: [x + ADAPTER_WIDTH, y + HEADER / 2] });
}
