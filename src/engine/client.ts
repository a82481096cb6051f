import { BehaviorSubject, type Observable, Subject } from "rxjs";
import { changedLimits } from "../fl/limits.ts";
import type { Progress } from "../formats/io/file-host.ts";
import { emptyGraph, type Graph, type NodeId } from "../graph/document.ts";
import type { Ray } from "../scene/ray.ts";
import type { Scene } from "../scene/scene.ts";
import { isEmptyPatch, patchBetween } from "./changes.ts";
import type { Reply, Request, View } from "./messages.ts";
import type { Query, QueryAnswer, QueryArgument } from "./queries.ts";
import type { NodeReport, RunReport } from "./reports.ts";

/** The page's end of a worker. */
export interface Connection {
  send(request: Request): void;
  terminate(): void;
}

export type Connect = (receive: (reply: Reply) => void) => Connection;

const connectWorker: Connect = (receive) => {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), {
    type: "module",
    name: changedLimits(),
  });
  worker.addEventListener("message", (event: MessageEvent<Reply>) => receive(event.data));
  worker.addEventListener("error", (event) =>
    receive({
      type: "crashed",
      message: event.message ?? "It did not load. Check the connection and reload the page.",
    }),
  );
  return { send: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
};

/** How long Stop waits for a node to return before it ends the worker, and with it every kept value. */
const PATIENCE_MILLISECONDS = 300;

const IDLE: NodeReport = { status: "idle" };

/** The page's view of the engine. It sends one run at a time, and the latest graph once that has finished. */
export class EngineClient {
  private readonly run = new BehaviorSubject<RunReport>({ status: "computing" });
  private readonly scenes = new Subject<Scene>();
  readonly run$: Observable<RunReport> = this.run;
  readonly scene$: Observable<Scene> = this.scenes;
  /** How far the reading or indexing of a file has come. */
  readonly progress$ = new BehaviorSubject<Progress | undefined>(undefined);
  /** After each run, the nodes that failed for want of a file, with its path. */
  readonly missing$ = new BehaviorSubject<ReadonlyMap<NodeId, string>>(new Map());

  private readonly reports = new Map<NodeId, BehaviorSubject<NodeReport>>();
  private readonly questions = new Map<
    number,
    { resolve(answer: unknown): void; reject(error: Error): void }
  >();
  private readonly again = new Set<NodeId>();
  private connection?: Connection;
  private graph = emptyGraph("");
  /** The graph as the worker has it. */
  private sent = this.graph;
  private view: View = { nodes: [] };
  private accents: Pick<View, "marks" | "context"> = { marks: [], context: [] };
  private isRunning = false;
  private isOutdated = false;
  /** Whether the run under way is of a graph that is no longer open. */
  private isSuperseded = false;
  private isPaused = false;
  private tickets = 0;
  /** The time of the last run that had a change to compute. */
  private milliseconds = 0;
  private isTimed = false;
  private impatience?: ReturnType<typeof setTimeout>;

  constructor(private readonly connect: Connect = connectWorker) {}

  report(id: NodeId): Observable<NodeReport> {
    return this.subjectOf(id);
  }

  lastReport(id: NodeId): NodeReport {
    return this.reports.get(id)?.value ?? IDLE;
  }

  /** Takes another graph, which uses the same ids for other nodes. With `paused`, it is not run. */
  open(graph: Graph, { paused = false } = {}): void {
    this.graph = graph;
    this.isSuperseded = this.isRunning;
    for (const id of Object.keys(graph.nodes)) this.again.add(id);
    this.forgetReports();
    this.missing$.next(new Map());
    if (paused) return this.stop();
    if (this.isRunning) this.interrupt();
    this.resume();
  }

  /** Takes a new version of the open graph. */
  setGraph(graph: Graph): void {
    const isChanged = !isEmptyPatch(patchBetween(this.graph, graph));
    this.graph = graph;
    if (isChanged || (!this.connection && !this.isPaused)) this.resume();
  }

  setView(view: View): void {
    if (JSON.stringify(view) === JSON.stringify(this.view)) return;
    this.view = view;
    this.request();
  }

  /** Paints the shapes of `marks` wherever they are parts of what is drawn, and adds those of `context` faintly. */
  mark(marks: readonly NodeId[], context: readonly NodeId[] = []): void {
    if (JSON.stringify({ marks, context }) === JSON.stringify(this.accents)) return;
    this.accents = { marks, context };
    this.request();
  }

  /** The nodes that made the part in view which a ray meets, the innermost first. */
  async locate(ray: Ray): Promise<readonly NodeId[]> {
    return (
      (await this.question<NodeId[]>((ticket) => ({ type: "locate", ticket, view: this.view, ray }))) ?? []
    );
  }

