import { type NodeId, type Position, wiredInto } from "../../graph/document.ts";
import type { Edit } from "../../graph/edits.ts";
import { isLooseEnd, splicing } from "../actions/splicing.ts";
import type { Point } from "../controls/popup.ts";
import type { Editor } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import { type Box, boxOf, type Card, touches, type Wire } from "./view-model.ts";
import { wiresThrough } from "./wires.ts";

/** From a press on a node to its release: it selects, and moves the selection as one undo step. */
export class NodeDrag {
  readonly gesture = Symbol();
  private readonly from: Readonly<Record<NodeId, Position>>;
  private moved = false;

  /** With `adds`, the node joins or leaves the selection. */
  constructor(
    private readonly editor: Editor,
    readonly id: NodeId,
    private readonly adds: boolean,
  ) {
    const { selected, graph } = editor;
    this.from = graph.layout;
    if (!selected.includes(id)) editor.select(adds ? [...selected, id] : [id]);
    else if (adds) editor.select(selected.filter((each) => each !== id));
  }

  moveTo({ x, y }: Point): void {
    const { editor, from, id } = this;
    const [dx, dy] = [Math.round(x - from[id][0]), Math.round(y - from[id][1])];
    const positions = editor.selected.map((each): [NodeId, Position] => [
      each,
      [from[each][0] + dx, from[each][1] + dy],
    ]);
    this.moved = true;
    editor.edit({ type: "move", positions: Object.fromEntries(positions) }, this.gesture);
  }

  /** A plain click on one of several selected nodes picks that one. */
  end(): void {
    if (!this.moved && !this.adds) this.editor.select([this.id]);
  }
}

/** Selects `kept`, and each node that `band` touches. */
export function selectWithin(
  editor: Editor,
  cards: Iterable<Card>,
  band: Box,
  kept: readonly NodeId[],
): void {
  const touched = [...cards].filter((card) => touches(boxOf(editor.graph, card), band));
  editor.select([...kept, ...touched.map(({ id }) => id)]);
}

/** The wire that a lone dragged node lies on and fits, with the edits that would put it there. */
export function spliceUnder(
  session: Session,
  card: Card,
  wires: Iterable<Wire>,
): { wire: Wire; edits: Edit[] } | undefined {
  const { graph, selected } = session.editor;
  if (selected.length !== 1 || !isLooseEnd(graph, card.id)) return undefined;
  for (const wire of wiresThrough(wires, boxOf(graph, card))) {
    const isOwn = wire.target === card.id || wiredInto(card.node).includes(wire.source);
    const edits = !isOwn && card.node.type !== "output" && splicing(session, graph, card.id, wire.slot);
    if (edits) return { wire, edits };
  }
  return undefined;
}
