import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished } from "vitest";
import { hypotPack } from "../pack-source.ts";
import { launch, rowsSoFar, SLOW, until } from "./processes.ts";
import { CLI, project } from "./project.ts";

const { folder, write, plasmflow } = project();
/** Another machine, which has none of the design's files. */
const elsewhere = project().folder;
const read = (name) => readFileSync(join(folder, name), "utf8");
write("slow.psm", SLOW);

/** A loopback port that was ours a moment ago, and is now closed. */
async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** It saves nothing, so a restart loses every job. */
async function startRedis(port, ...options) {
  const redis = launch(
    "redis-server",
    ["--bind", "127.0.0.1", "--port", port, "--save", "", ...options],
    elsewhere,
  );
  await until(() => redis.log.out.includes("Ready to accept connections"));
  return redis;
}

async function startWorker(url, ...options) {
  const worker = launch(
    process.execPath,
    [CLI, "worker", "--queue", url, "--jobs", "1", ...options],
    elsewhere,
  );
  await until(() => worker.log.out.includes("Ready"));
  return worker;
}

async function startQueue() {
  const port = await freePort();
  return { port, url: `redis://127.0.0.1:${port}`, redis: await startRedis(port) };
}

/** Waits until a sweep of slow.psm has offered its 60 designs, and gives the queue that holds them. */
async function offered(url) {
  const connection = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => null });
  onTestFinished(() => connection.disconnect());
  const queue = new Queue("plasmflow", { connection }).on("error", () => {});
  await until(async () => (await queue.getWaitingCount()) === 60);
  return { queue, connection };
}

/** Takes the last design and keeps it, so that however slow the test is, the sweep cannot end before it. */
async function holdLast(url) {
  const { queue, connection } = await offered(url);
  const last = (await queue.getWaiting()).find(({ data }) => data.design[0] === 60);
  await last.changePriority({ lifo: true });
  const holder = new Worker("plasmflow", null, { connection, lockDuration: 1e6 }).on("error", () => {});
  const job = await holder.getNextJob("held");
  await holder.close();
  expect(job.id).toBe(last.id);
  return () => connection.del(`bull:plasmflow:${job.id}:lock`);
}

const WORK = `n,work,error\n${Array.from({ length: 60 }, (_, at) => `${at + 1},${at + (at < 30 ? 1 : 100_001)},\n`).join("")}`;

const start = (line) => launch(process.execPath, [CLI, ...line.split(" ")], folder);
async function table(line) {
  expect((await start(`${line} -o out.csv`).ended).status).toBe(0);
  return read("out.csv");
}

it.each(["sweep slow.psm --vary n -o none.csv", "worker"])(
  "%s says that Redis cannot be reached",
  async (line) => {
    const port = await freePort();
    const { status, err } = await plasmflow(
      ...line.split(" "),
      "--queue",
      `redis://:secret@127.0.0.1:${port}`,
    );
    expect(status).toBe(1);
    expect(err).toMatch(new RegExp(`^plasmflow: cannot reach Redis at redis://127.0.0.1:${port}: .*\n$`));
    expect(err).not.toContain("secret");
  },
);

it.each([":se%cret@", "user:12#secret@", ":12?secret@", ":se/cret@"])(
  "does not repeat the password of redis://%s, which is not escaped",
  async (credentials) => {
    const { status, err } = await plasmflow(
      "worker",
      "--queue",
      `redis://${credentials}127.0.0.1:${await freePort()}`,
    );
    expect([status, err]).toEqual([1, expect.stringContaining("In a password, write")]);
    expect(err).not.toMatch(/cret|12/);
  },
);

const isSkipped = spawnSync("redis-server", ["--version"]).status !== 0 && !process.env.CI;
if (isSkipped) console.warn("The queue tests are skipped. Install redis-server, and put it on PATH.");

