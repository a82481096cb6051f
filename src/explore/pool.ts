import { PlasmError } from "../fl/error.ts";
import type { StudyReply, StudyRequest } from "./host.ts";
import { type Design, type Evaluator, failure, type Outcome, type Study } from "./study.ts";

/** A Web Worker or a worker thread that runs `studyHost`. */
export interface StudyWorker {
  postMessage(request: StudyRequest): void;
  terminate(): unknown;
}

/** Starts a worker. `onReply` takes its replies, and a "crashed" one if it dies. */
export type Spawn = (onReply: (reply: StudyReply) => void) => StudyWorker;

export interface PoolOptions {
  /** The maximum number of workers. They start as they are needed. */
  readonly size: number;
  /** How long one design may take. */
  readonly seconds?: number;
}

interface Task {
  readonly design: Design;
  resolve(outcome: Outcome): void;
  reject(error: Error): void;
}

interface WorkerSlot {
  readonly worker: StudyWorker;
  isReady: boolean;
  /** Sent and not yet answered. The worker is computing the first. */
  tasks: Task[];
  /** How many designs to send at once: for quick designs, one message each would cost more than the work. */
  batch: number;
  sentAt: number;
  timer?: ReturnType<typeof setTimeout>;
}

const TARGET_BATCH_MS = 20;
const MAX_BATCH = 64;
/** A timer set for longer than this fires at once. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/**
 * A worker pool. If a worker crashes or times out, its current design fails, its other designs are requeued, and
 * it is replaced.
 */
export class Pool implements Evaluator {
  private readonly slots = new Set<WorkerSlot>();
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
    for (const slot of this.slots) this.terminate(slot);
    for (const task of this.waiting.splice(0)) task.reject(reason);
  }

  private dispatch(): void {
    let starting = 0;
    for (const slot of this.slots) {
      if (!slot.isReady) starting++;
      if (!slot.isReady || slot.tasks.length > 0 || this.waiting.length === 0) continue;
      const share = Math.ceil(this.waiting.length / this.options.size);
      slot.tasks = this.waiting.splice(0, Math.min(slot.batch, share));
      slot.sentAt = performance.now();
      slot.worker.postMessage({ type: "evaluate", designs: slot.tasks.map(({ design }) => design) });
      this.restartTimeout(slot);
    }
    for (; starting < this.waiting.length && this.slots.size < this.options.size; starting++) this.start();
  }

  private start(): void {
    const worker = this.spawn((reply) => this.slots.has(slot) && this.onReply(slot, reply));
    const slot: WorkerSlot = { worker, isReady: false, tasks: [], batch: 1, sentAt: 0 };
    this.slots.add(slot);
    worker.postMessage({ type: "open", study: this.study });
  }

  private onReply(slot: WorkerSlot, reply: StudyReply): void {
    if (reply.type === "crashed") {
      if (slot.isReady) return this.failCurrentTask(slot, `its worker failed: ${reply.message}`);
      return this.close(new PlasmError(`a worker could not start: ${reply.message}`));
    }
    if (reply.type === "ready") slot.isReady = true;
    else {
      slot.tasks.shift()!.resolve(reply.outcome);
      this.restartTimeout(slot);
      if (slot.tasks.length > 0) return;
      const isQuick = performance.now() - slot.sentAt < TARGET_BATCH_MS;
      slot.batch = isQuick ? Math.min(MAX_BATCH, 2 * slot.batch) : Math.ceil(slot.batch / 2);
    }
    this.dispatch();
  }

  private restartTimeout(slot: WorkerSlot): void {
    const { seconds } = this.options;
    clearTimeout(slot.timer);
    if (seconds === undefined || slot.tasks.length === 0) return;
    slot.timer = setTimeout(
      () => this.failCurrentTask(slot, `it ran past the time limit of ${seconds} s`),
      Math.min(1000 * seconds, MAX_TIMEOUT_MS),
    );
  }

  private failCurrentTask(slot: WorkerSlot, error: string): void {
    slot.tasks.shift()?.resolve(failure(this.study, error));
    this.terminate(slot);
    this.dispatch();
  }

  private terminate(slot: WorkerSlot): void {
    clearTimeout(slot.timer);
    this.slots.delete(slot);
    slot.worker.terminate();
    this.waiting = [...slot.tasks, ...this.waiting];
  }
}
