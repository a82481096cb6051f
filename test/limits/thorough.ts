// Runs every blow-up in a process with 512 MB of heap, and lists those that crash or take long:
// npm run test:limits [-- PATTERN]
import { fork } from "node:child_process";
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import { catalogue } from "../../nodes/catalogue.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { blowUps, evaluate } from "./blow-ups.ts";
import { describe } from "../../src/program/describe.ts";
import { REFUSED } from "./programs.ts";

const SIZES = { numbers: [25, 1e4, 1e7, 1e12], lengths: [30, 1e4] };
const SECONDS = 5;
const [pattern = "", first] = process.argv.slice(2);

// A thread of its own ends the process once a case has had its processor time.
const WATCHDOG = `const deadline = require("node:worker_threads").workerData;
setInterval(() => process.cpuUsage().user / 1e6 > deadline[0] && process.kill(process.pid, "SIGKILL"), 100);`;

async function work() {
  const cases = REFUSED.map((code) => ({ title: code, run: async () => describe(await evaluate(code)) }));
  for (const definition of catalogue.definitions) cases.push(...(await blowUps(definition, SIZES)));
  const deadline = new Float64Array(new SharedArrayBuffer(8)).fill(Infinity);
  new Worker(WATCHDOG, { eval: true, workerData: deadline, execArgv: [] }).unref();
  const chosen = cases.filter(({ title }) => new RegExp(pattern).test(title));
  for (let at = Number(first); at < chosen.length; at++) {
    const { title, run } = chosen[at];
    writeSync(1, `${JSON.stringify({ at, title })}\n`);
    deadline[0] = process.cpuUsage().user / 1e6 + SECONDS;
    await run().catch((error) => {
      // A browser has no such last defence, so a limit of the operation's own should have come first.
      // Only a recursion, in which each call is small, has none.
      const isLate = error.reason?.includes("memory limit") && !title.startsWith("DEF f ");
      if (!(error instanceof PlasmError) || isLate)
        writeSync(1, `${JSON.stringify({ at, title, fault: `${error}` })}\n`);
    });
  }
}

async function supervise() {
  let [last, faults] = [{ at: -1 }, 0];
  const report = (fault) => console.log(`${++faults}. ${last.title}: ${fault}`);
  for (;;) {
    const child = fork(process.argv[1], [pattern, String(last.at + 1)], {
      execArgv: [...process.execArgv, "--max-old-space-size=512", "--single-threaded-gc"],
      stdio: ["ignore", "pipe", "ignore", "ipc"],
    });
    const before = last;
    const ended = new Promise((resolve) => child.on("close", (...outcome) => resolve(outcome)));
    for await (const line of createInterface(child.stdout)) {
      last = JSON.parse(line);
      if (last.fault) report(last.fault);
    }
    const [code, signal] = await ended;
    if (code === 0) break;
    if (last === before) throw new Error("the cases could not be listed");
    report(signal === "SIGKILL" ? `more than ${SECONDS} s` : "out of memory");
  }
  console.log(`${last.at + 1} cases, ${faults} faults`);
  process.exitCode = Number(faults > 0);
}

await (first === undefined ? supervise() : work());
