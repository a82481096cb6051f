import { messageOf } from "../fl/error.ts";
import { settle } from "../fl/pending.ts";
import type { Value } from "../fl/value.ts";
import { MissingFile } from "../formats/io/file-host.ts";
import type { NodeId } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { NodeState } from "./computation.ts";
import { Engine } from "./engine.ts";
import type { StoredFiles } from "./files/host.ts";
import { IdleChecks } from "./idle-checks.ts";
import { nodesAlong } from "./locate.ts";
import type { Reply, Request } from "./messages.ts";
import { isEmptyPatch, patched } from "./patch.ts";
import { queries } from "./queries.ts";
import { CACHE_BUDGET } from "./result-cache.ts";
import { SceneSource } from "./scene-source.ts";
import { callsReportOf, reportOf } from "./summaries.ts";

type QueryRequest = Extract<Request, { id: number }>;
type Post = (reply: Reply, transfer?: ArrayBuffer[]) => void;

/** The worker's side of the protocol: it holds the engine and the values, and posts summaries and buffers. */
export class EngineHost {
  private readonly engine: Engine;
  private readonly scenes: SceneSource;
  /** The latest state from each node's stream since the last message. */
  private readonly unsent = new Map<NodeId, NodeState>();
  private readonly checks = new IdleChecks((id, state) => {
    this.engine.annotate(id, state);
    this.flush();
  });
  private milliseconds = 0;
  /** Runs and queries are serialised, so that no answer is about a value that is being replaced. */
  private queue = Promise.resolve();

  constructor(
    catalogue: Catalogue,
    private readonly post: Post,
    private readonly files?: Pick<StoredFiles, "link">,
  ) {
    this.engine = new Engine(catalogue, CACHE_BUDGET);
    this.scenes = new SceneSource(this.engine, catalogue);
    this.engine.added$.subscribe((id) =>
      this.engine.state$(id).subscribe((state) => {
        this.unsent.set(id, state);
        this.checks.follow(id, state);
      }),
    );
  }

  receive(request: Request): void {
    if (request.type === "stop") return this.engine.stop();
    this.queue = this.queue
      .then(() => (request.type === "run" ? this.run(request) : this.answer(request)))
      .catch((error: unknown) => this.post({ type: "crashed", message: messageOf(error) }));
  }

  private async run({ patch, view, paused, invalidated }: Request & { type: "run" }): Promise<void> {
    const { engine } = this;
    const start = performance.now();
    this.checks.pause();
    const graph = patched(engine.graph, patch);
    engine.update(graph, view, patch);
    // A path may be computed anywhere, so any node may have read the file that changed.
    // That holds for the cached results of nodes that are gone, too.
    if (this.files?.link(graph.files)) engine.invalidate(Object.keys(graph.nodes));
    else if (invalidated.length > 0) engine.invalidate(invalidated);
    if (paused) engine.markIdle();
    else {
      this.flush();
      await engine.run(() => this.flush());
    }
    const { scene, transfer } = (await this.scenes.next(view)) ?? {};
    if (!isEmptyPatch(patch)) this.milliseconds = performance.now() - start;
    this.flush();
    const errors = engine.errors();
    const missing = new Map(errors.flatMap((id) => missingPaths(engine.state(id)).map((path) => [id, path])));
    const calls = view.scope === undefined ? undefined : callsReportOf(engine.callsOf(view.scope));
    const { milliseconds } = this;
    this.post({ type: "finished", milliseconds, errors: errors.length, missing, calls, scene }, transfer);
    this.checks.resume();
  }

  private async answer(request: QueryRequest): Promise<void> {
    const { id } = request;
    try {
      this.post({ type: "answer", id, answer: await settle(() => this.evaluate(request)) });
    } catch (error) {
      this.post({ type: "answer", id, error: messageOf(error) });
    }
  }

  private evaluate(request: QueryRequest): unknown {
    const { engine, scenes } = this;
    if (request.type === "locate") return scenes.preview && nodesAlong(engine, scenes.preview, request.ray);
    const query = queries[request.query] as (value: Value, argument: unknown) => unknown;
    const ids = [request.node].flat();
    const values = engine.valuesOf(ids);
    if (values.length < ids.length) return undefined;
    return query(ids.length === 1 ? values[0] : values, request.argument);
  }

  private flush(): void {
    if (this.unsent.size === 0) return;
    const reports = new Map([...this.unsent].map(([id, state]) => [id, reportOf(id, state)]));
    this.unsent.clear();
    this.post({ type: "reports", reports });
  }
}

function missingPaths(state: NodeState): string[] {
  return state.status === "error" && state.error instanceof MissingFile ? [state.error.path] : [];
}
