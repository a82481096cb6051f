import { PlasmError } from "../fl/error.ts";
import type { StudyReply, StudyRequest } from "./host.ts";
import { type Design, type Evaluator, failure, type Outcome, type Study } from "./study.ts";

/** A Web Worker or a worker thread that runs `studyHost`. */
export interface StudyWorker {
  postMessage(request: StudyRequest): void;
  terminate(): unknown;
}

/** Starts a worker. `hear` takes its replies, and a "crashed" one if it dies. */
export type Spawn = (hear: (reply: StudyReply) => void) => StudyWorker;

export interface PoolOptions {
  /** The most workers. They start as they are needed. */
  readonly size: number;
  /** How long one design may take. */
  readonly seconds?: number;
}

interface Task {
  readonly design: Design;
  resolve(outcome: Outcome): void;
  reject(error: Error): void;
}

interface Lane {
  readonly worker: StudyWorker;
  isReady: boolean;
  /** Sent and not yet answered. The worker is at the first. */
  tasks: Task[];
  /** How many designs to send at once: quick ones would otherwise spend their time in the post. */
  batch: number;
  sentAt: number;
  timer?: ReturnType<typeof setTimeout>;
}

const BATCH_MILLISECONDS = 20;
const LARGEST_BATCH = 64;
/** A timer set for longer than this fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Shares designs among workers. A worker that dies or runs too long costs one design, and is replaced. */
export class Pool implements Evaluator {
  private readonly lanes = new Set<Lane>();
  private waiting: Task[] = [];
  private closed?: Error;

  constructor(
    private readonly study: Study,
    private readonly spawn: Spawn,
    private readonly options: PoolOptions,
  ) {}

  evaluate(design: Design): Promise<Outcome> {
    if (this.closed) return Promise.reject(this.closed);
    return new Promise((resolve, reject) => {
      this.waiting.push({ design, resolve, reject });
      this.dispatch();
    });
  }

  /** Ends the workers, and rejects the designs that are not done. */
  close(reason: Error = new PlasmError("the workers were stopped")): void {
    this.closed ??= reason;
    for (const lane of this.lanes) this.retire(lane);
    for (const task of this.waiting.splice(0)) task.reject(reason);
  }

  private dispatch(): void {
    let starting = 0;
    for (const lane of this.lanes) {
      if (!lane.isReady) starting++;
      if (!lane.isReady || lane.tasks.length > 0 || this.waiting.length === 0) continue;
      const share = Math.ceil(this.waiting.length / this.options.size);
      lane.tasks = this.waiting.splice(0, Math.min(lane.batch, share));
      lane.sentAt = performance.now();
      lane.worker.postMessage({ type: "evaluate", designs: lane.tasks.map(({ design }) => design) });
      this.watch(lane);
    }
    for (; starting < this.waiting.length && this.lanes.size < this.options.size; starting++) this.start();
  }

  private start(): void {
    const worker = this.spawn((reply) => this.lanes.has(lane) && this.hear(lane, reply));
    const lane: Lane = { worker, isReady: false, tasks: [], batch: 1, sentAt: 0 };
    this.lanes.add(lane);
    worker.postMessage({ type: "open", study: this.study });
  }

  private hear(lane: Lane, reply: StudyReply): void {
    if (reply.type === "crashed") {
      if (lane.isReady) return this.abandon(lane, `its worker failed: ${reply.message}`);
      return this.close(new PlasmError(`a worker could not start: ${reply.message}`));
    }
    if (reply.type === "ready") lane.isReady = true;
    else {
      lane.tasks.shift()!.resolve(reply.outcome);
      this.watch(lane);
      if (lane.tasks.length > 0) return;
      const isQuick = performance.now() - lane.sentAt < BATCH_MILLISECONDS;
      lane.batch = isQuick ? Math.min(LARGEST_BATCH, 2 * lane.batch) : Math.ceil(lane.batch / 2);
    }
    this.dispatch();
  }

  private watch(lane: Lane): void {
    const { seconds } = this.options;
    clearTimeout(lane.timer);
    if (seconds === undefined || lane.tasks.length === 0) return;
    lane.timer = setTimeout(
      () => this.abandon(lane, `it ran past the time limit of ${seconds} s`),
      Math.min(1000 * seconds, LONGEST_TIMER),
    );
  }

  private abandon(lane: Lane, error: string): void {
    lane.tasks.shift()?.resolve(failure(this.study, error));
    this.retire(lane);
    this.dispatch();
  }

  private retire(lane: Lane): void {
    clearTimeout(lane.timer);
    this.lanes.delete(lane);
    lane.worker.terminate();
    this.waiting = [...lane.tasks, ...this.waiting];
  }
}
