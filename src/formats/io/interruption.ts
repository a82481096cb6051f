// Removes unfinished files when the process is interrupted. Only Node may import this.
// A listener for a signal runs only between tasks, and while one is set Ctrl-C cannot stop a computation.
// So listeners are set only while a draft exists, and work that never yields is interrupted another way.
import { runInNewContext } from "node:vm";
import { isMainThread } from "node:worker_threads";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const cleanups = new Set<() => void>();

function runCleanups(): void {
  for (const cleanup of cleanups) {
    unregister(cleanup);
    cleanup();
  }
}

function onSignal(signal: NodeJS.Signals): void {
  // Another listener decides whether the process ends. If it does end, the listener for `exit` cleans up.
  if (process.listenerCount(signal) > 1) return;
  runCleanups();
  process.kill(process.pid, signal);
}

function unregister(cleanup: () => void): void {
  if (!cleanups.delete(cleanup) || cleanups.size > 0) return;
  for (const signal of SIGNALS) process.off(signal, onSignal);
  process.off("exit", runCleanups);
}

/** Runs `cleanup` if the process ends before the returned function is called. The work in between must yield often. */
export function onInterruption(cleanup: () => void): () => void {
  if (cleanups.size === 0) {
    // First in line, so that a listener set with `once` is still there to be counted.
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
    process.on("exit", runCleanups);
  }
  cleanups.add(cleanup);
  return () => unregister(cleanup);
}

/** Does synchronous work. At Ctrl-C it runs `cleanup`, and then ends the process as Ctrl-C would have. */
export function interruptibly(work: () => void, cleanup: () => void): void {
  if (!isMainThread || process.listenerCount("SIGINT") > 0) return work();
  try {
    runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") {
      cleanup();
      process.kill(process.pid, "SIGINT");
    }
    throw error;
  }
}
