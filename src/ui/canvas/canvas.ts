import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { Unlink } from "lucide";
import type { Area2D } from "rete-area-plugin";
import { Subscription } from "rxjs";
import { KINDS } from "../../fl/value.ts";
import type { NodeId, Position } from "../../graph/document.ts";
import { menuOf } from "../actions/commands.ts";
import type { Loose } from "../actions/nodes.ts";
import { kindsOf, rowAt } from "../actions/wires.ts";
import { showMenu } from "../controls/menu.ts";
import type { Point } from "../controls/popup.ts";
import { contain, followPointer } from "../events.ts";
import { showPalette } from "../palette/palette.ts";
import { SessionElement } from "../session-element.ts";
import type { EditorState, Request } from "../state/editor.ts";
import { controls } from "../styles.ts";
import { Board, type Schemes } from "./board.ts";
import { around, Camera, type Framing, ZOOMS } from "./camera.ts";
import "./canvas-tools.ts";
import { type Box, boxOf, type Card } from "./drawing.ts";
import { type Carried, WireFlow, type WireSurface } from "./wire-flow.ts";

/** A press that moves no further than this, in pixels, is a click. */
const SLOP = 4;
const GRID = 24;

const pointOf = ({ clientX, clientY }: MouseEvent): Point => ({ x: clientX, y: clientY });
const spanning = (a: Point, b: Point): Box =>
  around([a, b].map(({ x, y }) => ({ left: x, top: y, right: x, bottom: y })));

