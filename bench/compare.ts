/** One line of the report: our figure beside a peer's from the same run, and the ratio that we aim for. */
export interface Row {
  readonly workload: string;
  readonly peer: string;
  readonly ours: number;
  readonly theirs: number;
  readonly unit: "ms" | "kB" | "MB" | "";
  /** The most that ours ÷ theirs may be. */
  readonly target: number;
  /** In megabytes, if the work ran in a process that has ended. */
  readonly peak?: number;
}

/** What each file of benchmarks exports as its default. */
export type Benchmark = () => AsyncIterable<Row>;

/** The CPU time of all this process's threads, in milliseconds. Other work on the machine changes it little. */
export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/**
 * The best time of each task, in milliseconds. The tasks take turns, so that a busy spell costs all alike.
 * A task whose runs have used up `budget` sits out the remaining rounds. With several `runs` in a turn, a short
 * task is timed without the cold caches and the garbage that the one before it leaves.
 */
export async function race(
  tasks: readonly (() => unknown)[],
  rounds = 15,
  budget = 4000,
  runs = 1,
  now = (): number => performance.now(),
): Promise<number[]> {
  const best = tasks.map(() => Infinity);
  const spent = tasks.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      for (let run = 0; run < runs && spent[index] <= budget; run++) {
        const start = now();
        await task();
        const time = now() - start;
        best[index] = Math.min(best[index], time);
        spent[index] += time;
      }
    }
  }
  return best;
}
