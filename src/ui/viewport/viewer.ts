import { fromEvent, type Subscription } from "rxjs";
import type { Vector3 } from "three";
import type { EngineClient } from "../../engine/client.ts";
import type { PreviewScene } from "../../engine/messages.ts";
import type { View } from "../../engine/preview.ts";
import type { Scene } from "../../scene/scene.ts";
import { CloudStream } from "./cloud-stream.ts";
import { Navigation } from "./navigation.ts";
import { Picking } from "./picking.ts";
import { Renderer } from "./renderer.ts";
import { snappedPointAt } from "./snapping.ts";
import { TextureCache } from "./texture-cache.ts";
import type { Tools } from "./tools.ts";

/** Past this, more pixels cost more than they show. */
const MAX_PIXEL_RATIO = 2;
/** From the top of the picture to just below the toolbar, in pixels. */
const TOOLS_HEIGHT = 48;
/** How much of a frame may go to uploading meshes. */
const UPLOAD_BUDGET_MS = 8;

/** With nothing selected, the engine draws the graph's model. */
export const MODEL_VIEW: View = { selection: [] };

const EMPTY_SCENE: Scene = { meshes: [], batches: [], clouds: [], dim: -1, notices: [] };

/** Shared by all viewers, so that none takes a scene whose meshes were sent to another. */
let lastViewerId = 0;

/**
 * Connects an engine to a canvas. It alone tells the engine what to draw. It renders on demand: after a new scene, a
 * move of the camera, or a change of size or theme.
 */
export class Viewer {
  readonly renderer: Renderer;
  readonly navigation: Navigation;
  readonly picking: Picking;
  /** Undefined until the first scene of a graph has come. */
  scene?: PreviewScene;
  /** The points, up to two, that are being measured between. */
  ends: readonly Vector3[] = [];

  private readonly textures: TextureCache;
  private readonly stream: CloudStream;
  private readonly subscription: Subscription;
  private readonly sizes = new ResizeObserver(() => this.resize());
  private readonly themes = new MutationObserver(() => this.readTheme());
  private id = ++lastViewerId;
  private pointBudget = 0;
  private frame = 0;

  /** Throws where the browser has no WebGL 2. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly engine: EngineClient,
    private readonly onDraw: () => void = () => {},
  ) {
    const redraw = (): void => this.redraw();
    this.textures = new TextureCache((path) => this.readImage(path), redraw);
    this.renderer = new Renderer(canvas, this.textures);
    this.navigation = new Navigation(canvas, this.renderer, redraw);
    this.picking = new Picking(this.renderer, redraw);
    this.stream = new CloudStream(engine, this.renderer, redraw);
    this.subscription = engine.scene$.subscribe((scene) => scene.viewer === this.id && this.show(scene));
    this.subscription.add(
      fromEvent(canvas, "webglcontextrestored", { capture: true }).subscribe(() => {
        this.renderer.uploads.restart();
        this.redraw();
      }),
    );
    this.sizes.observe(canvas);
    this.themes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  }

  get notices(): string[] {
    return [...(this.scene?.notices ?? []), ...this.textures.problems, this.stream.problem ?? []].flat();
  }

  get isStreaming(): boolean {
    return this.stream.isBusy;
  }

  /** Clears the picture and the camera for another graph. Scenes of the last one that are still on their way are ignored. */
  reset(): void {
    this.id = ++lastViewerId;
    this.show(undefined);
    this.navigation.framing.restart();
  }

  setView(view: View, tools: Tools): void {
    const { explode, cells, names, section, colouring, mode } = tools;
    this.navigation.setWalking(mode === "walk");
    this.navigation.setOrthographic(Boolean(tools.orthographic));
    if (mode !== "measure") this.ends = [];
    this.engine.setView({ ...view, options: { viewer: this.id, explode, cells, names } });
    this.pointBudget = tools.budget;
    this.renderer.section = section;
    this.renderer.clouds.colouring = colouring;
    this.redraw();
  }

  /** Measures to the point at a pixel, or walks there. */
  pointAt(x: number, y: number): void {
    const point = snappedPointAt(this.renderer, x, y);
    if (!point) return;
    if (this.navigation.walking) this.navigation.walking.goTo(point);
    else this.ends = this.ends.length === 1 ? [...this.ends, point] : [point];
    this.onDraw();
  }

  redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      // The last picture stays while a large mesh is being uploaded.
      if (this.renderer.uploads.advance(UPLOAD_BUDGET_MS)) this.draw();
      else this.redraw();
    });
  }

  /** The picture on its background, at twice the size that it has in the page. */
  screenshot(): Promise<Blob> {
    const { canvas, renderer } = this;
    renderer.resize(canvas.clientWidth, canvas.clientHeight, MAX_PIXEL_RATIO);
    renderer.draw();
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d")!;
    context.fillStyle = getComputedStyle(canvas).getPropertyValue("--pf-viewport");
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(canvas, 0, 0);
    this.resize();
    return context.canvas.convertToBlob();
  }

  dispose(): void {
    this.subscription.unsubscribe();
    this.navigation.dispose();
    cancelAnimationFrame(this.frame);
    this.sizes.disconnect();
    this.themes.disconnect();
    this.renderer.dispose();
  }

  private show(scene: PreviewScene | undefined): void {
    const [before, after] = [this.scene?.preview, scene?.preview];
    // Other nodes, as opposed to new values of the same nodes.
    const isNew = !before || before.scope !== after?.scope || before.nodes.join() !== after?.nodes.join();
    this.scene = scene;
    this.ends = [];
    this.textures.links = scene?.links;
    this.renderer.show(scene ?? EMPTY_SCENE);
    this.navigation.framing.see(this.renderer.box, isNew);
    this.picking.setNumbering(scene?.numbering, isNew);
    this.redraw();
  }

  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    this.renderer.draw();
    this.picking.update();
    this.stream.update(this.scene?.preview.nodes ?? [], this.pointBudget);
    this.onDraw();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.renderer.resize(clientWidth, clientHeight, Math.min(devicePixelRatio, MAX_PIXEL_RATIO));
    this.renderer.camera.topInset = TOOLS_HEIGHT / clientHeight;
    this.navigation.framing.refit();
    // The first size comes once the canvas is in the page, and only there do the tokens reach it.
    this.renderer.shared.readTheme(this.canvas);
    // A canvas is blank once resized, so this cannot wait for the next frame.
    this.draw();
  }

  private readTheme(): void {
    this.renderer.shared.readTheme(this.canvas);
    this.redraw();
  }

  private async readImage(path: string): Promise<Blob> {
    const bytes = await this.engine.ask("image", [], path);
    if (!bytes) throw new Error("the graph is not running");
    return new Blob([bytes]);
  }
}