/** The node canvas. It turns gestures into edits, and draws whatever the document then says. */
@customElement("pf-canvas")
export class Canvas extends SessionElement implements WireSurface {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
      }
      .area {
        position: absolute;
        inset: 0;
        /* Unlike hidden, this cannot be scrolled by moving the focus. */
        overflow: clip !important;
        outline: none !important;
        background-image: radial-gradient(circle, var(--pf-grid) 1px, transparent 1.3px);
        isolation: isolate;
        user-select: none;
      }
      .node {
        z-index: 1;
      }
      .node.selected,
      .node:focus-within {
        z-index: 2;
      }
      .band,
      .objection {
        position: fixed;
        pointer-events: none;
      }
      .band {
        border: 1px solid var(--pf-accent);
        border-radius: 3px;
        background: var(--pf-accent-soft);
      }
      .objection {
        z-index: 5;
        max-width: 280px;
        margin: 18px 12px;
        padding: 5px 9px;
        border-radius: var(--pf-radius);
        background: var(--pf-raised);
        box-shadow: var(--pf-shadow-high);
        font-size: 12px;
      }
    `,
  ];

  @query(".area") private container!: HTMLElement;
  @state() private band?: Box;
  @state() private objection?: { readonly text: string; readonly at: Point };
  private board!: Board;
  private camera!: Camera;
  private flow!: WireFlow;
  private readonly subscriptions = new Subscription();
  /** In the window. */
  private mouse: Point = { x: -1, y: -1 };
  private press?: { readonly event: PointerEvent; moved: boolean };
  private drag?: {
    readonly id: NodeId;
    readonly gesture: symbol;
    readonly from: Readonly<Record<NodeId, Position>>;
  };
  /** Where each scope of the open graph was left. */
  private readonly framings = new Map<string, Framing>();
  private place?: string;

  get cards(): ReadonlyMap<NodeId, Card> {
    return this.board.cards;
  }

  get pointer(): Point | undefined {
    return this.camera.covers(this.mouse) ? this.camera.toCanvas(this.mouse) : undefined;
  }

  override firstUpdated(): void {
    this.flow = new WireFlow(this.session, this);
    this.board = new Board(this.container, this.session, this.flow);
    this.camera = new Camera(this.board.area.area, this.container);
    this.board.area.addPipe((signal) => this.onSignal(signal as Area2D<Schemes>) as never);
    this.editor.cursor = () => {
      const { x, y } = this.pointer ?? this.camera.toCanvas(this.camera.middle);
      return [Math.round(x), Math.round(y)];
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener("pointermove", (event) => this.onPointerMove(event), options);
    addEventListener("keydown", (event) => event.key === "Escape" && this.cancelWire(event), options);
    this.container.addEventListener("pointerdown", (event) => this.onPointerDown(event), options);
    this.subscriptions.add(() => listening.abort());
    this.subscriptions.add(this.editor.state$.subscribe((next) => this.draw(next)));
    this.subscriptions.add(this.editor.requests$.subscribe((request) => this.onRequest(request)));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.subscriptions.unsubscribe();
    this.board.area.destroy();
  }

  carry(wire: Carried | undefined): void {
    const { graph } = this.editor;
    const side = wire && "slot" in wire ? "output" : "input";
    const fitting = !wire
      ? []
      : "slot" in wire
        ? rowAt(graph, wire.slot)?.type.kinds
        : kindsOf(this.session, graph, wire.from);
    for (const kind of KINDS) {
      for (const each of ["input", "output"]) {
        const fits = !wire || each !== side || fitting?.includes(kind);
        this.container.style.setProperty(`--fits-${each}-${kind}`, fits ? null : "0");
      }
    }
    this.objection = undefined;
    this.board.draw(this.editor.state);
  }

  dropLoose(wire: Loose): void {
    this.search(this.mouse, wire);
  }

  private draw(next: EditorState): void {
    if (this.flow.carried) this.cancelWire();
    this.board.draw(next);
    const place = `${next.opened} ${next.scope}`;
    if (place === this.place) return;
    if (this.place) this.framings.set(this.place, this.camera.framing);
    this.place = place;
    const framing = this.framings.get(place);
    if (framing) this.camera.set(framing);
    else this.introduce();
  }

  private introduce(): void {
    const boxes = [...this.cards.values()].map((card) => boxOf(this.editor.graph, card));
    if (boxes.length === 0) return this.camera.set({ x: 0, y: 0, k: 1 });
    const [start] = boxes.toSorted((a, b) => a.left - b.left || a.top - b.top);
    this.camera.introduce(around(boxes), start);
  }

  private frame(ids?: readonly NodeId[]): void {
    const cards = ids ? ids.flatMap((id) => this.cards.get(id) ?? []) : [...this.cards.values()];
    const boxes = cards.map((card) => boxOf(this.editor.graph, card));
    if (boxes.length === 0) return;
    if (ids) this.camera.include(around(boxes));
    else this.camera.fit(around(boxes));
  }

  private onRequest(request: Request): void {
    if (request.type === "frame") this.frame(request.ids);
    if (request.type === "search") this.search(this.pointer ? this.mouse : this.camera.middle);
    // Rete mounts a new node a few microtasks after it is added.
    if (request.type === "focus") setTimeout(() => void this.board.elementOf(request.id)?.edit(request.part));
  }

  private search(at: Point, wire?: Loose): void {
    const { x, y } = this.camera.toCanvas(at);
    showPalette(this.session, at, { at: [Math.round(x), Math.round(y)], wire });
  }

  private cancelWire(event?: Event): void {
    if (!this.flow.carried) return;
    event?.stopPropagation();
    this.flow.cancel();
    this.board.connection.drop();
  }

  private onPointerMove(event: PointerEvent): void {
    this.mouse = pointOf(event);
    const start = this.press?.event;
    if (start && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > SLOP)
      this.press!.moved = true;
    const text = this.flow.objection();
    this.objection = text ? { text, at: this.mouse } : undefined;
  }

  private onPointerDown(event: PointerEvent): void {
    this.mouse = pointOf(event);
    this.press = { event, moved: false };
    if ((event.target as Element).closest(".node") || event.button !== 0 || this.flow.carried) return;
    if (event.shiftKey) return this.selectBox(event);
    followPointer(
      event,
      () => {},
      () => this.press?.moved || this.editor.select([]),
    );
  }

  private selectBox(start: PointerEvent): void {
    contain(start);
    const kept = start.ctrlKey || start.metaKey ? this.editor.selected : [];
    const move = (event: PointerEvent): void => {
      this.band = spanning(pointOf(start), pointOf(event));
      const band = spanning(this.camera.toCanvas(pointOf(start)), this.camera.toCanvas(pointOf(event)));
      const touched = [...this.cards.values()].filter((card) => {
        const { left, top, right, bottom } = boxOf(this.editor.graph, card);
        return left < band.right && right > band.left && top < band.bottom && bottom > band.top;
      });
      this.editor.select([...kept, ...touched.map(({ id }) => id)]);
    };
    followPointer(start, move, () => (this.band = undefined));
  }

  /** Gives undefined to keep rete from acting on a signal. */
  private onSignal(signal: Area2D<Schemes>): Area2D<Schemes> | undefined {
    switch (signal.type) {
      case "nodepicked":
        this.pickNode(signal.data.id);
        return signal;
      case "nodetranslate":
        if (this.drag?.id === signal.data.id && this.press?.moved) this.dragNodes(signal.data.position);
        return undefined;
      case "nodedragged":
        if (this.drag && !this.press?.moved && !this.addsToSelection) this.editor.select([this.drag.id]);
        this.drag = undefined;
        return signal;
      case "zoom": {
        const zoom = Math.min(ZOOMS.max, Math.max(ZOOMS.min, signal.data.zoom));
        return signal.data.source === "dblclick" ? undefined : { ...signal, data: { ...signal.data, zoom } };
      }
      case "zoomed":
      case "translated": {
        const { x, y, k } = this.camera.framing;
        const pitch = GRID * k * 2 ** Math.max(0, Math.ceil(Math.log2(0.6 / k)));
        this.container.style.setProperty("--far", String(k < ZOOMS.legible));
        this.container.style.backgroundSize = `${pitch}px ${pitch}px`;
        this.container.style.backgroundPosition = `${x}px ${y}px`;
        return signal;
      }
      case "contextmenu":
        return this.onContextMenu(signal.data.event, signal.data.context);
      default:
        return signal;
    }
  }

  private get addsToSelection(): boolean {
    const event = this.press?.event;
    return event !== undefined && (event.shiftKey || event.ctrlKey || event.metaKey);
  }

  private pickNode(id: NodeId): void {
    const { selected, graph } = this.editor;
    const others = selected.filter((each) => each !== id);
    const was = others.length < selected.length;
    if (this.addsToSelection) this.editor.select(was ? others : [...others, id]);
    else if (!was) this.editor.select([id]);
    this.drag = { id, gesture: Symbol(), from: graph.layout };
  }

  private dragNodes(to: Point): void {
    const { id, gesture, from } = this.drag!;
    const [dx, dy] = [to.x - from[id][0], to.y - from[id][1]];
    const moved = this.editor.selected.map((each) => [
      each,
      [Math.round(from[each][0] + dx), Math.round(from[each][1] + dy)],
    ]);
    this.editor.edit({ type: "move", positions: Object.fromEntries(moved) }, gesture);
  }

  private onContextMenu(event: MouseEvent, context: "root" | Schemes["Node" | "Connection"]): undefined {
    // The event goes on from a node or a wire to the root, and the first to hear of it answers.
    if (event.defaultPrevented) return;
    event.preventDefault();
    this.cancelWire();
    if (context === "root") return void this.search(pointOf(event));
    if ("slot" in context) {
      const run = (): void => this.editor.edit({ type: "disconnect", slot: context.slot });
      return void showMenu(pointOf(event), [[{ title: "Remove the wire", icon: Unlink, run }]]);
    }
    if (!this.editor.state.selection.has(context.id)) this.editor.select([context.id]);
    showMenu(
      pointOf(event),
      menuOf(this.session, ["enter", "rename", "collapse"], ["copy", "duplicate", "delete"]),
    );
  }

  override render(): TemplateResult {
    const { band, objection } = this;
    return html`
      <div
        class="area"
        role="region"
        aria-label="Canvas"
        tabindex="-1"
        @dblclick=${(event: MouseEvent) => this.search(pointOf(event))}
      ></div>
      <pf-canvas-tools
        .session=${this.session}
        .zoomBy=${(factor: number) => this.camera.zoomBy(factor)}
        .search=${(at: Point) => this.addInView(at)}
      ></pf-canvas-tools>
      ${
        band
          ? html`<div
              class="band"
              style="left: ${band.left}px; top: ${band.top}px; width: ${band.right - band.left}px; height: ${band.bottom - band.top}px"
            ></div>`
          : nothing
      }
      ${
        objection
          ? html`<p class="objection error" style="left: ${objection.at.x}px; top: ${objection.at.y}px">
              ${objection.text}
            </p>`
          : nothing
      }
    `;
  }

  private addInView(at: Point): void {
    const { x, y } = this.camera.toCanvas(this.camera.middle);
    showPalette(this.session, at, { at: [Math.round(x - 100), Math.round(y - 60)] });
  }
}
