import type { Flow, SocketData } from "rete-connection-plugin";
import type { NodeId } from "../../graph/document.ts";
import { fillingOf, type Slot } from "../../graph/edits.ts";
import { connect } from "../actions/slots.ts";
import { bestSlot, checkWire, slotOf } from "../actions/wires.ts";
import type { Point } from "../controls/popup.ts";
import type { Loose } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import { type Card, hit } from "./view-model.ts";

/** A wire in hand: its fixed end and, if it was pulled out of an input, which. */
export type Carried = Loose & { readonly lifted?: Slot };

export interface WireSurface {
  readonly cards: ReadonlyMap<NodeId, Card>;
  /** On the canvas; undefined while it is outside. */
  readonly pointer: Point | undefined;
  carry(wire: Carried | undefined): void;
  dropLoose(wire: Loose): void;
}

/** Turns rete's reports of presses on sockets into edits. A wire is dragged, or picked up and put down by two clicks. */
export class WireFlow implements Flow<never, never> {
  carried?: Carried;
  private socket?: SocketData;

  constructor(
    private readonly session: Session,
    private readonly surface: WireSurface,
  ) {}

  getPickedSocket(): SocketData | undefined {
    return this.socket;
  }

  async pick({ socket, event }: { socket: SocketData; event: "up" | "down" }): Promise<void> {
    if (!this.socket) {
      if (event === "down") this.take(socket);
    } else if (event === "up" && (socket.element !== this.socket.element || this.carried?.lifted)) {
      this.drop();
    }
  }

  drop(): void {
    const [carried, target, { pointer }] = [this.carried, this.target(), this.surface];
    this.cancel();
    if (!carried || !pointer) return;
    if (target) connect(this.session, target.from, target.slot, carried.lifted);
    else if (carried.lifted) this.session.editor.edit({ type: "disconnect", slot: carried.lifted });
    else if (!this.under()) this.surface.dropLoose(carried);
  }

  cancel(): void {
    this.carried = this.socket = undefined;
    this.surface.carry(undefined);
  }

  /** Why the wire in hand could not go where the pointer is. */
  objection(): string | undefined {
    const target = this.target();
    return target && checkWire(this.session, this.session.editor.graph, target.from, target.slot).reason;
  }

  private take(socket: SocketData): void {
    this.socket = socket;
    this.carried = { from: socket.nodeId };
    if (socket.side === "input") {
      const [node, port, index] = JSON.parse(socket.key) as [NodeId, string, number | null];
      const slot = { node, port, index: index ?? undefined };
      const filling = fillingOf(this.session.editor.graph.nodes[node], slot);
      this.carried = filling && "from" in filling ? { from: filling.from, lifted: slot } : { slot };
      if (this.carried.lifted) this.socket = { ...socket, side: "output" };
    }
    this.surface.carry(this.carried);
  }

  private under(): ReturnType<typeof hit> {
    const { cards, pointer } = this.surface;
    return pointer && hit(this.session.editor.graph, cards.values(), pointer);
  }

  /** The wire that a drop would make. Anywhere on a node will do. */
  private target(): { from: NodeId; slot: Slot } | undefined {
    const [carried, under] = [this.carried, this.under()];
    if (!carried || !under) return undefined;
    const { card, row } = under;
    if ("slot" in carried)
      return card.id === carried.slot.node ? undefined : { from: card.id, slot: carried.slot };
    if (card.id === carried.from && !row) return undefined;
    const slot = row
      ? slotOf(card.id, row)
      : bestSlot(this.session, this.session.editor.graph, carried.from, card.id);
    return slot && { from: carried.from, slot };
  }
}
