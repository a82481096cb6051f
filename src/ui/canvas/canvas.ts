import { html, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import type { Area2D } from "rete-area-plugin";
import { Subscription } from "rxjs";
import { type Kind, KINDS } from "../../fl/value.ts";
import type { NodeId } from "../../graph/document.ts";
import type { Slot } from "../../graph/edits.ts";
import { HEADER, ROW } from "../../graph/node-size.ts";
import type { KindTree } from "../../program/kind-tree.ts";
import type { Placement } from "../actions/nodes.ts";
import { kindTreeOf, rowAt } from "../actions/wires.ts";
import { showMenu } from "../controls/menu.ts";
import type { Point } from "../controls/popup.ts";
import { showPalette } from "../palette/palette.ts";
import { SessionElement } from "../controls/session-element.ts";
import type { EditorState, Loose, Request } from "../state/editor.ts";
import { controls } from "../base/styles.ts";
import { ReteAdapter, type Schemes } from "./rete-adapter.ts";
import { Camera, type Framing, ZOOMS } from "./camera.ts";
import { canvasStyles } from "./canvas-styles.ts";
import "./canvas-tools.ts";
import { around, type Box, boxOf, framesOf, type Card, inputPoint } from "./view-model.ts";
import { Gestures, type GestureSurface, pointOf } from "./gestures.ts";
import "./groups.ts";
import { keyHandler } from "./keys.ts";
import type { Minimap } from "./minimap.ts";
import "./minimap.ts";
import { wheelHandler } from "./wheel.ts";
import { type Carried, WireFlow, type WireSurface } from "./wire-flow.ts";

const GRID = 24;

/** The node canvas. It turns gestures into edits, and draws whatever the document then says. */
@customElement("pf-canvas")
export class Canvas extends SessionElement implements WireSurface, GestureSurface {
  static override styles = [controls, canvasStyles];

  @query(".area") private container!: HTMLElement;
  @query("pf-minimap") private overview!: Minimap;
  @state() band?: Box;
  @state() private objection?: { readonly text: string; readonly at: Point };
  @state() boxing = false;
  private readonly groups = document.createElement("pf-groups");
  private adapter!: ReteAdapter;
  private camera!: Camera;
  private flow!: WireFlow;
  private gestures!: Gestures;
  private readonly subscriptions = new Subscription();
  /** In the window. */
  private mouse: Point = { x: -1, y: -1 };

  /** Where each scope of the open graph was left. */
  private readonly framings = new Map<string, Framing>();
  private place?: string;

  get cards(): ReadonlyMap<NodeId, Card> {
    return this.adapter.cards;
  }

  get pointer(): Point | undefined {
    return this.camera.covers(this.mouse) ? this.camera.toCanvas(this.mouse) : undefined;
  }

  get isCarrying(): boolean {
    return this.flow.carried !== undefined;
  }

  override firstUpdated(): void {
    this.flow = new WireFlow(this.session, this);
    this.adapter = new ReteAdapter(this.container, this.session, this.flow);
    this.camera = new Camera(this.adapter.area.area, this.container);
    this.gestures = new Gestures(this.session, this.adapter, this.camera, this);
    this.adapter.area.addPipe((signal) => {
      if (signal.type === "zoomed" || signal.type === "translated") this.onCameraMove();
      return this.gestures.onSignal(signal as Area2D<Schemes>) as never;
    });
    this.editor.cursor = () => this.camera.positionOf(this.pointer ? this.mouse : this.camera.middle);
    this.groups.session = this.session;
    this.adapter.area.area.content.add(this.groups);
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener("pointermove", (event) => this.onPointerMove(event), options);
    addEventListener("dragover", (event) => (this.mouse = pointOf(event)), options);
    addEventListener("keydown", (event) => event.key === "Escape" && this.cancelWire(event), options);
    this.container.addEventListener("pointerdown", (event) => this.onPointerDown(event), options);
    this.container.addEventListener("wheel", wheelHandler(this.camera), { ...options, passive: false });
    addEventListener("keydown", keyHandler(this.editor), options);
    const resizing = new ResizeObserver(() => this.onCameraMove());
    resizing.observe(this.container);
    this.subscriptions.add(() => resizing.disconnect());
    this.subscriptions.add(() => listening.abort());
    this.subscriptions.add(this.editor.state$.subscribe((next) => this.draw(next)));
    this.subscriptions.add(this.editor.requests$.subscribe((request) => this.onRequest(request)));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.subscriptions.unsubscribe();
    this.adapter.area.destroy();
  }

  carry(wire: Carried | undefined): void {
    const { graph } = this.editor;
    const side = wire && "slot" in wire ? "output" : "input";
    const kindsWithItems = ({ kinds, item }: KindTree): Kind[] => [...kinds, ...(item?.kinds ?? [])];
    const fitting = !wire
      ? []
      : "slot" in wire
        ? rowAt(graph, wire.slot, this.editor.catalogue)?.type.kinds
        : kindsWithItems(kindTreeOf(this.session, graph, wire.from));
    for (const kind of KINDS) {
      for (const each of ["input", "output"]) {
        const fits = !wire || each !== side || fitting?.includes(kind);
        this.container.style.setProperty(`--fits-${each}-${kind}`, fits ? null : "0");
      }
    }
    this.objection = undefined;
    this.adapter.draw(this.editor.state);
  }

  dropLoose(wire: Loose): void {
    this.search(this.mouse, { wire });
  }

  private draw(next: EditorState): void {
    if (this.flow.carried) this.cancelWire();
    this.adapter.draw(next);
    this.overview.graph = next.history.present;
    this.overview.cards = this.groups.cards = this.adapter.outline;
    this.groups.layout = next.history.present.layout;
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
    this.camera.introduce(boxes);
  }

  private frame(ids?: readonly NodeId[]): void {
    const cards = ids ? ids.flatMap((id) => this.cards.get(id) ?? []) : [...this.cards.values()];
    const boxes = cards.map((card) => boxOf(this.editor.graph, card));
    if (boxes.length === 0) return;
    if (ids) this.camera.include(around(boxes));
    else this.camera.fit(around(boxes));
  }

  private onRequest(request: Request): void {
    if (request.type === "focus") this.frame([request.id]);
    if (request.type === "frame") this.frame(request.ids);
    if (request.type === "search") this.searchFor(request);
    if (request.type === "menu") showMenu(this.besideInput(request.slot), request.sections);
    if (request.type === "nameGroup") this.nameGroup(request.group);
    if (request.type === "canvas") this.container.focus({ preventScroll: true });
    if (request.type === "focus") this.adapter.focus(request.id, request.part);
  }

  private nameGroup(group: string): void {
    const frame = framesOf(this.editor.graph, this.cards).get(group)!;
    this.camera.include({ ...frame, right: frame.left, bottom: frame.top + ROW });
    void this.groups.name(group);
  }

  private besideInput({ node, port }: Slot): Point {
    const card = this.cards.get(node)!;
    const { x, y } = inputPoint(
      this.editor.graph,
      card,
      card.rows.findIndex((row) => row.port === port),
    );
    return this.camera.toWindow({ x, y: y + ROW / 2 });
  }

  /** Where a node added by the button has its corner, so that it stands in the middle. */
  private get roomInView(): Point {
    const { x, y } = this.camera.middle;
    return { x: x - 90, y: y - 60 };
  }

  /** Opens the palette at a point of the window, which is where the node goes unless `placement` says otherwise. */
  search(at: Point, placement?: Partial<Placement>): void {
    showPalette(this.session, at, { at: this.camera.positionOf(at), ...placement });
  }

  /** From the keyboard, a node for a wire goes beside the node at its other end. */
  private searchFor({ wire, before }: Omit<Placement, "at">): void {
    const card = wire && this.cards.get("from" in wire ? wire.from : wire.slot.node);
    if (!card) return this.search(this.pointer ? this.mouse : this.camera.middle);
    const { left, top, right } = boxOf(this.editor.graph, card);
    this.search(this.camera.toWindow({ x: "from" in wire ? right + 56 : left - 56, y: top + HEADER / 2 }), {
      wire,
      before,
    });
  }

  cancelWire(event?: Event): void {
    if (!this.flow.carried) return;
    event?.stopPropagation();
    this.flow.cancel();
    this.adapter.connection.drop();
  }

  private onPointerMove(event: PointerEvent): void {
    this.mouse = pointOf(event);
    this.gestures.onPointerMove(event);
    const text = this.flow.carried && this.flow.objection();
    this.objection = text ? { text, at: this.mouse } : undefined;
  }

  private onPointerDown(event: PointerEvent): void {
    this.mouse = pointOf(event);
    this.gestures.onPointerDown(event);
  }

  private onCameraMove(): void {
    const { x, y, k } = this.camera.framing;
    const pitch = GRID * k * 2 ** Math.max(0, Math.ceil(Math.log2(0.6 / k)));
    const { style } = this.container;
    style.setProperty("--far", String(k < ZOOMS.legible));
    style.backgroundSize = `${pitch}px ${pitch}px`;
    style.backgroundPosition = `${x}px ${y}px`;
    this.overview.view = this.camera.view;
    this.adapter.look(this.camera.view, k < ZOOMS.legible);
  }

  override render(): TemplateResult {
    const { band, objection } = this;
    return html`
      <div
        class="area"
        role="region"
        aria-label="Canvas"
        tabindex="-1"
        @dblclick=${(event: MouseEvent) => this.gestures.onDoubleClick(event)}
      ></div>
      <pf-minimap
        .catalogue=${this.editor.catalogue}
        .goTo=${(middle: Point) => this.camera.centre(middle)}
      ></pf-minimap>
      <pf-canvas-tools
        .session=${this.session}
        .zoomBy=${(factor: number) => this.camera.zoomBy(factor)}
        .search=${(at: Point) => this.search(at, { at: this.camera.positionOf(this.roomInView) })}
        .boxing=${this.boxing}
        @pf-box=${() => (this.boxing = !this.boxing)}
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
}
