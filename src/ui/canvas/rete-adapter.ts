// Keeps rete's views equal to the document. Rete holds no graph: it is told what to draw, and reports gestures.
import { html, nothing, render, type TemplateResult } from "lit";
import { type BaseSchemes, NodeEditor } from "rete";
import { AreaPlugin, Drag } from "rete-area-plugin";
import { ConnectionPlugin } from "rete-connection-plugin";
import type { Graph, NodeId } from "../../graph/document.ts";
import type { Point } from "../controls/popup.ts";
import type { EditorState, Part } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import {
  type Box,
  boxOf,
  type Card,
  cardsOf,
  contains,
  inputPoint,
  outputPoint,
  sameOutline,
  slotKey,
  spanning,
  touches,
  type Wire,
} from "./view-model.ts";
import type { NodeElement } from "./node.ts";
import "./node.ts";
import type { WireFlow } from "./wire-flow.ts";
import type { WireShape } from "./wire.ts";
import "./wire.ts";
import { impliedWires, wiresOf } from "./wires.ts";

interface Placed {
  readonly id: NodeId;
  readonly card: Card;
  readonly selected: boolean;
  readonly far: boolean;
}

export interface Schemes extends BaseSchemes {
  Node: Placed;
  Connection: Wire;
}

/** The wire in hand comes with its free end, and no payload of ours. */
type Drawn =
  | { readonly type: "node"; readonly payload: Placed }
  | { readonly type: "connection"; readonly payload: Wire; readonly start?: Point; readonly end?: Point };

/** Of a scope with more nodes than this, only what is near the view is drawn. */
const FEW = 80;

function sameWire(a: Wire, b: Wire): boolean {
  const ends =
    a.start.x === b.start.x && a.start.y === b.start.y && a.end.x === b.end.x && a.end.y === b.end.y;
  return ends && a.source === b.source && a.look === b.look && a.items === b.items && a.active === b.active;
}

export class ReteAdapter {
  readonly area: AreaPlugin<Schemes, never>;
  readonly connection = new ConnectionPlugin();
  cards: ReadonlyMap<NodeId, Card> = new Map();
  /** The cards as they were when more than a value last changed. Wires, groups and the map follow these. */
  outline = this.cards;
  private allWires: readonly Wire[] = [];
  private aimed?: HTMLElement;
  private near: Box = { left: 0, top: 0, right: 0, bottom: 0 };
  private far = false;
  private awaited?: { readonly id: NodeId; readonly part: Part };
  private drawnState?: EditorState;
  private readonly nodes = new Map<NodeId, Placed>();
  readonly wires = new Map<string, Wire>();

  constructor(
    container: HTMLElement,
    private readonly session: Session,
    private readonly flow: WireFlow,
  ) {
    this.area = new AreaPlugin(container);
    this.area.area.setDragHandler(new Drag({ down: (event) => event.button < 2, move: () => true }));
    this.connection.addPreset(() => flow as never);
    // Rete's types ask for its classic nodes and presets, of which the plugins use nothing.
    new NodeEditor<Schemes>().use(this.area);
    this.area.use(this.connection as never);
    // Rete's own Lit plugin does the same, but brings 30 kB of presets that no bundler can leave out.
    this.area.addPipe((signal) => {
      if (signal.type === "unmount" && signal.data.element.firstChild) render(nothing, signal.data.element);
      // A socket is drawn by its node, which only tells rete where it is.
      if (signal.type === "render" && (signal.data.type as string) !== "socket") {
        render(this.templateOf(signal.data as Drawn), signal.data.element);
        if (this.awaited) this.focus(this.awaited.id, this.awaited.part);
      }
      return signal;
    });
  }

  private readonly emit = (signal: never): unknown => this.area.emit(signal);

  private templateOf(data: Drawn): TemplateResult {
    const { session } = this;
    if (data.type === "connection")
      return html`<pf-wire .session=${session} .wire=${this.shapeOf(data)}></pf-wire>`;
    const { card, selected, far } = data.payload;
    return html`<pf-node
      .session=${session}
      .emit=${this.emit}
      .card=${card}
      .selected=${selected}
      .far=${far}
    ></pf-node>`;
  }

