import { html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { combineLatest, distinctUntilChanged, EMPTY, map } from "rxjs";
import type { Vector3 } from "three";
import type { EngineClient } from "../../engine/client.ts";
import { messageOf } from "../../fl/error.ts";
import type { FunctionId, NodeId } from "../../graph/document.ts";
import { download } from "../download.ts";
import { controls } from "../styles.ts";
import { Watch } from "../watch.ts";
import type { Display } from "./display.ts";
import { directionAlong } from "./eye.ts";
import { cellLabels, compass, emptyState, pickedCells, scaleNote } from "./overlays.ts";
import { measurement, tape, walkingAids } from "./readouts.ts";
import { sightThrough } from "./sight.ts";
import { cardStyles, viewportStyles } from "./styles.ts";
import { type Tools, USUAL_TOOLS } from "./tools.ts";
import { Viewing } from "./viewing.ts";

/** The detail of `pf-extract-cells`: cells of a node's shape, numbered from 1. */
export interface ExtractedCells {
  readonly node: NodeId;
  readonly dim: number;
  readonly cells: number[];
}

/** A pointer that moves further than this many pixels while down is orbiting, not picking. */
const CLICK_SLACK = 4;

/** How long the browser gets to give back a graphics context that it took, before another is made. */
const PATIENCE = 1500;

/** Draws the values of some nodes in 3D. It tells the engine itself what it wants to see. */
@customElement("pf-viewport")
export class Viewport extends LitElement {
  static override styles = [controls, cardStyles, viewportStyles];

  @property({ attribute: false }) engine!: EngineClient;
  @property({ attribute: false }) nodes?: readonly NodeId[];
  @property({ attribute: false }) scope?: FunctionId;
  /** Names the open graph. When it changes, the camera and the tools start afresh. */
  @property({ attribute: false }) subject?: string;

  /** An open input, which is why there is nothing to draw. */
  @property({ attribute: false }) wanting?: string;
  /** Where there is no graph to add a node to. */
  @property({ type: Boolean }) detached = false;

  @state() private tools = USUAL_TOOLS;
  @state() private failure?: string;

  private viewing?: Viewing;
  private pressed = { x: 0, y: 0 };
  private canvas = this.newCanvas();
  private readonly hasErrors = new Watch(
    this,
    () =>
      combineLatest((this.nodes ?? []).map((node) => this.engine.report(node))).pipe(
        map((reports) => reports.some(({ status }) => status === "error" || status === "blocked")),
        distinctUntilChanged(),
      ),
    () => this.nodes,
  );

  private readonly run = new Watch(
    this,
    () => this.engine?.run$ ?? EMPTY,
    () => this.engine,
  );

  private newCanvas(): HTMLCanvasElement {
    const canvas = document.createElement("canvas");
    canvas.tabIndex = 0;
    canvas.role = "img";
    canvas.ariaLabel = "The model in 3D. Drag to orbit, right-drag to pan, scroll to zoom, F to fit.";
    canvas.addEventListener("pointerdown", ({ x, y }) => (this.pressed = { x, y }));
    canvas.addEventListener("click", (event) => this.onClick(event));
    canvas.addEventListener("pointermove", (event) => this.onHover(event));
    canvas.addEventListener("keydown", (event) => this.onKey(event));
    canvas.addEventListener("webglcontextlost", () => {
      const timer = setTimeout(() => this.startAfresh(), PATIENCE);
      canvas.addEventListener("webglcontextrestored", () => clearTimeout(timer), { once: true });
    });
    return canvas;
  }

  private startAfresh(): void {
    this.viewing?.dispose();
    [this.viewing, this.canvas] = [undefined, this.newCanvas()];
    this.tools = { ...this.tools, mode: undefined };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate("tools", undefined);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.viewing?.dispose();
    this.viewing = undefined;
  }

  get display(): Display | undefined {
    return this.viewing?.display;
  }

  /** Brings the whole model into view, seen from `direction` or else as it is now. */
  fit(direction?: Vector3): void {
    if (this.tools.mode === "walk") this.tools = { ...this.tools, mode: undefined };
    this.viewing?.display.setWalking(false);
    this.viewing?.display.framing.fit(direction);
    this.viewing?.display.redraw();
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("subject")) this.tools = { budget: this.tools.budget };
    if (!this.viewing && !this.failure && this.isConnected) this.start();

    const { nodes = [], scope, subject } = this;
    if (changed.size > 0) this.viewing?.look({ nodes, scope, subject }, this.tools);
  }

  override render(): unknown {
    if (!this.viewing) {
      return emptyState(
        "The 3D view needs WebGL 2",
        `Turn on graphics acceleration in the browser. ${this.failure}`,
      );
    }
    const { scene, display, picking, notices, isStreaming, ends } = this.viewing;
    const { eye, box, ground, clouds } = display.stage;
    const canExtract = !this.detached && this.nodes?.length === 1 && picking.numbering?.ofOneShape;
    return html`
      ${this.canvas} ${picking.numbering ? cellLabels(picking) : nothing}
      ${ends.length > 0 ? tape(display.stage, ends) : nothing}
      ${scene && !scene.bounds ? this.advice() : nothing}
      <pf-viewport-tools
        part="tools"
        .tools=${this.tools}
        .scene=${scene}
        .box=${box}
        .direction=${eye.direction}
        @pf-tools=${({ detail }: CustomEvent<Tools>) => this.use(detail)}
        @pf-fit=${({ detail }: CustomEvent<{ direction?: Vector3 }>) => this.fit(detail.direction)}
        @pf-photograph=${async () => download(document.title, "png", await display.photograph())}
      ></pf-viewport-tools>
      ${compass(eye.quaternion, (axis) => this.fit(directionAlong(axis)))}
      <footer aria-busy=${isStreaming}>
        ${notices.map((notice) => html`<div class="card row"><span class="notice" role="note">${notice}</span></div>`)}
        ${pickedCells(picking, canExtract ? () => this.extract() : undefined)}
        ${this.tools.mode === "measure" ? measurement(display.stage, ends) : nothing}
        ${display.walker ? walkingAids(display.stage, display.walker) : nothing}
        ${scaleNote(ground.step, clouds.shownPoints)}
      </footer>
    `;
  }

  private use(tools: Tools): void {
    if (tools.mode && tools.mode !== this.tools.mode) this.canvas.focus();
    this.tools = tools;
  }

  private start(): void {
    try {
      this.viewing = new Viewing(this.canvas, this.engine, () => this.requestUpdate());
    } catch (error) {
      this.failure = messageOf(error);
    }
  }

  private advice(): unknown {
    if (this.run.value?.status === "stopped")
      return emptyState("The graph is stopped", "Run it to see the model.");
    if (!this.nodes?.length)
      return emptyState("Nothing to show yet", "Add a node that makes a shape, such as Cuboid.");
    if (this.hasErrors.value) {
      return emptyState(
        "An error is in the way",
        "Mend the node marked in red, or select another to preview it.",
      );
    }
    if (this.wanting)
      return emptyState(
        `${this.wanting} needs a wire`,
        "Drag from its socket to a node, or to an empty spot to add one.",
      );
    return emptyState(
      "Nothing to draw",
      "Select a node that gives a shape, a list of points or a point cloud.",
    );
  }

  private extract(): void {
    const { numbering, numbers } = this.viewing!.picking;
    const detail = { node: this.nodes![0], dim: numbering!.dim, cells: numbers };
    this.dispatchEvent(new CustomEvent<ExtractedCells>("pf-extract-cells", { detail }));
    // The new node's preview would be numbered afresh, which reads as if other cells had been taken.
    this.tools = { ...this.tools, cells: undefined };
  }

  private onClick(event: MouseEvent): void {
    const { x, y } = this.pressed;
    if (!this.viewing || Math.hypot(event.x - x, event.y - y) > CLICK_SLACK) return;
    if (this.tools.mode) return this.viewing.pointAt(event.offsetX, event.offsetY);
    if (this.viewing.picking.numbering) return this.viewing.picking.toggleAt(event);
    this.dispatchEvent(
      new CustomEvent("pf-locate", { detail: sightThrough(this.viewing.display.stage, event) }),
    );
  }

  private onHover(event: PointerEvent): void {
    const usual = this.tools.mode ? "crosshair" : "";
    this.canvas.style.cursor = this.viewing?.picking.cellAt(event) === undefined ? usual : "pointer";
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "f" && !event.ctrlKey && !event.metaKey) this.fit();
    else if (event.key === "Escape" && this.viewing?.picking.picked.size) this.viewing.picking.clear();
    else if (event.key === "Escape" && this.tools.mode) this.tools = { ...this.tools, mode: undefined };
    else if (event.key === "Enter" && this.tools.mode)
      this.viewing?.pointAt(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2);
    // The arrows pan the camera, and must not also move the selected nodes.
    else if (!event.key.startsWith("Arrow")) return;
    event.stopPropagation();
  }
}
