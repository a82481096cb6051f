import { BehaviorSubject } from "rxjs";
import type { StudyReply } from "../../explore/host.ts";
import { Pool, type Spawn } from "../../explore/pool.ts";
import { type Progress, progressMeter } from "../../explore/progress.ts";
import type { Row } from "../../explore/study.ts";
import { messageOf } from "../../fl/error.ts";
import { changedLimits } from "../../fl/limits.ts";
import type { Notices } from "../state/notices.ts";
import { type Job, rowsAfter, sizeOf } from "../../explore/job.ts";
import { addRows, type Kept, readExploration, replaceExploration } from "../../storage/explorations.ts";

export interface Findings {
  readonly job: Job;
  readonly rows: readonly Row[];
  readonly progress: Progress;
  readonly isRunning: boolean;
}

/** Each worker holds its own copy of the model and its files. */
const MOST_WORKERS = 8;
/** Milliseconds for which rows gather before they are stored and drawn. */
const PAUSE = 300;

const spawn: Spawn = (hear) => {
  const worker = new Worker(new URL("./study-worker.ts", import.meta.url), {
    type: "module",
    name: changedLimits(),
  });
  worker.addEventListener("message", ({ data }: MessageEvent<StudyReply>) => hear(data));
  worker.addEventListener("error", ({ message }) =>
    hear({ type: "crashed", message: message ?? "it did not load" }),
  );
  return worker;
};

/** One graph's sweep or search: it runs it, stores its rows as they come, and takes it up after a reload. */
export class Exploration {
  readonly findings$ = new BehaviorSubject<Findings | undefined>(undefined);
  /** Settles once what was stored has been read. */
  readonly loaded: Promise<void>;
  private kept?: Kept;
  private running?: AbortController;
  private finished: Promise<void>;

  constructor(
    private readonly graph: string,
    private readonly notices: Notices,
  ) {
    this.finished = this.loaded = notices.attempt("Could not read the last exploration", async () => {
      const { kept, rows } = await readExploration(graph);
      this.kept = kept;
      if (!kept) return;
      const progress = { done: rows.length, total: sizeOf(kept.job) };
      this.findings$.next({ job: kept.job, rows, progress, isRunning: false });
    });
  }

  async start(job: Job): Promise<void> {
    const progress = { done: 0, total: sizeOf(job) };
    this.stop();
    await this.finished;
    this.kept = { graph: this.graph, run: `${Date.now()} ${Math.random()}`, job };
    this.store(replaceExploration(this.graph, this.kept));
    this.findings$.next({ job, rows: [], progress, isRunning: false });
    this.resume();
  }

  resume(): void {
    if (this.running) return;
    const { signal } = (this.running = new AbortController());
    this.finished = this.notices.attempt("The exploration stopped", () => this.run(this.kept!, signal));
  }

  stop(): void {
    this.running?.abort();
  }

  private async run(kept: Kept, signal: AbortSignal): Promise<void> {
    const { job } = kept;
    // One core is left to the editor.
    const size = Math.min(MOST_WORKERS, Math.max(1, navigator.hardwareConcurrency - 1));
    const pool = new Pool(job.study, spawn, { size, seconds: job.seconds });
    let { rows, progress } = this.findings$.value!;
    const meter = progressMeter(progress.total);
    // The clock starts now, because a search gives its rows a generation at a time.
    meter(rows.length);
    const fresh: Row[] = [];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const publish = (isRunning: boolean): void => {
      clearTimeout(timer);
      timer = undefined;
      rows = rows.concat(fresh);
      if (fresh.length > 0) this.store(addRows(kept, fresh.splice(0)));
      const { done, total } = progress;
      this.findings$.next({ job, rows, progress: isRunning ? progress : { done, total }, isRunning });
    };
    publish(true);
    try {
      for await (const row of rowsAfter(rows, job, pool, signal)) {
        fresh.push(row);
        progress = meter(row.index + 1);
        // Drawing takes longer as the rows grow, and must leave the page most of its time.
        timer ??= setTimeout(() => publish(true), PAUSE + rows.length / 20);
      }
    } finally {
      pool.close();
      this.running = undefined;
      publish(false);
    }
  }

  private store(writing: Promise<void>): void {
    writing.catch((error: unknown) =>
      this.notices.warn("These results will not survive a reload", [messageOf(error)]),
    );
  }
}
