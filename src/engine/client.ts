import { BehaviorSubject, type Observable, Subject } from "rxjs";
import type { Progress } from "../formats/io/file-host.ts";
import { emptyGraph, type Graph, type NodeId } from "../graph/document.ts";
import type { Ray } from "../scene/ray-picking.ts";
import { type Connect, type Connection, connectWorker } from "./connection.ts";
import type { PreviewScene, Reply, Request } from "./messages.ts";
import { EMPTY_PATCH, isEmptyPatch, mergePatches, patchBetween } from "./patch.ts";
import type { View } from "./preview.ts";
import type { Query, QueryAnswer, QueryArgument } from "./queries.ts";
import type { CallsReport, NodeReport, RunReport } from "./reports.ts";

/** How long Stop waits for a node to return before it terminates the worker, which loses every cached value. */
const STOP_TIMEOUT_MS = 300;

const IDLE: NodeReport = { status: "idle" };

type WorkerState =
  | { readonly status: "absent" }
  | { readonly status: "idle"; readonly connection: Connection }
  | { readonly status: "running"; readonly connection: Connection; readonly run: number };

/**
 * The page's side of the engine. Every change takes the next run number, but only one run is in the worker at a
 * time: when it finishes, the changes made meanwhile go as one run. Cancelling on every tick of a drag would
 * starve the preview.
 */
export class EngineClient {
  private readonly run = new BehaviorSubject<RunReport>({ status: "computing" });
  private readonly scenes = new Subject<PreviewScene>();
  readonly run$: Observable<RunReport> = this.run;
  readonly scene$: Observable<PreviewScene> = this.scenes;
  /** How far the reading or indexing of a file has come. */
  readonly progress$ = new BehaviorSubject<Progress | undefined>(undefined);
  /** After each run, the nodes that failed because a file is missing, with its path. */
  readonly missing$ = new BehaviorSubject<ReadonlyMap<NodeId, string>>(new Map());
  /** The nodes that warn, with what they say. One that is being computed keeps its last warning. */
  readonly warnings$ = new BehaviorSubject<ReadonlyMap<NodeId, string>>(new Map());
  /** After each run, the calls of the open function. */
  readonly calls$ = new BehaviorSubject<CallsReport | undefined>(undefined);

  private worker: WorkerState = { status: "absent" };
  private latestRun = 0;
  /** Results of earlier runs belong to a graph that is no longer open, and are discarded. */
  private firstRunOfGraph = 0;

  private graph = emptyGraph("");
  private view: View = { nodes: [] };
  /** What the next run carries. */
  private unsent = EMPTY_PATCH;
  private readonly invalidated = new Set<NodeId>();

