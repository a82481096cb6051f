import { Pool } from "../../explore/pool.ts";
import type { Evaluator } from "../../explore/study.ts";
import type { Arguments } from "../arguments.ts";
import { jobsOption, secondsOption } from "./options.ts";
import type { StudyConfig } from "./study.ts";
import { threads } from "./threads.ts";

/** How long a lost Redis is waited for. */
const WAIT_SECONDS = 120;

/** Acts with this machine's threads or with the queue, as the options ask. Ctrl-C aborts the signal. */
export async function withEvaluator<T>(
  args: Arguments,
  config: StudyConfig,
  act: (evaluator: Evaluator, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { study, folder, limits, sources, seconds } = config;
  const pool = new Pool(study, threads({ files: folder, limits, packs: sources }), {
    size: jobsOption(args),
    seconds,
  });
  const url = args.one("--queue");
  const wait = secondsOption(args, "--wait", WAIT_SECONDS);
  const queue =
    url === undefined
      ? undefined
      : await (await import("../queue/evaluator.ts")).openQueue(url, wait, config, pool);
  const controller = new AbortController();
  const stop = (): void => {
    process.exitCode = 130;
    controller.abort();
  };
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    return await act(queue ?? pool, controller.signal);
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    pool.close();
    await queue?.close();
  }
}
