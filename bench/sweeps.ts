import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { race, type Row } from "./compare.ts";

const DRILLED_BALL = `
  DEF radius = 0.3; % slider 0.2..0.6 %
  DEF drill = T:3:-2:(CYLINDER:<radius, 4>:64);
  BALL:1:<64, 128> - drill - R:<1,3>:(PI / 2):drill - R:<2,3>:(PI / 2):drill`;

const PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

export default async function* sweeps(): AsyncIterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), "plasmflow-bench-"));
  /** Runs the built command, and gives its peak memory in megabytes. */
  function sweep(file: string, options: string): number {
    const words = ["sweep", file, ...options.split(" "), "-o", join(folder, "rows.csv")];
    const output = execFileSync(process.execPath, ["--import", PEAK, "dist/lib/cli.js", ...words], {
      stdio: "pipe",
    });
    if (output.includes("failed")) throw new Error(`a design of ${file} failed`);
    return (Number(String(output).trim().split("\n").at(-1)) * 1024) / 1e6;
  }
  try {
    const heavy = join(folder, "ball.psm");
    writeFileSync(heavy, DRILLED_BALL);
    const on = (jobs: number) => () => sweep(heavy, `--vary radius --samples 200 --jobs ${jobs}`);
    const [two, one] = await race([on(2), on(1)], 2, 15_000);
    yield {
      workload: "Sweep of 200 drilled balls, two workers",
      peer: "one worker",
      ours: two,
      theirs: one,
      unit: "ms",
      target: 1 / 1.6,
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
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
