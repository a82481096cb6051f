// The `worker` command.
import { mkdtempSync, rmSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { Pool } from "../../explore/pool.ts";
import { failure, type Outcome, type Study } from "../../explore/study.ts";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import type { Catalogue, PackSource } from "../../program/catalogue.ts";
import { packSources } from "../../program/packs/load-packs.ts";
import type { Arguments } from "../arguments.ts";
import { jobsOption } from "../explore/options.ts";
import { threads } from "../explore/threads.ts";
import { checkVersions, type PackVersion, versionsOf } from "../packs/versions.ts";
import { LostContent, unpack } from "./parcel.ts";
import {
  aliveKey,
  type Answer,
  answersKey,
  KEEP_SECONDS,
  type Order,
  QUEUE,
  SERVED_KEY,
} from "./protocol.ts";
import { connect, shownAddress } from "./redis.ts";

/** A design that has been on this many workers as they died is taken to be the cause. */
const MOST_DEATHS = 5;
const IDLE_MILLISECONDS = 30_000;
const GRACE_MILLISECONDS = 2000;
/** How long the sweeps still count on a worker that was killed. */
const SERVED_SECONDS = 6;

interface OpenStudy {
  readonly folder: string;
  readonly ready: Promise<{ study: Study; pool: Pool }>;
  users: number;
  timer?: NodeJS.Timeout;
}

/** The threads and files of each study that has had a job of late. */
class OpenStudies {
  private readonly all = new Map<string, OpenStudy>();

  constructor(
    private readonly redis: Redis,
    private readonly size: number,
    private readonly sources: readonly PackSource[],
    private readonly versions: readonly PackVersion[],
  ) {}

  async compute({ data: { parcel, design }, stalledCounter }: Job<Order>): Promise<Outcome> {
    const open = this.all.get(parcel) ?? this.open(parcel);
    clearTimeout(open.timer);
    open.users++;
    try {
      const { study, pool } = await open.ready;
      if (stalledCounter < MOST_DEATHS) return await pool.evaluate(design);
      return failure(study, `${MOST_DEATHS} workers died while computing it`);
    } catch (error) {
      this.close(parcel, open);
      throw error;
    } finally {
      if (--open.users === 0) open.timer = setTimeout(() => this.close(parcel, open), IDLE_MILLISECONDS);
    }
  }

  closeAll(): void {
    for (const [parcel, open] of this.all) this.close(parcel, open);
  }

  private open(parcel: string): OpenStudy {
    const folder = mkdtempSync(join(tmpdir(), "plasmflow-worker-"));
    const ready = unpack(this.redis, parcel, folder).then(
      ({ study, copies, limits, seconds, packs = [] }) => {
        checkVersions(packs, this.versions);
        console.log(`Working on ${JSON.stringify(study.graph.name)}, with ${plural(copies.length, "file")}.`);
        return {
          study,
          pool: new Pool(study, threads({ files: copies, limits, packs: this.sources }), {
            size: this.size,
            seconds,
          }),
        };
      },
    );
    const open = { folder, ready, users: 0 };
    this.all.set(parcel, open);
    return open;
  }

  private close(parcel: string, open: OpenStudy): void {
    if (this.all.get(parcel) !== open) return;
    this.all.delete(parcel);
    open.ready.then(
      ({ pool }) => pool.close(),
      () => undefined,
    );
    rmSync(open.folder, { recursive: true, force: true });
  }
}

export async function serveQueue(args: Arguments, catalogue: Catalogue): Promise<void> {
  const url = args.one("--queue");
  if (url === undefined) throw new PlasmError("say where the queue is, with --queue redis://HOST:6379");
  const size = jobsOption(args);
  const versions = await versionsOf(catalogue.packs);
  const redis = await connect(url);
  const studies = new OpenStudies(redis, size, packSources(catalogue), versions);

  async function work(job: Job<Order>): Promise<void> {
    const { run } = job.data;
    if (!(await redis.exists(aliveKey(run)))) return;
    let answer: Answer;
    try {
      answer = await studies.compute(job);
    } catch (error) {
      if (error instanceof LostContent) return;
      answer = { fault: `the worker on ${hostname()} cannot help: ${messageOf(error)}` };
      console.error(answer.fault);
    }
    await redis
      .multi()
      .hset(answersKey(run), job.id!, JSON.stringify(answer))
      .expire(answersKey(run), KEEP_SECONDS)
      .exec();
  }

  const worker = new Worker<Order>(QUEUE, work, {
    connection: redis,
    concurrency: size,
    // Designs run on other threads, so this one is always free to renew a short lock.
    lockDuration: 4000,
    stalledInterval: 2000,
    maxStalledCount: MOST_DEATHS,
    runRetryDelay: 1000,
  });
  worker.on("error", (error) => {
    // A lost connection has been told of, and a job that went with it is offered again.
    if (error.name === "ReplyError") console.error(`warning: Redis refused: ${error.message}`);
  });
  await worker.waitUntilReady();
  const announce = (): void => {
    if (redis.status === "ready") redis.set(SERVED_KEY, "", "EX", SERVED_SECONDS).catch(() => undefined);
  };
  announce();
  setInterval(announce, (1000 * SERVED_SECONDS) / 3);
  console.log(`Ready for designs from ${shownAddress(url)}, on ${plural(size, "thread")}.`);

  await new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  // A design that takes longer is left to another worker.
  await Promise.race([worker.close(), sleep(GRACE_MILLISECONDS)]);
  studies.closeAll();
  process.exit(0);
}
