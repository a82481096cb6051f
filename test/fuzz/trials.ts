// The process that long.ts watches. It tries one input at a time, as it is told, and keeps the last in a folder.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { damagedInput, inputOf, TARGETS } from "./targets.ts";
import { verdictOn } from "./verdict.ts";

const MOST_SECONDS = 3;
/** Of typed arrays and WebAssembly, which the heap's cap does not count. */
const MOST_BYTES = 512e6;

function save(input, folder, file = "input") {
  rmSync(folder, { recursive: true, force: true });
  for (const [path, bytes] of Object.entries(Buffer.isBuffer(input) ? { [file]: input } : input)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
}

process.on("message", async ({ name, number, folder }) => {
  const target = TARGETS[name];
  const input = damagedInput(target, number);
  save(input, folder, target.file);
  const [start, held] = [process.cpuUsage(), process.memoryUsage().external];
  try {
    const verdict = await verdictOn(target, input);
    if (process.cpuUsage(start).user > 1e6 * MOST_SECONDS)
      throw new Error(`it took over ${MOST_SECONDS} seconds`);
    if (process.memoryUsage().external - held > MOST_BYTES) throw new Error("it allocated over 512 MB");
    process.send({ verdict });
  } catch (error) {
    process.send({ fault: String(error?.stack ?? error) });
  }
});

// Readers load when first used, which must not count against an input.
for (const target of Object.values(TARGETS)) await verdictOn(target, inputOf(target.seeds[0]));
process.send({ names: Object.keys(TARGETS) });
