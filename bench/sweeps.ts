import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { race, type Row } from "./compare.ts";
import { runCommand } from "./memory.ts";

const DRILLED_BALL = `
  DEF radius = 0.3; % slider 0.2..0.6 %
  DEF drill = T:3:-2:(CYLINDER:<radius, 4>:64);
  BALL:1:<64, 128> - drill - R:<1,3>:(PI / 2):drill - R:<2,3>:(PI / 2):drill`;

export default async function* sweeps(): AsyncIterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), "plasmflow-bench-"));
  /** Runs the built command, and gives its peak memory in megabytes. */
  function sweep(file: string, options: string): number {
    const { output, peak } = runCommand("sweep", file, ...options.split(" "), "-o", join(folder, "rows.csv"));
    if (output.includes("failed")) throw new Error(`a design of ${file} failed`);
    return peak;
  }
  try {
    const heavy = join(folder, "ball.psm");
    writeFileSync(heavy, DRILLED_BALL);
    let peak = 0;
    const on = (jobs: number) => () =>
      (peak = Math.max(peak, sweep(heavy, `--vary radius --samples 200 --jobs ${jobs}`)));
    const [two, one] = await race([on(2), on(1)], 2, 15_000);
    yield {
      workload: "Sweep of 200 drilled balls, two workers",
      peer: "one worker",
      ours: two,
      theirs: one,
      unit: "ms",
      target: 1 / 1.6,
      peak,
    };

    const [few, many] = [1000, 10_000].map((count) =>
      sweep(
        "graphs/tower-study.graph.json",
        `--vary floors --vary width --vary taper --samples ${count} --jobs 2`,
      ),
    );
    yield {
      workload: "Sweep of 10,000 towers, peak memory",
      peer: "1,000 towers",
      ours: many,
      theirs: few,
      unit: "MB",
      target: 1.2,
      peak: many,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
