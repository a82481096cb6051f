import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { race, type Row } from "./compare.ts";
import { runCommand } from "./memory.ts";

/** Only a heavy design can use a second core well: beside a light one, V8's compiler and collector already do. */
const DESIGNS = [
  {
    title: "150 crossed pipes",
    options: "--vary angle --samples 150",
    target: 1 / 1.6,
    code: `DEF angle = 70; % slider 50..85 %
      DEF pipe = T:3:-2:(CYLINDER:<1,4>:512 - CYLINDER:<0.8,4>:512);
      pipe + R:<2,3>:(angle * PI / 180):pipe`,
  },
  {
    title: "200 drilled balls",
    options: "--vary radius --samples 200",
    target: 1,
    code: `DEF radius = 0.3; % slider 0.2..0.6 %
      DEF drill = T:3:-2:(CYLINDER:<radius, 4>:64);
      BALL:1:<64, 128> - drill - R:<1,3>:(PI / 2):drill - R:<2,3>:(PI / 2):drill`,
  },
];

export default async function* sweeps(): AsyncIterable<Row> {
  const folder = mkdtempSync(join(tmpdir(), "plasmflow-bench-"));
  /** Runs the built command, and gives its peak memory in megabytes. */
  function sweep(file: string, options: string): number {
    const { output, peak } = runCommand("sweep", file, ...options.split(" "), "-o", join(folder, "rows.csv"));
    if (output.includes("failed")) throw new Error(`a design of ${file} failed`);
    return peak;
  }
  try {
    for (const { title, options, target, code } of DESIGNS) {
      const file = join(folder, "design.psm");
      writeFileSync(file, code);
      let peak = 0;
      const on = (jobs: number) => () => (peak = Math.max(peak, sweep(file, `${options} --jobs ${jobs}`)));
      const [ours, theirs] = await race([on(2), on(1)], 2, Infinity);
      const workload = `Sweep of ${title}, two workers`;
      yield { workload, peer: "one worker", ours, theirs, unit: "ms", target, peak };
    }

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
