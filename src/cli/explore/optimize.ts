import { csvHeader, csvLine } from "../../explore/csv.ts";
import { type Generation, optimize } from "../../explore/optimize.ts";
import { progressMeter, showProgress } from "../../explore/progress.ts";
import type { Row, Study } from "../../explore/study.ts";
import { PlasmError } from "../../fl/error.ts";
import { plural, show } from "../../fl/show.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { Arguments } from "../arguments.ts";
import { writeAtomically } from "../files.ts";
import { withEvaluator } from "./evaluate.ts";
import { countOption, numberIn, prepareTable, seedOption } from "./options.ts";
import { StatusLine } from "./status.ts";
import { readStudyConfig } from "./study.ts";

const DEFAULT_EVALUATIONS = 2000;

export async function optimizeFile(args: Arguments, catalogue: Catalogue): Promise<void> {
  const goals = (["minimize", "maximize"] as const).flatMap((goal) =>
    args.all(`--${goal}`).map((name) => ({ name, goal })),
  );
  if (goals.length === 0) throw new PlasmError("say what to seek, with --minimize NAME or --maximize NAME");
  const bounds = args.all("--require").map(boundOf);
  const path = args.one("-o");
  const config = await readStudyConfig(args, catalogue, [
    ...[...goals, ...bounds].map(({ name }) => name),
    ...args.all("--output"),
  ]);
  const { study, columns } = config;
  const search = {
    objectives: goals.map(({ goal }, at) => ({ output: columns[at], goal })),
    constraints: bounds.map(({ min, max }, at) => ({ output: columns[goals.length + at], min, max })),
    evaluations: countOption(args, "--evaluations") ?? DEFAULT_EVALUATIONS,
    seed: seedOption(args),
  };
  if (path !== undefined) prepareTable(path);

  await withEvaluator(args, config, async (evaluator, signal) => {
    const status = new StatusLine();
    let meter: ReturnType<typeof progressMeter> | undefined;
    let last: Generation | undefined;
    try {
      for await (const generation of optimize(study, search, evaluator, signal)) {
        const progress = (meter ??= progressMeter(generation.total))(generation.done);
        status.show(() => `${showProgress(progress)}; ${summaryOfBest(generation, study)}`);
        last = generation;
      }
    } finally {
      status.clear();
      // A queue that is lost must not take the best so far with it.
      if (last?.best.length) await report(last, study, path);
    }
    if (!last?.done) console.error("Stopped before any design was done.");
    else if (last.nearest) throw new PlasmError(whyNone(last.nearest, last.done, study));
  });
}

async function report(last: Generation, study: Study, path: string | undefined): Promise<void> {
  if (last.done < last.total) console.error(`Stopped after ${showProgress(last)}, with the best so far.`);
  const table = [csvHeader(study), ...last.best.map(csvLine)].join("");
  if (path === undefined) return void process.stdout.write(table);
  await writeAtomically(path, table);
  console.log(`${path}: after ${plural(last.done, "design")}, ${summaryOfBest(last, study)}`);
}

function boundOf(text: string): { name: string; min?: number; max?: number } {
  const [, name, sign, bound] = /^(.+)([<>])=([^<>=]*)$/.exec(text) ?? [];
  if (!name) throw new PlasmError(`--require takes 'NAME<=N' or 'NAME>=N', in quotes, but got ${text}`);
  return { name: name.trim(), [sign === "<" ? "max" : "min"]: numberIn(bound, `--require ${name}${sign}=`) };
}

function figures({ readings }: Row, { outputs }: Study): string {
  return outputs.map(({ name }, at) => `${name} ${show(readings[at]!, 20, 7)}`).join(", ");
}

function summaryOfBest({ best }: Generation, study: Study): string {
  if (best.length === 0) return "none meets the constraints yet";
  return best.length === 1
    ? `the best has ${figures(best[0], study)}`
    : `${best.length} are on the Pareto front`;
}

function whyNone(nearest: Row, done: number, study: Study): string {
  if (nearest.error !== undefined) return `every design failed, the first with: ${nearest.error}`;
  const settings = study.variables.map(({ name }, at) => `${name}=${nearest.design[at]}`).join(" ");
  return `none of ${plural(done, "design")} meets the constraints. The nearest, ${settings}, has ${figures(nearest, study)}`;
}