  private readonly reports = new Map<NodeId, BehaviorSubject<NodeReport>>();
  private readonly queries = new Map<
    number,
    { resolve(answer: unknown): void; reject(error: Error): void }
  >();
  private latestQuery = 0;
  private stopTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly connect: Connect = connectWorker) {}

  /** The stream of one node's states, which continues its stream in the worker. */
  report(id: NodeId): Observable<NodeReport> {
    return this.subjectOf(id);
  }

  lastReport(id: NodeId): NodeReport {
    return this.reports.get(id)?.value ?? IDLE;
  }

  /** Takes another graph, which uses the same ids for other nodes. With `paused`, it is not run. */
  open(graph: Graph, { paused = false } = {}): void {
    this.adopt(graph);
    this.firstRunOfGraph = ++this.latestRun;
    for (const id of Object.keys(graph.nodes)) this.invalidated.add(id);
    this.resetReports();
    this.missing$.next(new Map());
    if (paused) return this.stop();
    if (this.worker.status === "running") this.interrupt();
    this.resume();
  }

  /** Takes a new version of the open graph. */
  setGraph(graph: Graph): void {
    if (this.adopt(graph) || (this.worker.status === "absent" && !this.isStopped)) this.resume();
  }

  setView(view: View): void {
    if (JSON.stringify(view) === JSON.stringify(this.view)) return;
    this.view = view;
    this.schedule();
  }

  /** Computes these nodes again though the graph is the same, as when a file that they read has changed. */
  recompute(ids: readonly NodeId[]): void {
    for (const id of ids) this.invalidated.add(id);
    this.resume();
  }

  resume(): void {
    if (this.isStopped) this.run.next({ status: "computing" });
    this.schedule();
  }

  stop(): void {
    this.run.next({ status: "stopped" });
    if (this.isBusy) this.interrupt();
  }

  /** Computes everything again in a new worker, as when a limit has changed. */
  restart(): void {
    this.terminate();
    if (!this.isStopped) this.schedule();
  }

  dispose(): void {
    this.run.next({ status: "stopped" });
    this.terminate();
  }

  /** Queries a node's value, or the sequence of several nodes' values. The answer is undefined if one has none. */
  ask<Q extends Query>(
    query: Q,
    node: NodeId | readonly NodeId[],
    argument: QueryArgument<Q>,
  ): Promise<QueryAnswer<Q> | undefined> {
    return this.query((id) => ({ type: "ask", id, query, node, argument }));
  }

  /** The nodes that made the drawn part which a ray hits, the innermost first. */
  async locate(ray: Ray): Promise<readonly NodeId[]> {
    return (await this.query<NodeId[]>((id) => ({ type: "locate", id, ray }))) ?? [];
  }

  private get isStopped(): boolean {
    return this.run.value.status === "stopped";
  }

  /** An index is built beside the run that waits for it, and goes on after that run has stopped. */
  private get isBusy(): boolean {
    return this.worker.status === "running" || this.queries.size > 0 || this.progress$.value !== undefined;
  }

  /** The only place where two versions of the graph are compared. True if they differ. */
  private adopt(graph: Graph): boolean {
    const patch = patchBetween(this.graph, graph);
    [this.graph, this.unsent] = [graph, mergePatches(this.unsent, patch)];
    return !isEmptyPatch(patch);
  }

  private schedule(): void {
    this.latestRun++;
    if (this.run.value.status === "ready") this.run.next({ status: "computing" });
    this.sendRun();
  }

  private sendRun(): void {
    if (this.worker.status === "running") return;
    const connection = this.worker.status === "idle" ? this.worker.connection : this.startWorker();
    const { latestRun: run, unsent: patch, view } = this;
    const invalidated = [...this.invalidated];
    this.unsent = EMPTY_PATCH;
    this.invalidated.clear();
    this.worker = { status: "running", connection, run };
    connection.send({ type: "run", patch, view, paused: this.isStopped, invalidated });
  }

  private startWorker(): Connection {
    const connection: Connection = this.connect((reply) => {
      if (this.worker.status !== "absent" && this.worker.connection === connection) this.receive(reply);
    });
    return connection;
  }

  private query<Answer>(request: (id: number) => Request): Promise<Answer | undefined> {
    return new Promise((resolve, reject) => {
      if (this.worker.status === "absent") return resolve(undefined);
      this.queries.set(++this.latestQuery, { resolve, reject });
      this.worker.connection.send(request(this.latestQuery));
    });
  }

  private receive(reply: Reply): void {
    switch (reply.type) {
      case "reports":
        if (this.worker.status === "running" && this.worker.run < this.firstRunOfGraph) return;
        for (const [id, report] of reply.reports) this.subjectOf(id).next(report);
        return this.noteWarnings(reply.reports);
      case "finished":
        return this.finish(reply);
      case "answer": {
        const query = this.queries.get(reply.id);
        this.queries.delete(reply.id);
        this.clearStopTimer();
        return reply.error === undefined
          ? query?.resolve(reply.answer)
          : query?.reject(new Error(reply.error));
      }
      case "progress":
        this.progress$.next(reply.progress);
        return this.clearStopTimer();
      case "crashed":
        this.run.next({ status: "stopped", crash: reply.message });
        return this.terminate();
    }
  }

  private finish({ milliseconds, errors, missing, calls, scene }: Reply & { type: "finished" }): void {
    if (this.worker.status !== "running") return;
    const { connection, run } = this.worker;
    this.worker = { status: "idle", connection };
    this.clearStopTimer();
    // The next run starts first, so that the worker computes while the page draws.
    if (run < this.latestRun) this.sendRun();
    if (run < this.firstRunOfGraph) return;
    this.missing$.next(missing);
    this.calls$.next(calls);
    if (scene) this.scenes.next(scene);
    if (run === this.latestRun && !this.isStopped) this.run.next({ status: "ready", milliseconds, errors });
  }

  private interrupt(): void {
    if (this.worker.status !== "absent") this.worker.connection.send({ type: "stop" });
    this.stopTimer ??= setTimeout(() => this.restart(), STOP_TIMEOUT_MS);
  }

  private clearStopTimer(): void {
    if (this.isBusy) return;
    clearTimeout(this.stopTimer);
    this.stopTimer = undefined;
  }

  /** The next run starts another worker, and sends it the whole graph. */
  private terminate(): void {
    if (this.worker.status !== "absent") this.worker.connection.terminate();
    this.worker = { status: "absent" };
    this.unsent = patchBetween(emptyGraph(""), this.graph);
    for (const query of this.queries.values()) query.resolve(undefined);
    this.queries.clear();
    this.progress$.next(undefined);
    this.clearStopTimer();
    this.resetReports();
  }

  private subjectOf(id: NodeId): BehaviorSubject<NodeReport> {
    if (!this.reports.has(id)) this.reports.set(id, new BehaviorSubject(IDLE));
    return this.reports.get(id)!;
  }

  private noteWarnings(reports: ReadonlyMap<NodeId, NodeReport>): void {
    const before = this.warnings$.value;
    let changed: Map<NodeId, string> | undefined;
    for (const [id, report] of reports) {
      const warning = report.status === "value" ? report.warning : undefined;
      if (report.status === "computing" || warning === before.get(id)) continue;
      changed ??= new Map(before);
      if (warning) changed.set(id, warning);
      else changed.delete(id);
    }
    if (changed) this.warnings$.next(changed);
  }

  private resetReports(): void {
    this.warnings$.next(new Map());
    for (const report of this.reports.values()) if (report.value.status !== "idle") report.next(IDLE);
  }
}
