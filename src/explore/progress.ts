import { plural } from "../fl/show.ts";

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** Absent until a rate has been measured. */
  readonly secondsLeft?: number;
}

/** Gives the progress for a count of designs done. Its clock starts with the first, once the workers are up. */
export function progressMeter(
  total: number,
  now = (): number => performance.now(),
): (done: number) => Progress {
  let first: { readonly done: number; readonly time: number } | undefined;
  return (done) => {
    first ??= { done, time: now() };
    if (done <= first.done) return { done, total };
    return {
      done,
      total,
      secondsLeft: (((now() - first.time) / 1000) * (total - done)) / (done - first.done),
    };
  };
}

/** Such as `120 of 500 designs, 2 min left`. */
export function showProgress({ done, total, secondsLeft }: Progress): string {
  const count = `${done.toLocaleString("en")} of ${plural(total, "design")}`;
  if (secondsLeft === undefined || done >= total) return count;
  if (secondsLeft < 90) return `${count}, ${Math.ceil(secondsLeft)} s left`;
  const minutes = Math.round(secondsLeft / 60);
  return `${count}, ${minutes < 90 ? `${minutes} min` : `${(minutes / 60).toFixed(1)} h`} left`;
}
