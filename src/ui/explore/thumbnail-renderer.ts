// Pictures and outputs of designs other than the one in the editor, from an engine and a canvas of their own.
import { filter, firstValueFrom, of, take, timeout } from "rxjs";
import { EngineClient } from "../../engine/client.ts";
import { outputsOf } from "../../explore/study.ts";
import type { Graph, NodeId } from "../../graph/document.ts";
import { contentKeyOf } from "../../graph/variants.ts";
import { DEFAULT_TOOLS } from "../viewport/tools.ts";
import { MODEL_VIEW, Viewer } from "../viewport/viewer.ts";

export interface Thumbnail {
  /** A data URL, if there is anything to draw. */
  readonly image?: string;
  /** Each named output in one line. */
  readonly outputs: readonly (readonly [name: string, summary: string])[];
}

const RUN_TIMEOUT_MS = 60_000;
/** The engine holds a whole model, so it is ended when it has had nothing to do for this long. */
const IDLE_TIMEOUT_MS = 20_000;
const MAX_CACHED = 200;
/** Lines are of a middle tone, which shows in either theme. */
const CANVAS_STYLE =
  "position: fixed; top: 0; visibility: hidden; width: 280px; height: 200px; --pf-edge: #2a303b; --pf-text: #6f83a6";

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** A node's value in one line, as the engine last reported it. */
export function summaryOf(engine: EngineClient, id: NodeId): string {
  let summary = "no value";
  engine
    .report(id)
    .pipe(take(1))
    .subscribe((report) => {
      if (report.status === "value") summary = report.summary;
      if (report.status === "computing") summary = "…";
    });
  return summary;
}

class ThumbnailRenderer {
  private readonly engine = new EngineClient();
  private readonly canvas = document.createElement("canvas");
  private readonly viewer = new Viewer(this.canvas, this.engine);

  constructor() {
    this.canvas.style.cssText = CANVAS_STYLE;
    this.viewer.renderer.grid.visible = false;
    document.body.append(this.canvas);
  }

  async render(graph: Graph): Promise<Thumbnail> {
    const { engine, viewer } = this;
    engine.setGraph(graph);
    viewer.reset();
    viewer.setView(MODEL_VIEW, DEFAULT_TOOLS);
    engine.resume();
    const ended = engine.run$.pipe(
      filter(({ status }) => status !== "computing"),
      timeout({ first: RUN_TIMEOUT_MS, with: () => of(engine.stop()) }),
    );
    await firstValueFrom(ended);
    const outputs = outputsOf(graph).named.map(({ id, name }) => [name, summaryOf(engine, id)] as const);
    if (!viewer.scene?.bounds) return { outputs };
    do await nextFrame().then(nextFrame);
    while (viewer.isStreaming);
    const { renderer } = viewer;
    renderer.camera.fit(renderer.box, renderer.camera.direction, 0.92);
    renderer.draw();
    return { outputs, image: this.canvas.toDataURL() };
  }

  dispose(): void {
    this.viewer.dispose();
    this.engine.dispose();
    this.canvas.remove();
  }
}

const cache = new Map<string, Thumbnail>();
let renderer: ThumbnailRenderer | undefined;
let queue: Promise<unknown> = Promise.resolve();
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Thumbnails are made in turn. One that is no longer wanted when its turn comes is undefined. */
export function thumbnailOf(graph: Graph, isWanted: () => boolean): Promise<Thumbnail | undefined> {
  const key = contentKeyOf(graph);
  async function make(): Promise<Thumbnail | undefined> {
    if (cache.has(key) || !isWanted()) return cache.get(key);
    clearTimeout(idleTimer);
    try {
      cache.set(key, await (renderer ??= new ThumbnailRenderer()).render(graph));
    } catch {
      // The viewport already says that the browser has no WebGL.
      return { outputs: [] };
    } finally {
      idleTimer = setTimeout(() => (renderer = void renderer?.dispose()), IDLE_TIMEOUT_MS);
    }
    if (cache.size > MAX_CACHED) cache.delete(cache.keys().next().value!);
    return cache.get(key);
  }
  const thumbnail = cache.has(key) ? make() : queue.then(make);
  if (!cache.has(key)) queue = thumbnail;
  return thumbnail;
}
