import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Design, Evaluator, Outcome } from "../../explore/study.ts";
import { messageOf, PlasmError } from "../../fl/error.ts";
import type { Work } from "../explore/study.ts";
import { pack, type Packed } from "./parcel.ts";
import { aliveKey, type Answer, answersKey, type Order, QUEUE, SERVED_KEY } from "./protocol.ts";
import { connect } from "./redis.ts";

const POLL_MILLISECONDS = 20;
const RETRY_MILLISECONDS = 500;
const MOST_REFUSALS = 5;
/** After this long without an answer, every design that is owed is offered again. */
const SILENCE_MILLISECONDS = 4000;
/** How long the jobs of a killed sweep keep the workers busy. */
const ALIVE_SECONDS = 15;

interface Owed {
  readonly design: Design;
  resolve(outcome: Outcome | Promise<Outcome>): void;
  reject(error: Error): void;
}

/**
 * A Redis that is lost is waited for, for `seconds`. `local` computes the designs that open a file which was not
 * sent, because its path is itself computed.
 */
export async function openQueue(
  url: string,
  seconds: number,
  work: Work,
  local: Evaluator,
): Promise<QueueEvaluator> {
  let queue: QueueEvaluator | undefined;
  const redis = await connect(url, { seconds, giveUp: (error) => queue?.fail(error) });
  try {
    return (queue = new QueueEvaluator(redis, pack(work), local));
  } catch (error) {
    redis.disconnect();
    throw error;
  }
}

/** Has workers compute designs, a job each. A design may be computed twice, but only its first answer counts. */
class QueueEvaluator implements Evaluator {
  private readonly run = randomUUID();
  private readonly queue: Queue<Order>;
  /** By job id. BullMQ ignores a job whose id it already holds, so offering one again is harmless. */
  private readonly owed = new Map<string, Owed>();
  private unsent: string[] = [];
  private count = 0;
  private heardAt = performance.now();
  /** Whether Redis may lack something that it was sent. */
  private isInDoubt = true;
  private isServed = true;
  private closed?: Error;

  constructor(
    private readonly redis: Redis,
    private readonly parcel: Packed,
    private readonly local: Evaluator,
  ) {
    this.queue = new Queue<Order>(QUEUE, {
      connection: redis,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      // Nothing reads BullMQ's events, of which it would keep 10,000 for ever.
      streams: { events: { maxLen: 100 } },
    });
    // The connection tells of its own loss, and any other error rejects a command.
    this.queue.on("error", () => undefined);
    redis.on("ready", () => (this.isInDoubt = true));
    this.serve().catch((error: unknown) => this.fail(error));
  }

  /** Rejects every design that is owed, and all that come later. */
  fail(error: unknown): void {
    this.closed ??=
      error instanceof PlasmError ? error : new PlasmError(`Redis refused: ${messageOf(error)}`);
    for (const { reject } of this.owed.values()) reject(this.closed);
  }

  evaluate(design: Design): Promise<Outcome> {
    if (this.closed) return Promise.reject(this.closed);
    const id = `${this.run}-${this.count++}`;
    this.unsent.push(id);
    return new Promise((resolve, reject) => this.owed.set(id, { design, resolve, reject }));
  }

  async close(): Promise<void> {
    this.closed ??= new PlasmError("the queue was closed");
    // The keys expire by themselves, so a Redis that is away is not waited for.
    const tidied = Promise.allSettled([
      this.redis.del(aliveKey(this.run), answersKey(this.run)),
      this.queue.close(),
    ]);
    await Promise.race([tidied, sleep(1000, undefined, { ref: this.redis.status !== "ready" })]);
    this.redis.disconnect();
  }

  private async serve(): Promise<void> {
    for (let refusals = 0; !this.closed; await sleep(refusals > 0 ? RETRY_MILLISECONDS : POLL_MILLISECONDS)) {
      try {
        await this.exchange();
        refusals = 0;
      } catch (error) {
        // A batch that a restart cuts in two is rejected rather than sent again.
        if (error instanceof PlasmError || ++refusals === MOST_REFUSALS) throw error;
        this.isInDoubt = true;
      }
    }
  }

  private async exchange(): Promise<void> {
    if (await this.collect()) [this.heardAt, this.isServed] = [performance.now(), true];
    else if (performance.now() - this.heardAt > SILENCE_MILLISECONDS) {
      await this.warnIfUnserved();
      await this.removeStrays();
      this.heardAt = performance.now();
      this.isInDoubt = true;
    }
    await this.offer();
  }

  private async offer(): Promise<void> {
    if (this.isInDoubt) {
      this.isInDoubt = false;
      await this.parcel.upload(this.redis);
      this.unsent = [...this.owed.keys()];
    }
    if (this.closed) return;
    await this.redis.set(aliveKey(this.run), "", "EX", ALIVE_SECONDS);
    const jobs = this.unsent.splice(0).map((jobId) => ({
      name: "design",
      data: { run: this.run, parcel: this.parcel.hash, design: this.owed.get(jobId)!.design },
      opts: { jobId },
    }));
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  /** Takes the answers that have come, and says whether there were any. */
  private async collect(): Promise<boolean> {
    const answers = await this.redis.hgetall(answersKey(this.run));
    const ids = Object.keys(answers);
    if (ids.length === 0) return false;
    await this.redis.hdel(answersKey(this.run), ...ids);
    for (const id of ids) {
      const answer = JSON.parse(answers[id]) as Answer;
      if ("fault" in answer) throw new PlasmError(answer.fault);
      const owed = this.owed.get(id);
      this.owed.delete(id);
      owed?.resolve(answer.missing === undefined ? answer : this.local.evaluate(owed.design));
    }
    return true;
  }

  private async warnIfUnserved(): Promise<void> {
    // After a restart the workers have yet to come back.
    if (this.isInDoubt || this.owed.size === 0) return;
    const wasServed = this.isServed;
    this.isServed = (await this.redis.exists(SERVED_KEY)) > 0;
    if (wasServed && !this.isServed)
      console.error("Waiting for a worker. Start one with plasmflow worker and the same --queue.");
  }

  /** A Redis that evicts keys may drop a list and keep its jobs, which then never run and cannot be added again. */
  private async removeStrays(): Promise<void> {
    if ((await this.queue.getJobCountByTypes("waiting", "active")) > 0) return;
    await Promise.all([...this.owed.keys()].map((id) => this.queue.remove(id)));
  }
}
