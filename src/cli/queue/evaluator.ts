import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Design, Evaluator, Outcome } from "../../explore/study.ts";
import { messageOf, PlasmError } from "../../fl/error.ts";
import type { StudyConfig } from "../explore/study.ts";
import { encodePayload, type EncodedPayload } from "./payload.ts";
import {
  sweepHeartbeatKey,
  type JobResult,
  resultsKey,
  type JobData,
  QUEUE,
  WORKER_HEARTBEAT_KEY,
} from "./protocol.ts";
import { connect } from "./redis.ts";

const POLL_INTERVAL_MS = 20;
const RETRY_INTERVAL_MS = 500;
const MAX_FAILURES = 5;
/** After this long without a result, every pending design is enqueued again. */
const RESYNC_AFTER_MS = 4000;
/** The lifetime of the sweep's heartbeat. Once it expires, workers drop the jobs of a killed sweep. */
const HEARTBEAT_TTL_SECONDS = 15;

interface PendingJob {
  readonly design: Design;
  resolve(outcome: Outcome | Promise<Outcome>): void;
  reject(error: Error): void;
}

/**
 * A lost connection is retried for `seconds`. `local` computes the designs that open a file which was not
 * sent, because its path is itself computed.
 */
export async function openQueue(
  url: string,
  seconds: number,
  config: StudyConfig,
  local: Evaluator,
): Promise<QueueEvaluator> {
  let queue: QueueEvaluator | undefined;
  const redis = await connect(url, { seconds, giveUp: (error) => queue?.fail(error) });
  try {
    return (queue = new QueueEvaluator(redis, encodePayload(config), local));
  } catch (error) {
    redis.disconnect();
    throw error;
  }
}

/** Has workers compute designs, a job each. A design may be computed twice, but only its first result counts. */
class QueueEvaluator implements Evaluator {
  private readonly run = randomUUID();
  private readonly queue: Queue<JobData>;
  /** By job id. BullMQ ignores a job whose id it already holds, so enqueueing one again is harmless. */
  private readonly pending = new Map<string, PendingJob>();
  private unsent: string[] = [];
  private count = 0;
  private lastResultAt = performance.now();
  /** Whether Redis may have lost the payload or some jobs, so that all must be sent again. */
  private needsResync = true;
  private hasWorkers = true;
  private closed?: Error;

  constructor(
    private readonly redis: Redis,
    private readonly payload: EncodedPayload,
    private readonly local: Evaluator,
  ) {
    this.queue = new Queue<JobData>(QUEUE, {
      connection: redis,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      // Nothing reads BullMQ's events, of which it would keep 10,000 for ever.
      streams: { events: { maxLen: 100 } },
    });
    // The connection reports its own loss, and any other error rejects a command.
    this.queue.on("error", () => undefined);
    redis.on("ready", () => (this.needsResync = true));
    this.pollUntilClosed().catch((error: unknown) => this.fail(error));
  }

  /** Rejects every pending design, and all that come later. */
  fail(error: unknown): void {
    this.closed ??=
      error instanceof PlasmError ? error : new PlasmError(`Redis refused: ${messageOf(error)}`);
    for (const { reject } of this.pending.values()) reject(this.closed);
  }

  evaluate(design: Design): Promise<Outcome> {
    if (this.closed) return Promise.reject(this.closed);
    const id = `${this.run}-${this.count++}`;
    this.unsent.push(id);
    return new Promise((resolve, reject) => this.pending.set(id, { design, resolve, reject }));
  }

  async close(): Promise<void> {
    this.closed ??= new PlasmError("the queue was closed");
    // The keys expire by themselves, so there is no need to wait for a lost connection.
    const cleanup = Promise.allSettled([
      this.redis.del(sweepHeartbeatKey(this.run), resultsKey(this.run)),
      this.queue.close(),
    ]);
    await Promise.race([cleanup, sleep(1000, undefined, { ref: this.redis.status !== "ready" })]);
    this.redis.disconnect();
  }

  private async pollUntilClosed(): Promise<void> {
    for (let failures = 0; !this.closed; await sleep(failures > 0 ? RETRY_INTERVAL_MS : POLL_INTERVAL_MS)) {
      try {
        await this.poll();
        failures = 0;
      } catch (error) {
        // A batch that a restart cuts in two is rejected rather than sent again.
        if (error instanceof PlasmError || ++failures === MAX_FAILURES) throw error;
        this.needsResync = true;
      }
    }
  }

  private async poll(): Promise<void> {
    if (await this.collect()) [this.lastResultAt, this.hasWorkers] = [performance.now(), true];
    else if (performance.now() - this.lastResultAt > RESYNC_AFTER_MS) {
      await this.warnIfNoWorkers();
      await this.removeOrphanedJobs();
      this.lastResultAt = performance.now();
      this.needsResync = true;
    }
    await this.enqueue();
  }

  private async enqueue(): Promise<void> {
    if (this.needsResync) {
      this.needsResync = false;
      await this.payload.upload(this.redis);
      this.unsent = [...this.pending.keys()];
    }
    if (this.closed) return;
    await this.redis.set(sweepHeartbeatKey(this.run), "", "EX", HEARTBEAT_TTL_SECONDS);
    const jobs = this.unsent.splice(0).map((jobId) => ({
      name: "design",
      data: { run: this.run, parcel: this.payload.hash, design: this.pending.get(jobId)!.design },
      opts: { jobId },
    }));
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  /** Takes the results that have come, and says whether there were any. */
  private async collect(): Promise<boolean> {
    const results = await this.redis.hgetall(resultsKey(this.run));
    const ids = Object.keys(results);
    if (ids.length === 0) return false;
    await this.redis.hdel(resultsKey(this.run), ...ids);
    for (const id of ids) {
      const result = JSON.parse(results[id]) as JobResult;
      if ("fault" in result) throw new PlasmError(result.fault);
      const pending = this.pending.get(id);
      this.pending.delete(id);
      pending?.resolve(result.missing === undefined ? result : this.local.evaluate(pending.design));
    }
    return true;
  }

  private async warnIfNoWorkers(): Promise<void> {
    // After a restart the workers have yet to come back.
    if (this.needsResync || this.pending.size === 0) return;
    const hadWorkers = this.hasWorkers;
    this.hasWorkers = (await this.redis.exists(WORKER_HEARTBEAT_KEY)) > 0;
    if (hadWorkers && !this.hasWorkers)
      console.error("Waiting for a worker. Start one with plasmflow worker and the same --queue.");
  }

  /** A Redis that evicts keys may drop a list and keep its jobs, which then never run and cannot be added again. */
  private async removeOrphanedJobs(): Promise<void> {
    if ((await this.queue.getJobCountByTypes("waiting", "active")) > 0) return;
    await Promise.all([...this.pending.keys()].map((id) => this.queue.remove(id)));
  }
}
