import { BehaviorSubject, type Subscription } from "rxjs";
import { workerSettings } from "../../engine/worker-settings.ts";
import type { StudyReply } from "../../explore/host.ts";
import { Pool, type Spawn } from "../../explore/pool.ts";
import { type Progress, progressMeter, showProgress } from "../../explore/progress.ts";
import type { Row } from "../../explore/study.ts";
import { messageOf } from "../../fl/error.ts";
import type { Notices } from "../state/notices.ts";
import { type Job, rowsAfter, sizeOf } from "../../explore/job.ts";
import {
  addRows,
  type StoredExploration,
  readExploration,
  replaceExploration,
  storedRun,
} from "../../storage/explorations.ts";
import type { Workspace } from "../state/workspace.ts";
import { clearMarker, holdLock, markRunning } from "./interruption.ts";

export interface ExplorationState {
  readonly job: Job;
  readonly rows: readonly Row[];
  readonly progress: Progress;
  readonly isRunning: boolean;
}

/** Each worker holds its own copy of the model and its files. */
const MAX_WORKERS = 8;
/** Milliseconds for which rows gather before they are stored and drawn. */
const THROTTLE_MS = 300;

const spawn: Spawn = (onReply) => {
  const worker = new Worker(new URL("./study-worker.ts", import.meta.url), {
    type: "module",
    name: workerSettings(),
  });
  worker.addEventListener("message", ({ data }: MessageEvent<StudyReply>) => onReply(data));
  worker.addEventListener("error", ({ message }) =>
    onReply({ type: "crashed", message: message ?? "it did not load" }),
  );
  return worker;
};

/**
 * One graph's sweep or search: it runs it, stores its rows as they come, and resumes it after a reload.
 * It never overwrites a run that it has not shown. If another tab has stored one, the graph forks.
 */
export class Exploration {
  readonly state$ = new BehaviorSubject<ExplorationState | undefined>(undefined);
  /** Settles once what was stored has been read. */
  readonly loaded: Promise<void>;
  private graph: string;
  private kept?: StoredExploration;
  /** The last run that this tab read or wrote. It is behind `kept` if a write failed. */
  private knownRun?: string;
  /** All the rows so far. `state$` gets them once they are stored. */
  private rows: readonly Row[] = [];
  private running?: AbortController;
  private finished: Promise<void>;
  private forking?: Promise<void>;
  private readonly forks: Subscription;
  private isLoaded = false;
  private isClosed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly notices: Notices,
  ) {
    this.graph = workspace.id;
    this.forks = workspace.forks$.subscribe(({ from, to }) => from === this.graph && this.moveTo(to));
    this.finished = this.loaded = notices.attempt("Could not read the last exploration", async () => {
      await workspace.settled();
      const { kept, rows } = await readExploration(this.graph);
      [this.kept, this.knownRun, this.rows] = [kept, kept?.run, rows];
      this.isLoaded = true;
      if (!kept) return;
      const progress = { done: rows.length, total: sizeOf(kept.job) };
      this.state$.next({ job: kept.job, rows, progress, isRunning: false });
    });
  }

  async start(job: Job): Promise<void> {
    const progress = { done: 0, total: sizeOf(job) };
    this.stop();
    await this.finished;
    await this.workspace.settled();
    // If the store cannot be read, the write below reports it.
    await this.forkIfReplaced(await storedRun(this.graph).catch(() => undefined));
    if (this.isClosed || this.running) return;
    this.kept = { graph: this.graph, run: `${Date.now()} ${Math.random()}`, job };
    this.rows = [];
    this.state$.next({ job, rows: [], progress, isRunning: false });
    this.storeAll();
    this.resume();
  }

  resume(): void {
    if (this.running) return;
    const { signal } = (this.running = new AbortController());
    const { job, run } = this.kept!;
    this.finished = this.notices.attempt("The exploration stopped", () => this.run(job, run, signal));
    holdLock(run, this.finished);
  }

  stop(): void {
    this.running?.abort();
  }

  /** For when another graph is opened. A run under way is then interrupted, and says so. */
  close(): void {
    this.isClosed = true;
    this.forks.unsubscribe();
    if (!this.running) return;
    const { job, progress } = this.state$.value!;
    const count = showProgress({ done: progress.done, total: progress.total });
    this.notices.warn(`Exploring “${job.study.graph.name}” was interrupted after ${count}`, [
      "To go on, open that graph and press Resume in Explore.",
    ]);
    this.stop();
  }

  /** The copy gets the results that this tab shows, which need not be those stored for the original. */
  private moveTo(graph: string): void {
    if (this.running) clearMarker(this.graph);
    this.graph = graph;
    if (!this.running) clearMarker(graph);
    if (!this.isLoaded) return;
    this.kept &&= { ...this.kept, graph };
    this.storeAll();
  }

  private async forkIfReplaced(stored: string | undefined): Promise<void> {
    if (this.isClosed || [undefined, this.knownRun, this.kept?.run].includes(stored)) return;
    await (this.forking ??= this.workspace.fork().finally(() => (this.forking = undefined)));
  }

  private storeAll(): void {
    const { graph, kept } = this;
    const writing = replaceExploration(graph, kept, this.rows);
    void this.store(writing.then(() => void (this.knownRun = kept?.run)));
  }

  private async storeRows(rows: readonly Row[]): Promise<void> {
    const { graph } = this;
    const stored = await addRows(this.kept!, rows);
    if (graph === this.graph) await this.forkIfReplaced(stored);
  }

  private async run(job: Job, run: string, signal: AbortSignal): Promise<void> {
    // One core is left to the editor.
    const size = Math.min(MAX_WORKERS, Math.max(1, navigator.hardwareConcurrency - 1));
    const pool = new Pool(job.study, spawn, { size, seconds: job.seconds });
    let { progress } = this.state$.value!;
    const meter = progressMeter(progress.total);
    // The clock starts now, because a search gives its rows a generation at a time.
    meter(this.rows.length);
    const fresh: Row[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    let published: Promise<unknown> = Promise.resolve();
    // Rows are shown only once they are stored, so that a reload never takes back a design that was on show.
    const publish = (isRunning: boolean): void => {
      clearTimeout(timer);
      timer = undefined;
      const rows = (this.rows = this.rows.concat(fresh));
      const writing = fresh.length > 0 && this.store(this.storeRows(fresh.splice(0)));
      const { done, total } = progress;
      const state = { job, rows, progress: isRunning ? progress : { done, total }, isRunning };
      published = Promise.all([published, writing]).then(() => {
        if (isRunning || (this.isClosed && done < total)) markRunning(this.graph, run, state.progress);
        else clearMarker(this.graph);
        this.state$.next(state);
      });
    };
    publish(true);
    try {
      for await (const row of rowsAfter(this.rows, job, pool, signal)) {
        fresh.push(row);
        progress = meter(row.index + 1);
        // Drawing takes longer as the rows grow, and must leave the page most of its time.
        timer ??= setTimeout(() => publish(true), THROTTLE_MS + this.rows.length / 20);
      }
    } finally {
      pool.close();
      publish(false);
      await published;
      this.running = undefined;
    }
  }

  private store(writing: Promise<void>): Promise<void> {
    return writing.catch((error: unknown) =>
      this.notices.warn("These results will not survive a reload", [messageOf(error)]),
    );
  }
}
