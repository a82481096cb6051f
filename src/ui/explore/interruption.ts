// A run leaves a marker until it finishes or the user stops it, and holds a lock while it lives.
// A marker whose lock is free therefore means that a reload, a crash or another graph cut the run short.
import { type Progress, showProgress } from "../../explore/progress.ts";
import { recall, remember } from "../../storage/preferences.ts";

/** A page that has just been reloaded may still hold its locks for a moment. */
const LOCK_TIMEOUT_MS = 3000;

const markerKey = (graph: string): string => `exploring.${graph}`;
const lockName = (run: string): string => `plasmflow-exploration ${run}`;

export function markRunning(graph: string, run: string, { done, total }: Progress): void {
  remember(markerKey(graph), JSON.stringify([run, showProgress({ done, total })]));
}

export function clearMarker(graph: string): void {
  remember(markerKey(graph), undefined);
}

/** Tells other tabs that the run is alive until `work` settles. A page on plain http has no locks. */
export function holdLock(run: string, work: Promise<unknown>): void {
  navigator.locks?.request(lockName(run), { mode: "shared" }, () => work).catch(() => {});
}

/** How far the graph's run had come, such as `12 of 60 designs`, if it was interrupted. */
export async function interruptionOf(graph: string): Promise<string | undefined> {
  const marker = recall(markerKey(graph));
  if (!marker) return undefined;
  const [run, progress] = JSON.parse(marker) as [string, string];
  try {
    await navigator.locks?.request(lockName(run), { signal: AbortSignal.timeout(LOCK_TIMEOUT_MS) }, () => {});
  } catch {
    return undefined;
  }
  return recall(markerKey(graph)) === marker ? progress : undefined;
}