describe.skipIf(isSkipped)("the queue", { timeout: 300_000 }, () => {
  it("gives the rows of one thread and of two, with a worker killed halfway and Redis restarted", async () => {
    const line = "sweep slow.psm --vary n";
    const one = await table(`${line} --jobs 1`);
    expect(one.match(/^\d+/gm).map(Number)).toEqual(Array.from({ length: 60 }, (_, at) => at + 1));
    expect(await table(`${line} --jobs 2`)).toBe(one);

    const { port, url, redis } = await startQueue();
    const sweep = start(`${line} --queue ${url} -o queued.csv`);
    await holdLast(url);
    const [victim] = await Promise.all([startWorker(url), startWorker(url)]);
    await until(() => rowsSoFar(join(folder, "queued.csv")) >= 30);
    await Promise.all([victim.kill(), redis.kill()]);
    await until(() => sweep.log.err.includes("Lost Redis"));
    expect(rowsSoFar(join(folder, "queued.csv"))).toBeLessThan(60);
    await startRedis(port);
    expect((await sweep.ended).status).toBe(0);
    expect(read("queued.csv")).toBe(one);
  });

  it("hands the design of a killed worker to another", async () => {
    const { url } = await startQueue();
    const sweep = start(`sweep slow.psm --vary n --output work --queue ${url} -o handed.csv`);
    const release = await holdLast(url);
    const victim = await startWorker(url);
    await until(() => rowsSoFar(join(folder, "handed.csv")) >= 30);
    await victim.kill();
    await release();
    const heir = await startWorker(url);
    await sweep.ended;
    expect(read("handed.csv")).toBe(WORK);
    expect((await heir.kill("SIGTERM")).status).toBe(0);
  });

  it("gives up on a Redis that stays away, and keeps its rows", async () => {
    const { url, redis } = await startQueue();
    const line = "sweep slow.psm --vary n --output work -o left.csv";
    const sweep = start(`${line} --queue ${url} --wait 0.5`);
    await holdLast(url);
    await startWorker(url);
    await until(() => rowsSoFar(join(folder, "left.csv")) === 59);
    await redis.kill();
    const { status, err } = await sweep.ended;
    expect(status).toBe(1);
    expect(err).toMatch(/Waiting up to 0.5 s.*Stopped after 59 of 60.*has not come back in 0.5 s/s);
    expect((await start(line).ended).err).toContain("Going on after 59");
    expect(read("left.csv")).toBe(WORK);
  });

  it("says that it has no worker, and outlives the eviction of the list of jobs", async () => {
    const { url } = await startQueue();
    const sweep = start(`sweep slow.psm --vary n --output work --queue ${url} -o evicted.csv`);
    await (await offered(url)).connection.del("bull:plasmflow:wait");
    await until(() => sweep.log.err.includes("Waiting for a worker"));
    await startWorker(url);
    await sweep.ended;
    expect(read("evicted.csv")).toBe(WORK);
  });

  it("sends files and folders by their content", async () => {
    const { url } = await startQueue();
    const worker = await startWorker(url);
    const points = (count) => Array.from({ length: count }, (_, at) => `${at} ${at % 2} 0\n`).join("");
    write("site/scans/a.xyz", points(3));
    await plasmflow("index", write("b.xyz", points(5)), "-o", "site/b");
    write("site/scan.psm", "DEF scan = 'scans/a.xyz'; % parameter % LOADCLOUD:scan");
    const line = `sweep site/scan.psm --vary scan=scans/a.xyz,b/metadata.json,gone.xyz --queue ${url}`;
    expect(await table(line)).toMatch(/\nscans\/a.xyz,3,\nb\/metadata.json,5,\ngone.xyz,,.*no such file/);
    expect(worker.log.out).toContain("with 5 files");
    write("site/scans/a.xyz", points(4));
    expect(await table(line)).toContain("scans/a.xyz,4,");
  });

  it("computes with a worker's own copy of a pack, and only if that has the same code", async () => {
    const { url } = await startQueue();
    write("side.psm", "DEF a = 3; % slider 0..20 step 1 %\nDEF side = HYPOT:<a, 12>; % output %");
    write("extras.mjs", hypotPack());
    const line = `sweep side.psm --vary a=5,9 --nodes extras.mjs --queue ${url}`;
    const copy = (folderName, code) => ["--nodes", join(folder, write(`${folderName}/extras.mjs`, code))];
    for (const [options, fault] of [
      [[], "it lacks the pack “extras”"],
      [copy("other", hypotPack("a + b")), "its pack “extras” differs"],
    ]) {
      const worker = await startWorker(url, ...options);
      expect(await start(`${line} -o side.csv`).ended).toMatchObject({
        status: 1,
        err: expect.stringContaining(fault),
      });
      await worker.kill("SIGTERM");
    }
    await startWorker(url, ...copy("same", `// A copy.\n${hypotPack()}`));
    expect(await table(line)).toBe("a,side,error\n5,13,\n9,15,\n");
  });

  it("ends with Redis's own reason if Redis is full", async () => {
    const port = await freePort();
    await startRedis(port, "--maxmemory", "1");
    const { status, err } = await start(
      `sweep slow.psm --vary n --queue redis://127.0.0.1:${port} -o full.csv`,
    ).ended;
    expect([status, err]).toEqual([1, expect.stringContaining("Redis refused: OOM")]);
  });

  it("serves a search, and wants its password", async () => {
    const port = await freePort();
    await startRedis(port, "--requirepass", "right");
    const url = `redis://:right@127.0.0.1:${port}/2`;
    await startWorker(url);
    const line = "optimize slow.psm --vary n=1..29 --maximize plate --evaluations 24";
    expect(await table(`${line} --queue ${url}`)).toBe(await table(line));
    const { status, err } = await start(`${line} --queue ${url.replace("right", "wrong")}`).ended;
    expect([status, err]).toEqual([1, expect.stringContaining("WRONGPASS")]);
  });
});