  draw(state: EditorState): void {
    const [graph, drawn] = [state.history.present, this.drawnState];
    // Another graph uses the same ids, and must not inherit what was half typed in this one.
    if (state.opened !== drawn?.opened) this.drawNodes(graph, [], state.selection);
    const { nodes, functions } = drawn?.history.present ?? {};
    if (nodes !== graph.nodes || functions !== graph.functions || state.scope !== drawn?.scope) {
      this.cards = cardsOf(graph, state.scope, this.cards, this.session.editor.catalogue);
    }
    const isReshaped = functions !== graph.functions || !sameOutline(this.cards, this.outline);
    if (isReshaped) this.outline = this.cards;
    if (isReshaped || graph.layout !== drawn?.history.present.layout || state.selection !== drawn.selection)
      this.allWires = [wiresOf, impliedWires].flatMap((find) => find(graph, this.cards, state.selection));
    this.drawnState = state;
    const isNear = (box: Box): boolean => this.cards.size <= FEW || touches(box, this.near);
    const lifted = this.flow.carried?.lifted && slotKey(this.flow.carried.lifted);
    this.drawNodes(
      graph,
      [...this.cards.values()].filter((card) => isNear(boxOf(graph, card))),
      state.selection,
    );
    this.drawWires(
      this.allWires.filter(({ id, start, end }) => id !== lifted && isNear(spanning(start, end))),
    );
  }

  /** Follows the camera. From `far`, nodes are drawn as their titles alone. */
  look(view: Box, far: boolean): void {
    const [width, height] = [view.right - view.left, view.bottom - view.top];
    const isCovered = contains(this.near, view) && this.near.right - this.near.left < 2 * width;
    if (isCovered && far === this.far) return;
    const [dx, dy] = [width / 4, height / 4];
    this.near = {
      left: view.left - dx,
      top: view.top - dy,
      right: view.right + dx,
      bottom: view.bottom + dy,
    };
    this.far = far;
    if (this.drawnState) this.draw(this.drawnState);
  }

  /** Shows which wire a dragged node would join. */
  aim(wire: Wire | undefined): void {
    this.aimed?.style.removeProperty("--aimed");
    this.aimed = wire && this.area.connectionViews.get(wire.id)?.element;
    this.aimed?.style.setProperty("--aimed", "true");
  }

  wireUnder({ target }: Event): Wire | undefined {
    return [...this.wires.values()].find(({ id }) =>
      this.area.connectionViews.get(id)?.element.contains(target as Node),
    );
  }

  /** Gives a node the focus before the next key arrives, which a timer would not. Rete mounts it a few microtasks late. */
  focus(id: NodeId, part: Part): void {
    const view = this.area.nodeViews.get(id);
    const element = view?.element.querySelector<NodeElement>("pf-node");
    this.awaited = view && !element ? { id, part } : undefined;
    void element?.edit(part);
  }

  private drawNodes(graph: Graph, cards: readonly Card[], selection: ReadonlySet<NodeId>): void {
    const wanted = new Set(cards.map(({ id }) => id));
    for (const id of this.nodes.keys()) {
      if (wanted.has(id)) continue;
      this.area.removeNodeView(id);
      this.nodes.delete(id);
    }
    for (const card of cards) {
      const { id } = card;
      const [before, payload] = [
        this.nodes.get(id),
        { id, card, selected: selection.has(id), far: this.far },
      ];
      const view = this.area.nodeViews.get(id) ?? this.area.addNodeView(payload);
      if (before?.card !== card || before.selected !== payload.selected || before.far !== payload.far) {
        if (before)
          void this.area.emit({ type: "render", data: { type: "node", element: view.element, payload } });
        view.element.className = payload.selected ? "node selected" : "node";
        this.nodes.set(id, payload);
      }
      const [x, y] = graph.layout[id] ?? [0, 0];
      // Set directly, so that rete's own `translate` signal always means that the user is dragging.
      if (before && x === view.position.x && y === view.position.y) continue;
      view.position = { x, y };
      view.element.style.transform = `translate(${x}px, ${y}px)`;
    }
  }

  private drawWires(wires: readonly Wire[]): void {
    const wanted = new Set(wires.map(({ id }) => id));
    for (const id of this.wires.keys()) {
      if (wanted.has(id)) continue;
      this.area.removeConnectionView(id);
      this.wires.delete(id);
    }
    for (const payload of wires) {
      const before = this.wires.get(payload.id);
      if (before && sameWire(before, payload)) continue;
      this.wires.set(payload.id, payload);
      const { element } = this.area.connectionViews.get(payload.id) ?? this.area.addConnectionView(payload);
      if (before) void this.area.emit({ type: "render", data: { type: "connection", element, payload } });
    }
  }

  private shapeOf({ payload, start, end }: Extract<Drawn, { type: "connection" }>): WireShape | undefined {
    if (payload.slot) return payload;
    const [carried, free, { graph }] = [this.flow.carried, start ?? end, this.session.editor];
    const card = carried && this.cards.get("slot" in carried ? carried.slot.node : carried.from);
    if (!card || !free) return undefined;
    const style = { items: false, active: true };
    if (!("slot" in carried))
      return { ...style, source: card.id, look: card.look, start: outputPoint(graph, card), end: free };
    const row = card.rows.findIndex(
      ({ port, index }) => port === carried.slot.port && index === carried.slot.index,
    );
    return { ...style, source: "", look: "any", start: free, end: inputPoint(graph, card, row) };
  }
}