  /** Computes these nodes again though the graph is the same, as when a file that they read has changed. */
  recompute(ids: readonly NodeId[]): void {
    for (const id of ids) this.again.add(id);
    this.resume();
  }

  resume(): void {
    this.isPaused = false;
    this.request();
  }

  stop(): void {
    this.isPaused = true;
    this.run.next({ status: "stopped" });
    if (this.isBusy) this.interrupt();
  }

  private interrupt(): void {
    this.connection?.send({ type: "stop" });
    this.impatience ??= setTimeout(() => this.abandon(), PATIENCE_MILLISECONDS);
  }

  /** Computes everything again in a new worker, as when a limit has changed. */
  restart(): void {
    this.abandon();
  }

  /** Ends the worker, for a client that is no longer needed. */
  dispose(): void {
    this.isPaused = true;
    this.abandon();
  }

  /** Asks about a node's value. The answer is undefined if the node has none. */
  ask<Q extends Query>(
    query: Q,
    node: NodeId,
    argument: QueryArgument<Q>,
  ): Promise<QueryAnswer<Q> | undefined> {
    return this.question((ticket) => ({ type: "ask", ticket, query, node, argument }));
  }

  private question<Answer>(request: (ticket: number) => Request): Promise<Answer | undefined> {
    return new Promise((resolve, reject) => {
      if (!this.connection) return resolve(undefined);
      this.questions.set(++this.tickets, { resolve, reject });
      this.connection.send(request(this.tickets));
    });
  }

  private subjectOf(id: NodeId): BehaviorSubject<NodeReport> {
    if (!this.reports.has(id)) this.reports.set(id, new BehaviorSubject(IDLE));
    return this.reports.get(id)!;
  }

  /** During a drag the current run finishes first: cancelling on every tick would starve the preview. */
  private request(): void {
    if (!this.isPaused && this.run.value.status !== "computing") this.run.next({ status: "computing" });
    this.isOutdated = this.isRunning;
    if (this.isRunning) return;
    const patch = patchBetween(this.sent, this.graph);
    const again = [...this.again];
    this.again.clear();
    this.isSuperseded = false;
    [this.sent, this.isRunning, this.isTimed] = [this.graph, true, !isEmptyPatch(patch)];
    const connection: Connection = (this.connection ??= this.connect((reply) => {
      if (this.connection === connection) this.receive(reply);
    }));
    connection.send({
      type: "run",
      patch,
      view: { ...this.view, ...this.accents },
      paused: this.isPaused,
      again,
    });
  }

  private receive(reply: Reply): void {
    switch (reply.type) {
      case "reports":
        if (this.isSuperseded) return;
        for (const [id, report] of reply.reports) this.subjectOf(id).next(report);
        return;
      case "finished":
        this.isRunning = false;
        this.calm();
        if (this.isTimed) this.milliseconds = reply.milliseconds;
        if (this.isSuperseded) return this.request();
        if (this.isOutdated) this.request();
        this.missing$.next(reply.missing);
        if (reply.scene) this.scenes.next(reply.scene);
        if (this.isRunning || this.isPaused) return;
        return this.run.next({ status: "ready", milliseconds: this.milliseconds, errors: reply.errors });
      case "answer": {
        const question = this.questions.get(reply.ticket);
        this.questions.delete(reply.ticket);
        this.calm();
        return reply.error === undefined
          ? question?.resolve(reply.answer)
          : question?.reject(new Error(reply.error));
      }
      case "progress":
        this.progress$.next(reply.progress);
        return this.calm();
      case "crashed":
        this.isPaused = true;
        this.run.next({ status: "stopped", crash: reply.message });
        return this.abandon();
    }
  }

  /** An index is built beside the run that waits for it, and goes on after that run has stopped. */
  private get isBusy(): boolean {
    return this.isRunning || this.questions.size > 0 || this.progress$.value !== undefined;
  }

  private calm(): void {
    if (this.isBusy) return;
    clearTimeout(this.impatience);
    this.impatience = undefined;
  }

  /** Ends the worker. The next request starts another. */
  private abandon(): void {
    this.connection?.terminate();
    [this.connection, this.sent, this.isRunning] = [undefined, emptyGraph(""), false];
    for (const question of this.questions.values()) question.resolve(undefined);
    this.questions.clear();
    this.progress$.next(undefined);
    this.calm();
    this.forgetReports();
    if (!this.isPaused) this.request();
  }

  private forgetReports(): void {
    for (const report of this.reports.values()) if (report.value.status !== "idle") report.next(IDLE);
  }
}
