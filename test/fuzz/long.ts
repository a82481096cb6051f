// npm run test:fuzz -- SECONDS [TARGET]...  A hang or an exhausted heap ends the watched process, not this one.
import { fork } from "node:child_process";
import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const [seconds = "60", ...chosen] = process.argv.slice(2);
const first = Number(process.env.SEED ?? Math.floor(Math.random() * 2 ** 30));
const WATCHDOG_SECONDS = 20;
/** Each target has this long in its turn, so that quick ones get more inputs. */
const TURN_MILLISECONDS = 500;
const scratch = mkdtempSync(join(tmpdir(), "plasmflow-fuzz-"));
const folder = join(scratch, "current");

let child;

function reply(patience) {
  let resolve;
  const promise = new Promise((each) => (resolve = each));
  const crashed = (code, signal) =>
    resolve({ fault: `it crashed or ran out of heap (${signal ?? code})`, isGone: true });
  const timer = setTimeout(() => resolve({ fault: "it hung", isGone: true }), 1000 * patience);
  child.once("message", resolve).once("exit", crashed);
  return promise.finally(() => {
    clearTimeout(timer);
    child.off("message", resolve).off("exit", crashed);
  });
}

async function start() {
  child?.kill("SIGKILL");
  const execArgv = [...process.execArgv, "--max-old-space-size=512"];
  child = fork(new URL("trials.ts", import.meta.url), {
    execArgv,
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const { names, fault } = await reply(120);
  if (fault) throw new Error(`the seeds could not be read: ${fault}`);
  return names;
}

const names = await start();
const unknown = chosen.find((name) => !names.includes(name));
if (unknown) {
  child.kill();
  throw new Error(`there is no target ${unknown}; there are ${names.join(", ")}`);
}
const counts = Object.fromEntries(
  (chosen.length > 0 ? chosen : names).map((name) => [name, { read: 0, refused: 0, failed: 0 }]),
);
const seen = new Set();

async function attempt(name) {
  const count = counts[name];
  const number = first + count.read + count.refused + count.failed;
  child.send({ name, number, folder });
  const { verdict = "failed", fault, isGone } = await reply(WATCHDOG_SECONDS);
  count[verdict]++;
  // Faults that differ only in their numbers are one.
  const kind = `${name}: ${fault
    ?.split("\n", 2)
    .join()
    .replace(/-?\d[\d.,e+]*/g, "")}`;
  if (fault && (isGone || !seen.has(kind))) {
    seen.add(kind);
    const kept = join(scratch, `${name}-${number}`);
    renameSync(folder, kept);
    writeFileSync(`${kept}.txt`, fault);
    console.log(`${kept}: ${fault.split("\n", 3).join("\n").slice(0, 600)}`);
  }
  if (isGone) await start();
}

console.log(`SEED=${first}`);
for (const end = Date.now() + 1000 * Number(seconds); Date.now() < end;) {
  for (const name of Object.keys(counts))
    for (const next = Math.min(end, Date.now() + TURN_MILLISECONDS); Date.now() < next;) await attempt(name);
}
child.kill();
rmSync(seen.size > 0 ? folder : scratch, { recursive: true, force: true });
console.table(counts);
process.exitCode = seen.size > 0 ? 1 : 0;
