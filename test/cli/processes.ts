// Commands that a test watches, interrupts and kills.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { onTestFinished, vi } from "vitest";

/** `ended` gives its status and all it has written. It is killed when the test finishes. */
export function launch(command, args, cwd) {
  const child = spawn(command, args, { cwd, env: { ...process.env, TMPDIR: cwd } });
  const log = { out: "", err: "" };
  child.stdout.on("data", (text) => (log.out += text));
  child.stderr.on("data", (text) => (log.err += text));
  const ended = new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ status, ...log })),
  );
  function kill(signal = "SIGKILL") {
    child.kill(signal);
    return ended;
  }
  onTestFinished(() => kill());
  return { log, ended, kill };
}

export const until = (holds) => vi.waitUntil(holds, { timeout: 120_000, interval: 10 });

/** How many rows a sweep to `path` has got. */
export function rowsSoFar(path) {
  return existsSync(`${path}.partial`) ? readFileSync(`${path}.partial`, "utf8").split("\n").length - 2 : 0;
}

/** Its designs past the 30th take a while, so a worker that is killed is likely to be at one. The 7th fails. */
export const SLOW = `
  DEF n = 1; % slider 1..60 step 1 %
  DEF work = LEN:(AA:SIN:(1..(IF:<K:(GT:30:n), K:(100000 + n), K:n>:0))); % output %
  DEF plate = CUBOID:<n, 2 * (n - 7) / (n - 7)>; % output %`;

/** Fibonacci's numbers the slow way: the 90th takes centuries. */
export const FIBONACCI =
  "DEF fib (m::ISNUM) = IF:<K:(LT:2:m), K:m, (fib ~ (ID - K:1)) + (fib ~ (ID - K:2))>:m;";
