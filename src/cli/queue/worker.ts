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
import { MissingContent, fetchPayload } from "./payload.ts";
import {
  sweepHeartbeatKey,
  type JobResult,
  resultsKey,
  TTL_SECONDS,
  type JobData,
  QUEUE,
  WORKER_HEARTBEAT_KEY,
} from "./protocol.ts";
import { connect, redactedAddress } from "./redis.ts";

/** A job that stalls this often, because its worker died, is a poison message: its design fails. */
const MAX_STALLS = 5;
const IDLE_TIMEOUT_MS = 30_000;
const SHUTDOWN_GRACE_MS = 2000;
/** The lifetime of a worker's heartbeat. */
const HEARTBEAT_TTL_SECONDS = 6;

interface OpenStudy {
  readonly folder: string;
  readonly ready: Promise<{ study: Study; pool: Pool }>;
  references: number;
  timer?: NodeJS.Timeout;
}

/** The threads and files of each study that has had a job recently. */
class StudyCache {
  private readonly all = new Map<string, OpenStudy>();

  constructor(
    private readonly redis: Redis,
    private readonly size: number,
    private readonly sources: readonly PackSource[],
    private readonly versions: readonly PackVersion[],
  ) {}

  async compute({ data: { parcel: hash, design }, stalledCounter }: Job<JobData>): Promise<Outcome> {
    const open = this.all.get(hash) ?? this.open(hash);
    clearTimeout(open.timer);
    open.references++;
    try {
      const { study, pool } = await open.ready;
      if (stalledCounter < MAX_STALLS) return await pool.evaluate(design);
      return failure(study, `${MAX_STALLS} workers died while computing it`);
    } catch (error) {
      this.close(hash, open);
      throw error;
    } finally {
      if (--open.references === 0) open.timer = setTimeout(() => this.close(hash, open), IDLE_TIMEOUT_MS);
    }
  }

  closeAll(): void {
    for (const [hash, open] of this.all) this.close(hash, open);
  }

  private open(hash: string): OpenStudy {
    const folder = mkdtempSync(join(tmpdir(), "plasmflow-worker-"));
    const ready = fetchPayload(this.redis, hash, folder).then(
      ({ study, copies, limits, seconds, packs = [] }) => {
        checkVersions(packs, this.versions);
        // A further pack of this worker's could take the name of a Formula's port.
        const sources = this.sources.filter((source) => packs.some(({ name }) => name === source.name));
        console.log(`Working on ${JSON.stringify(study.graph.name)}, with ${plural(copies.length, "file")}.`);
        return {
          study,
          pool: new Pool(study, threads({ files: copies, limits, packs: sources }), {
            size: this.size,
            seconds,
          }),
        };
      },
    );
    const open = { folder, ready, references: 0 };
    this.all.set(hash, open);
    return open;
  }

  private close(hash: string, open: OpenStudy): void {
    if (this.all.get(hash) !== open) return;
    this.all.delete(hash);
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
  const studies = new StudyCache(redis, size, packSources(catalogue), versions);

  async function work(job: Job<JobData>): Promise<void> {
    const { run } = job.data;
    if (!(await redis.exists(sweepHeartbeatKey(run)))) return;
    let result: JobResult;
    try {
      result = await studies.compute(job);
    } catch (error) {
      if (error instanceof MissingContent) return;
      result = { fault: `the worker on ${hostname()} cannot help: ${messageOf(error)}` };
      console.error(result.fault);
    }
    await redis
      .multi()
      .hset(resultsKey(run), job.id!, JSON.stringify(result))
      .expire(resultsKey(run), TTL_SECONDS)
      .exec();
  }

  const worker = new Worker<JobData>(QUEUE, work, {
    connection: redis,
    concurrency: size,
    // Designs run on other threads, so this one is always free to renew a short lock.
    lockDuration: 4000,
    stalledInterval: 2000,
    maxStalledCount: MAX_STALLS,
    runRetryDelay: 1000,
  });
  worker.on("error", (error) => {
    // A lost connection has been reported, and the sweep enqueues any lost job again.
    if (error.name === "ReplyError") console.error(`warning: Redis refused: ${error.message}`);
  });
  await worker.waitUntilReady();
  const heartbeat = (): void => {
    if (redis.status === "ready")
      redis.set(WORKER_HEARTBEAT_KEY, "", "EX", HEARTBEAT_TTL_SECONDS).catch(() => undefined);
  };
  heartbeat();
  setInterval(heartbeat, (1000 * HEARTBEAT_TTL_SECONDS) / 3);
  console.log(`Ready for designs from ${redactedAddress(url)}, on ${plural(size, "thread")}.`);

  await new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  // A design that takes longer is left to another worker.
  await Promise.race([worker.close(), sleep(SHUTDOWN_GRACE_MS)]);
  studies.closeAll();
  process.exit(0);
}
