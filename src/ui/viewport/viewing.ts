import type { Subscription } from "rxjs";
import type { Vector3 } from "three";
import type { EngineClient } from "../../engine/client.ts";
import type { FunctionId, NodeId } from "../../graph/document.ts";
import type { Scene } from "../../scene/scene.ts";
import { CloudStream } from "./cloud-stream.ts";
import { Display } from "./display.ts";
import { Images } from "./images.ts";
import { placeAt } from "./measuring.ts";
import { Picking } from "./picking.ts";
import { type Tools, USUAL_TOOLS } from "./tools.ts";

export interface Preview {
  readonly nodes: readonly NodeId[];
  readonly scope?: FunctionId;
  /** Names the open graph. */
  readonly subject?: string;
}

const NOTHING: Scene = { meshes: [], batches: [], clouds: [], dim: -1, notices: [] };

/** Counts requests across all viewings, so that none takes a scene that was made for another. */
let lastRequest = 0;

/** An engine's scenes on a display: it asks for what is previewed, and shows what comes. */
export class Viewing {
  readonly display: Display;
  readonly picking: Picking;
  /** Undefined until the first scene of a graph has come. */
  scene?: Scene;
  /** The places, up to two, that are being measured between. */
  ends: readonly Vector3[] = [];

  private readonly images: Images;
  private readonly stream: CloudStream;
  private readonly subscription: Subscription;
  private preview?: Preview;
  private tools = USUAL_TOOLS;
  /** The first request about this graph, and the first about these nodes until it is answered. */
  private viewer = Infinity;
  private newsFrom = Infinity;

  constructor(
    canvas: HTMLCanvasElement,
    private readonly engine: EngineClient,
    private readonly onDraw: () => void,
  ) {
    const redraw = (): void => this.display.redraw();
    this.images = new Images((path) => this.readImage(path), redraw);
    this.display = new Display(canvas, this.images, () => this.afterDraw());
    this.picking = new Picking(this.display);
    this.stream = new CloudStream(engine, this.display.stage, redraw);
    this.subscription = engine.scene$.subscribe((scene) => this.receive(scene));
  }

  get notices(): string[] {
    return [...(this.scene?.notices ?? []), ...this.images.problems, this.stream.problem ?? []].flat();
  }

  get isStreaming(): boolean {
    return this.stream.isBusy;
  }

  look(preview: Preview, tools: Tools): void {
    const { nodes, scope, subject } = preview;
    const { explode, cells, section, colouring } = tools;
    const { stage, framing } = this.display;
    const isAnotherGraph = !this.preview || subject !== this.preview.subject;
    const isAnotherThing =
      isAnotherGraph || scope !== this.preview?.scope || nodes.join() !== this.preview?.nodes.join();
    this.display.setWalking(tools.mode === "walk");
    if (tools.mode !== "measure") this.ends = [];
    if (stage.eye.isParallel !== Boolean(tools.parallel)) {
      stage.eye.isParallel = !stage.eye.isParallel;
      framing.refit();
    }
    if (isAnotherThing || explode !== this.tools.explode || cells !== this.tools.cells) {
      const request = ++lastRequest;
      if (isAnotherThing) this.newsFrom = request;
      if (isAnotherGraph) {
        this.viewer = request;
        this.show(undefined, true);
        framing.restart();
      }
      this.engine.setView({ nodes, scope, options: { viewer: this.viewer, request, explode, cells } });
    }
    [this.preview, this.tools] = [preview, tools];
    stage.section = section;
    stage.clouds.colouring = colouring;
    this.display.redraw();
  }

  /** Measures to the place at a pixel, or walks there. */
  pointAt(x: number, y: number): void {
    const { stage, walker } = this.display;
    const place = placeAt(stage, x, y);
    if (!place) return;
    if (walker) walker.goTo(place);
    else this.ends = this.ends.length === 1 ? [...this.ends, place] : [place];
    this.onDraw();
  }

  dispose(): void {
    this.subscription.unsubscribe();
    this.display.dispose();
  }

  private receive(scene: Scene): void {
    const { request = 0 } = scene;
    if (request < this.viewer) return;
    const isNew = request >= this.newsFrom;
    if (isNew) this.newsFrom = Infinity;
    this.show(scene, isNew);
  }

  private show(scene: Scene | undefined, isNew: boolean): void {
    const { stage, framing } = this.display;
    this.scene = scene;
    this.ends = [];
    this.images.links = scene?.links;
    stage.show(scene ?? NOTHING);
    framing.see(stage.box, isNew);
    this.picking.see(scene?.numbering, isNew);
    this.display.redraw();
  }

  private afterDraw(): void {
    this.picking.locate();
    this.stream.follow(this.preview?.nodes ?? [], this.tools.budget);
    this.onDraw();
  }

  private async readImage(path: string): Promise<Blob> {
    // Any previewed node that has a value will do to ask through.
    for (const node of this.preview?.nodes ?? []) {
      const bytes = await this.engine.ask("image", node, path);
      if (bytes) return new Blob([bytes]);
    }
    throw new Error("the graph is not running");
  }
}
