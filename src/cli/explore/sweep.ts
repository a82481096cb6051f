import { createHash } from "node:crypto";
import { version } from "../../../package.json";
import { csvHeader, csvLine } from "../../explore/csv.ts";
import { progressMeter, showProgress } from "../../explore/progress.ts";
import { type Plan, spaceOf } from "../../explore/space.ts";
import { sweep } from "../../explore/sweep.ts";
import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Arguments } from "../arguments.ts";
import { withEvaluator } from "./evaluate.ts";
import { Journal } from "./journal.ts";
import { countOption, prepareTable, seedOption } from "./options.ts";
import { StatusLine } from "./status.ts";
import { readStudyConfig, type StudyConfig } from "./study.ts";

export async function sweepFile(args: Arguments, catalogue: Catalogue): Promise<void> {
  const plan = planOf(args);
  const config = await readStudyConfig(args, catalogue, args.all("--output"));
  const space = spaceOf(config.study.variables, plan);
  const path = args.one("-o");
  if (path === undefined) throw new PlasmError("say where the rows go, with -o OUT.csv");
  prepareTable(path);

  await withEvaluator(args, config, async (evaluator, signal) => {
    const journal = new Journal(path, fingerprintOf(config, plan));
    const [status, meter] = [new StatusLine(), progressMeter(space.size)];
    let [done, failed] = [journal.kept, 0];
    if (done > 0) console.error(`Going on after ${showProgress({ done, total: space.size })}.`);
    try {
      for await (const row of sweep(space, evaluator, { from: done, signal })) {
        journal.append(csvLine(row));
        if (row.error !== undefined) failed++;
        const progress = meter(++done);
        status.show(() => showProgress(progress));
      }
    } finally {
      status.clear();
      const count = showProgress({ done, total: space.size });
      if (done < space.size) console.error(`Stopped after ${count}. The same command goes on from there.`);
    }
    if (done < space.size) return;
    await journal.finish(csvHeader(config.study));
    const failures = failed > 0 ? `, of which ${journal.kept > 0 ? "at least " : ""}${failed} failed` : "";
    console.log(`${path}: ${plural(done, "design")}${failures}`);
  });
}

function planOf(args: Arguments): Plan {
  const count = countOption(args, "--samples");
  const method = args.one("--method") ?? (count === undefined ? "grid" : "sobol");
  if (method !== "grid" && method !== "latin" && method !== "sobol") {
    throw new PlasmError(`--method takes grid, latin or sobol, but got ${method}`);
  }
  if (method === "grid") {
    if (count === undefined) return { method };
    throw new PlasmError("a grid takes its size from its steps, so leave out --samples");
  }
  if (count === undefined) throw new PlasmError(`--method ${method} needs --samples N`);
  return { method, count, seed: seedOption(args) };
}

function fingerprintOf({ study, files, limits, seconds, packs }: StudyConfig, plan: Plan): string {
  const versions = files.map(({ file }) => file.version);
  return createHash("sha256")
    .update(
      JSON.stringify([version, study, versions, limits, seconds, plan, ...packs.map(({ digest }) => digest)]),
    )
    .digest("hex");
}
