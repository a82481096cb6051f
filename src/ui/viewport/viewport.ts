import { html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { EMPTY } from "rxjs";
import type { Vector3 } from "three";
import type { EngineClient } from "../../engine/client.ts";
import type { Preview, View } from "../../engine/preview.ts";
import { messageOf } from "../../fl/error.ts";
import type { NodeId } from "../../graph/document.ts";
import type { Colouring } from "../../scene/colouring.ts";
import { recall, remember } from "../../storage/preferences.ts";
import { download } from "../base/download.ts";
import { controls } from "../base/styles.ts";
import { Watch } from "../base/watch.ts";
import { directionAlong } from "./camera.ts";
import { legend } from "./legend.ts";
import { axisGizmo, cellLabels, emptyState, pickedCells, scaleNote } from "./overlays.ts";
import { pickRay } from "./pick-ray.ts";
import { measureLine, measurement, nameLabels, walkingControls } from "./readouts.ts";
import { cardStyles, viewportStyles } from "./styles.ts";
import { DEFAULT_TOOLS, type Tools } from "./tools.ts";
import { MODEL_VIEW, Viewer } from "./viewer.ts";

/** The detail of `pf-extract-cells`: cells of a node's shape, numbered from 1. */
export interface ExtractedCells {
  readonly node: NodeId;
  readonly dim: number;
  readonly cells: number[];
  readonly areRooms?: true;
}

/** A pointer that moves further than this many pixels while down is orbiting, not picking. */
const CLICK_TOLERANCE = 4;

/** How long the browser gets to give back a graphics context that it took, before another is made. */
const CONTEXT_RESTORE_TIMEOUT_MS = 1500;

/** The 3D view as an element: a viewer's canvas, with the toolbar and the overlays. */
@customElement("pf-viewport")
export class Viewport extends LitElement {
  static override styles = [controls, cardStyles, viewportStyles];

  @property({ attribute: false }) engine!: EngineClient;
  /** By default, the graph's model. */
  @property({ attribute: false }) view: View = MODEL_VIEW;
  /** Changes when another graph is opened, which resets the camera and the tools. */
  @property({ attribute: false }) subject?: string;
  /** The id of the stored graph, under which the colouring of its clouds is remembered. */
  @property({ attribute: false }) graphId?: string;

  /** An open input, which is why there is nothing to draw. */
  @property({ attribute: false }) openInput?: string;
  /** Where there is no graph to add a node to. */
  @property({ type: Boolean }) detached = false;

  @state() private tools = DEFAULT_TOOLS;
  @state() private failure?: string;

  viewer?: Viewer;
  private pressed = { x: 0, y: 0 };
  private canvas = this.newCanvas();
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
      const timer = setTimeout(() => this.replaceCanvas(), CONTEXT_RESTORE_TIMEOUT_MS);
      canvas.addEventListener("webglcontextrestored", () => clearTimeout(timer), { once: true });
    });
    return canvas;
  }

  private replaceCanvas(): void {
    this.viewer?.dispose();
    [this.viewer, this.canvas] = [undefined, this.newCanvas()];
    this.tools = { ...this.tools, mode: undefined };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate("tools", undefined);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.viewer?.dispose();
    this.viewer = undefined;
  }

  /** Brings the whole model into view, seen from `direction` or else as it is now. */
  fit(direction?: Vector3): void {
    if (this.tools.mode === "walk") this.tools = { ...this.tools, mode: undefined };
    this.viewer?.navigation.setWalking(false);
    this.viewer?.navigation.framing.fit(direction);
    this.viewer?.redraw();
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("subject") || !this.hasUpdated) {
      const colouring = this.graphId && recall(`colouring.${this.graphId}`);
      this.tools = { budget: this.tools.budget, colouring: colouring as Colouring | undefined };
      this.viewer?.reset();
    }
    if (!this.viewer && !this.failure && this.isConnected) this.start();
    if (changed.size === 0) return;
    if (this.viewer) this.viewer.setView(this.view, this.tools);
    // Without WebGL, an open function must still show its values, and Export must know the model.
    else if (this.failure) this.engine.setView(this.view);
  }

  override render(): unknown {
    if (!this.viewer) {
      return emptyState(
        "The 3D view needs WebGL 2",
        `Turn on graphics acceleration in the browser. ${this.failure}`,
      );
    }
    const { viewer } = this;
    const { scene, renderer, navigation, picking, notices, isStreaming, ends } = viewer;
    const { camera, box, grid, clouds } = renderer;
    const canExtract = !this.detached && scene?.preview.nodes.length === 1 && picking.numbering?.ofOneShape;
    return html`
      ${this.canvas} ${picking.numbering ? cellLabels(picking) : nothing}
      ${scene?.names?.length ? nameLabels(renderer, scene.names, picking.numbering !== undefined) : nothing}
      ${ends.length > 0 ? measureLine(renderer, ends) : nothing}
      ${scene && !scene.bounds ? this.advice(scene.preview) : nothing}
      <pf-viewport-tools
        part="tools"
        .tools=${this.tools}
        .scene=${scene}
        .box=${box}
        .direction=${camera.direction}
        @pf-tools=${({ detail }: CustomEvent<Tools>) => this.use(detail)}
        @pf-fit=${({ detail }: CustomEvent<{ direction?: Vector3 }>) => this.fit(detail.direction)}
        @pf-screenshot=${async () => download(document.title, "png", await viewer.screenshot())}
      ></pf-viewport-tools>
      ${axisGizmo(camera.quaternion, (axis) => this.fit(directionAlong(axis)))}
      <footer aria-busy=${isStreaming}>
        ${notices.map((notice) => html`<div class="card row"><span class="notice" role="note">${notice}</span></div>`)}
        ${pickedCells(picking, canExtract ? () => this.extract() : undefined)}
        ${this.tools.mode === "measure" ? measurement(renderer, ends) : nothing}
        ${navigation.walking ? walkingControls(renderer, navigation.walking) : nothing}
        ${legend(clouds, scene?.cloudNames)} ${scaleNote(grid.step, clouds.shownPoints)}
      </footer>
    `;
  }

  private use(tools: Tools): void {
    if (tools.mode && tools.mode !== this.tools.mode) this.canvas.focus();
    const isRecoloured = tools.colouring !== this.tools.colouring;
    this.tools = tools;
    if (isRecoloured && this.graphId) remember(`colouring.${this.graphId}`, tools.colouring);
  }

  private start(): void {
    try {
      this.viewer = new Viewer(this.canvas, this.engine, () => this.requestUpdate());
    } catch (error) {
      this.failure = messageOf(error);
    }
  }

  private advice({ nodes, hasCandidates, hasErrors }: Preview): unknown {
    if (this.run.value?.status === "stopped")
      return emptyState("The graph is stopped", "Run it to see the model.");
    if (!hasCandidates)
      return emptyState("Nothing to show yet", "Add a node that makes a shape, such as Cuboid.");
    if (hasErrors) {
      return emptyState(
        "An error is in the way",
        "Mend the node marked in red, or select another to preview it.",
      );
    }
    if (this.openInput)
      return emptyState(
        `${this.openInput} needs a wire`,
        "Drag from its socket to a node, or to an empty spot to add one.",
      );
    if (nodes.length > 0 && this.viewer?.notices.length === 0)
      return emptyState(
        "The result is empty",
        "It has no cells and no points. Select an earlier node to see its input.",
      );
    return emptyState(
      "Nothing to draw",
      "Select a node that gives a shape, a list of points or a point cloud.",
    );
  }

  private extract(): void {
    const { numbering, numbers } = this.viewer!.picking;
    const { dim, areRooms } = numbering!;
    const detail = { node: this.viewer!.scene!.preview.nodes[0], dim, cells: numbers, areRooms };
    this.dispatchEvent(new CustomEvent<ExtractedCells>("pf-extract-cells", { detail }));
    // The new node's preview would be numbered afresh, which reads as if other cells had been taken.
    this.tools = { ...this.tools, cells: undefined };
  }

  private onClick(event: MouseEvent): void {
    const { x, y } = this.pressed;
    if (!this.viewer || Math.hypot(event.x - x, event.y - y) > CLICK_TOLERANCE) return;
    if (this.tools.mode) return this.viewer.pointAt(event.offsetX, event.offsetY);
    if (this.viewer.picking.numbering) return this.viewer.picking.toggleAt(event);
    this.dispatchEvent(new CustomEvent("pf-locate", { detail: pickRay(this.viewer.renderer, event) }));
  }

  private onHover(event: PointerEvent): void {
    const usual = this.tools.mode ? "crosshair" : "";
    this.canvas.style.cursor = this.viewer?.picking.cellAt(event) === undefined ? usual : "pointer";
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "f" && !event.ctrlKey && !event.metaKey) this.fit();
    else if (event.key === "Escape" && this.viewer?.picking.picked.size) this.viewer.picking.clear();
    else if (event.key === "Escape" && this.tools.mode) this.tools = { ...this.tools, mode: undefined };
    else if (event.key === "Enter" && this.tools.mode)
      this.viewer?.pointAt(this.canvas.clientWidth / 2, this.canvas.clientHeight / 2);
    // The arrows pan the camera, and must not also move the selected nodes.
    else if (!event.key.startsWith("Arrow")) return;
    event.stopPropagation();
  }
}
